// A large network. All links of one shade are one path, since a shape for each would take minutes to draw.
kinds.linkmap = ({ names, places, ends, title, values, top, bottlenecks }, room) => {
  const SHADES = 20;
  const BAR_ROOM = 84;
  const colours = { title, top, open: false, reversed: true };
  const nodes = names.map((_, node) => ({ name: "", x: places[2 * node], y: places[2 * node + 1] }));
  const drawing = placeNodes(nodes, { longest: 1100, room: Math.min(room, 1080) - BAR_ROOM, top: 40, margin: 6 });
  const [width, height] = [drawing.width + BAR_ROOM, Math.max(drawing.height, 170)];
  const endsOf = (link) => [ends[2 * link], ends[2 * link + 1]];

  const paths = new Map();
  values.forEach((value, link) => {
    const level = value === null ? -1 : Math.round((SHADES * value) / top);
    const [from, to] = endsOf(link).map((node) => drawing.place[node].map((pixels) => pixels.toFixed(1)));
    paths.set(level, `${paths.get(level) ?? ""}M${from}L${to}`);
  });
  const thickness = Math.max(0.7, Math.min(3, 300 / Math.sqrt(values.length)));
  const levels = [...paths.keys()].sort((a, b) => a - b);
  const pathOf = (level) => ({
    type: "path",
    shape: { pathData: paths.get(level) },
    style: { fill: null, stroke: level < 0 ? "#ddd" : shade(colours, (top * level) / SHADES), lineWidth: level < 0 ? thickness / 2 : thickness },
  });

  const middleOf = (link) => [0, 1].map((axis) => endsOf(link).reduce((sum, node) => sum + drawing.place[node][axis] / 2, 0));
  const rings = {
    type: "scatter",
    name: "Bottleneck",
    z: 5,
    symbolSize: 16,
    itemStyle: { color: "transparent", borderColor: ALERT, borderWidth: 2, opacity: 1 },
    data: bottlenecks.map(middleOf),
    tooltip: { formatter: ({ dataIndex }) => tip(endsOf(bottlenecks[dataIndex]).map((node) => names[node]).join("–"), "Bottleneck") },
  };
  const barHeight = Math.min(240, height - 50);
  const option = {
    grid: { left: 0, top: 0, width, height },
    xAxis: { show: false, min: 0, max: width },
    yAxis: { show: false, min: 0, max: height, inverse: true },
    legend: legend({ show: bottlenecks.length > 0, data: [rings.name] }),
    graphic: colourBar(colours, width - 74, (height - barHeight) / 2, barHeight),
    series: [{ type: "custom", silent: true, data: levels.map(() => [0, 0]), renderItem: ({ dataIndex }) => pathOf(levels[dataIndex]) }, rings],
  };
  return { width, height, option };
};
