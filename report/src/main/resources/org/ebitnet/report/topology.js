kinds.topology = ({ nodes, links, pairs, byLoad }, room) => {
  const OTHER = PALETTE[2];
  const USE = { title: byLoad ? "Share of the link's rate used (%)" : "Ebits used (%)", top: 100, open: false, reversed: true };
  const share = (link) => Math.min(100, byLoad ? link.load : link.used);
  const showsUse = links.some((link) => link.used !== null || link.bottleneck);
  const barRoom = showsUse ? 84 : 0;
  const top = showsUse ? 64 : 52 + 24 * legendRows(pairs.slice(0, 3).map((pair) => pair.name), Math.min(room, 560));
  const longest = Math.min(1100, 260 + 110 * Math.sqrt(nodes.length));
  const drawing = placeNodes(nodes, { longest, room: Math.min(room, 1080) - barRoom, top, margin: 6 });
  const { place } = drawing;
  const [width, height] = [drawing.width + barRoom, Math.max(drawing.height, showsUse ? 170 : 0)];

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
  const small = nodes.length > 36 || room < 600;
  const dots = nodes.map((_, index) => {
    const [user] = pairsAt(index);
    const color = !user ? "#fff" : showsUse ? INK : user.main ? PALETTE[main.indexOf(user)] : OTHER;
    const symbolSize = (user?.main && !showsUse ? 19 : 13) * (nodes.length > 36 ? 0.65 : 1);
    return { value: place[index], symbolSize, itemStyle: { color, borderColor: INK, borderWidth: 1, opacity: 1 } };
  });
  const names = nodes.map((node, index) => (nodes.length <= 120 || pairsAt(index).length ? shortened(node.name, room < 600 ? 12 : 18) : ""));
  const fontSize = small ? 11 : 12;
  const spots = placeNames(names, place, links, nodes.length > 36 ? 9 : 15, fontSize);
  const graphic = spots.flatMap((spot, index) => (spot ? [label(names[index], spot.x, spot.y, { fontSize })] : []));
  const leaders = spots.flatMap((spot) => (spot?.leader ? { type: "line", silent: true, z: 4, shape: spot.leader, style: { stroke: INK, lineWidth: 0.7 } } : []));
  graphic.push(...leaders);

  const useWidth = (link) => (1.5 + 0.065 * share(link)) * (nodes.length > 36 ? 0.7 : 1);
  const linkStyle = (link) => {
    if (!showsUse) return { stroke: "#777", lineWidth: 1.2 };
    return link.used === null ? { stroke: "#999", lineWidth: 1.2, lineDash: [2, 3] } : { stroke: shade(USE, share(link)), lineWidth: useWidth(link) };
  };
  const describe = (link) => tip(`${nodes[link.first].name}–${nodes[link.second].name}`, link.bottleneck && "Bottleneck", ...link.details);
  const drawLink = (link) => ({
    type: "group",
    // The unseen wide line makes a thin link easy to point at.
    children: [segment(link.first, link.second, 0, { stroke: "transparent", lineWidth: 12 }), segment(link.first, link.second, 0, linkStyle(link))],
  });
  const bottlenecks = links.filter((link) => link.bottleneck);
  const outline = (link) => ({
    type: "group",
    children: [-1, 1].map((side) => segment(link.first, link.second, side * (useWidth(link) / 2 + 3), { stroke: ALERT, lineWidth: 2 })),
  });
  const keyed = !showsUse ? routes : bottlenecks.length ? [drawn("Bottleneck", ALERT, 1, bottlenecks, outline, describe)] : [];
  if (showsUse) {
    const barHeight = Math.min(240, height - 50);
    graphic.push(...colourBar(USE, width - 74, (height - barHeight) / 2, barHeight));
  }
  const describeNode = ({ dataIndex }) => tip(nodes[dataIndex].name, ...pairsAt(dataIndex).map((pair) => "Pair " + pair.name));
  const option = {
    grid: { left: 0, top: 0, width, height },
    xAxis: { show: false, min: 0, max: width },
    yAxis: { show: false, min: 0, max: height, inverse: true },
    legend: legend({ data: keyed.map((each) => each.name), itemHeight: 5, icon: "rect" }),
    graphic,
    series: [...keyed, drawn("", INK, 2, links, drawLink, describe), { type: "scatter", z: 5, data: dots, tooltip: { formatter: describeNode } }],
  };
  return { width, height, option };
};
