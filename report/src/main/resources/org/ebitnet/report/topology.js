kinds.topology = ({ nodes, links, pairs }) => {
  const OTHER = PALETTE[2];
  const span = (key) => {
    const values = nodes.map((node) => node[key]);
    const low = values.reduce((a, b) => Math.min(a, b));
    return [low, values.reduce((a, b) => Math.max(a, b)) - low];
  };
  const [[left, wide], [bottom, tall]] = [span("x"), span("y")];
  const room = Math.min(880, 200 + 90 * Math.sqrt(nodes.length));
  const zoom = Math.min(room / (wide || 1e-9), (0.8 * room) / (tall || 1e-9));
  const labelRoom = 7 * Math.min(18, nodes.reduce((most, node) => Math.max(most, node.name.length), 0));
  const [width, height] = [Math.round(Math.max(560, wide * zoom + 70 + labelRoom)), Math.round(tall * zoom + 120)];
  const place = nodes.map((node) => [
    (width - labelRoom) / 2 + (node.x - left - wide / 2) * zoom,
    height - 36 - (node.y - bottom) * zoom,
  ]);

  // Moves a link sideways, to the same side whichever way a route runs along it.
  const segment = (a, b, offset, style) => {
    const [[x1, y1], [x2, y2]] = [place[Math.min(a, b)], place[Math.max(a, b)]];
    const length = Math.hypot(x2 - x1, y2 - y1) || 1;
    const [dx, dy] = [(offset * (y1 - y2)) / length, (offset * (x2 - x1)) / length];
    return { type: "line", shape: { x1: x1 + dx, y1: y1 + dy, x2: x2 + dx, y2: y2 + dy }, style };
  };
  const drawn = (name, color, z, items, draw, describe) => ({
    type: "custom",
    name,
    color,
    z,
    data: items.map(() => [0, 0]),
    renderItem: ({ dataIndex }) => draw(items[dataIndex]),
    tooltip: { formatter: ({ dataIndex }) => describe(items[dataIndex]) },
  });
  const routeSeries = (name, color, z, shown, offset, style) =>
    drawn(
      name,
      color,
      z,
      shown.flatMap((pair) => pair.routes.map((route, index) => ({ pair, route, index }))),
      ({ route, index }) => ({
        type: "group",
        children: route.slice(1).map((node, hop) => segment(route[hop], node, offset(index), style(index))),
      }),
      ({ pair, route, index }) => tip(`${pair.name}, route ${index + 1}`, route.map((node) => nodes[node].name).join(" → ")),
    );

  const main = pairs.filter((pair) => pair.main);
  const others = pairs.filter((pair) => !pair.main);
  const routes = main.map((pair, i) =>
    routeSeries(pair.name, PALETTE[i], 3, [pair], (index) => (i ? -1 : 1) * (index ? 6 : 2.6), (index) => ({
      stroke: PALETTE[i],
      lineWidth: index ? 2 : 3,
      lineDash: index ? [6, 4] : null,
    })),
  );
  if (others.length) {
    const style = { stroke: OTHER, lineWidth: 15, opacity: Math.max(0.04, Math.min(0.14, 1 / others.length)) };
    routes.push(routeSeries("Other pairs", OTHER, 1, others, () => 0, () => style));
  }

  const pairsAt = (node) => pairs.filter((pair) => pair.first === node || pair.second === node);
  const dots = nodes.map((node, index) => {
    const [user] = pairsAt(index);
    const color = !user ? "#fff" : user.main ? PALETTE[main.indexOf(user)] : OTHER;
    const symbolSize = (user?.main ? 19 : 13) * (nodes.length > 36 ? 0.65 : 1);
    return {
      value: place[index],
      symbolSize,
      itemStyle: { color, borderColor: INK, borderWidth: 1, opacity: 1 },
      label: { show: nodes.length <= 120 || Boolean(user), position: [symbolSize + 1, -9] },
    };
  });
  const series = [
    ...routes,
    drawn("", INK, 2, links, (link) => segment(link.first, link.second, 0, { stroke: "#777", lineWidth: 1.2 }), (link) =>
      tip(`${nodes[link.first].name}–${nodes[link.second].name}`, link.detail),
    ),
    // The names are a series of their own, so that they lie under the nodes and hide none.
    {
      type: "scatter",
      z: 4,
      silent: true,
      data: dots.map((dot) => ({ ...dot, itemStyle: { color: "#fff", opacity: 1 } })),
      label: {
        color: INK,
        fontSize: nodes.length > 36 ? 11 : 12,
        textBorderColor: "#fff",
        textBorderWidth: 3,
        formatter: ({ dataIndex }) => shortened(nodes[dataIndex].name, 18),
      },
      labelLayout: { hideOverlap: true },
    },
    {
      type: "scatter",
      z: 5,
      data: dots.map(({ label, ...dot }) => dot),
      tooltip: {
        formatter: ({ dataIndex }) => tip(nodes[dataIndex].name, ...pairsAt(dataIndex).map((pair) => "Pair " + pair.name)),
      },
    },
  ];
  const option = {
    grid: { left: 0, top: 0, width, height },
    xAxis: { show: false, min: 0, max: width },
    yAxis: { show: false, min: 0, max: height, inverse: true },
    legend: legend({ data: routes.map((each) => each.name), itemHeight: 5, icon: "rect" }),
    series,
  };
  return { width, height, option };
};

