kinds.timeplots = ({ heading, x, y, cells, colours }, room) => {
  const [across, up] = [x.places.length, y.places.length];
  const cellWidth = Math.floor(Math.min(120, Math.min(820, room - 174) / across));
  if (cellWidth < 46 && across > 4) {
    // A narrow page shows every other load.
    const even = (list) => list.filter((_, i) => i % 2 === 0);
    const thinned = (scale) => ({ ...scale, places: even(scale.places), labels: even(scale.labels) });
    const kept = cells.filter((_, cell) => (cell % across) % 2 === 0 && Math.floor(cell / across) % 2 === 0);
    return kinds.timeplots({ heading, x: thinned(x), y: thinned(y), cells: kept, colours }, room);
  }
  const cellHeight = Math.round(cellWidth * 0.72);
  const box = { left: 76, top: heading ? 34 : 12, width: across * cellWidth, height: up * cellHeight };
  const ticks = (scale, nameGap) =>
    axis({
      type: "category",
      name: scale.title,
      nameGap,
      data: scale.places.map((place) => number(place, 4)),
      axisLine: { show: false },
      axisLabel: { interval: 0, formatter: (text) => text },
    });

  const plot = ({ dataIndex }) => {
    const { status, backlog, excursion, shape } = cells[dataIndex];
    const left = box.left + (dataIndex % across) * cellWidth + 1;
    const top = box.top + (up - 1 - Math.floor(dataIndex / across)) * cellHeight + 1;
    const [width, height] = [cellWidth - 2, cellHeight - 2];
    const frame = (style) => ({ type: "rect", shape: { x: left, y: top, width, height }, style });
    if (status !== "done") {
      const word = label(status, left + width / 2, top + height / 2, { fill: "#888", fontSize: cellWidth < 64 ? 9 : 11 });
      return { type: "group", children: [frame({ fill: "#fff", stroke: "#ddd" }), word] };
    }
    const ink = backlog / colours.top > 0.6 ? "#000" : "#fff";
    const points = shape.map((level, i) => [
      left + 3 + ((width - 6) * i) / Math.max(1, shape.length - 1),
      top + height - 3 - ((height - 19) * level) / 100,
    ]);
    const children = [
      frame({ fill: shade(colours, backlog) }),
      { type: "polyline", silent: true, shape: { points }, style: { fill: "none", stroke: ink, lineWidth: 1 } },
      label(String(excursion), left + 4, top + 10, { align: "left", fill: ink, fontSize: 12, fontWeight: "bold" }),
    ];
    return { type: "group", children };
  };
  const describe = ({ dataIndex }) => {
    const { status, verdict, backlog, excursion } = cells[dataIndex];
    return tip(
      verdict || status,
      `${x.name}: ${x.labels[dataIndex % across]}`,
      `${y.name}: ${y.labels[Math.floor(dataIndex / across)]}`,
      verdict && `${colours.title}: ${number(backlog)}`,
      verdict && `Maximum excursion (demands): ${excursion}`,
    );
  };

  const barHeight = Math.min(box.height, 320);
  const option = {
    grid: box,
    xAxis: ticks(x, 30),
    yAxis: ticks(y, 52),
    graphic: [
      label(heading, box.left + box.width / 2, 16, { fontWeight: "bold", fontSize: 13 }),
      ...colourBar(colours, box.left + box.width + 20, box.top + (box.height - barHeight) / 2, barHeight),
    ],
    series: {
      type: "custom",
      data: cells.map((_, cell) => [cell % across, Math.floor(cell / across)]),
      renderItem: plot,
      tooltip: { formatter: describe },
    },
  };
  return { width: box.left + box.width + 98, height: box.top + box.height + 54, option };
};

