kinds.throughput = ({ timeTitle, rateTitle, warmup, points, shades }, room) => {
  const line = { type: "line", name: "Throughput", step: "end", color: PALETTE[0], showSymbol: false, lineStyle: { width: 1.5 }, data: points };
  line.markArea = {
    silent: true,
    data: shades.map(([from, until, dimness]) => [{ xAxis: from, itemStyle: { color: `rgba(213, 94, 0, ${0.3 * dimness})` } }, { xAxis: until }]),
  };
  if (warmup > 0) {
    line.markLine = {
      silent: true,
      symbol: "none",
      lineStyle: { color: "#555" },
      label: { color: "#555", formatter: "end of warm-up" },
      data: [{ xAxis: warmup }],
    };
  }
  const option = {
    grid: { left: 76, right: 28, top: 36, bottom: 52 },
    xAxis: axis({ name: timeTitle, max: points.at(-1)[0] }),
    yAxis: axis({ name: rateTitle, nameGap: 54, splitLine: GRID_LINES }),
    tooltip: { trigger: "axis", formatter: ([{ value }]) => tip(`${timeTitle}: ${value[0]}`, `${rateTitle}: ${number(value[1])}`) },
    series: [line],
  };
  return { width: Math.min(860, room), height: 340, option };
};

kinds.completion = ({ timeTitle, times }, room) => {
  const data = times.map((time, percent) => [time, percent]);
  const option = {
    grid: { left: 76, right: 28, top: 24, bottom: 52 },
    xAxis: axis({ name: timeTitle, min: 0 }),
    yAxis: axis({ name: "Completed within it (%)", nameGap: 54, max: 100, splitLine: GRID_LINES }),
    tooltip: { trigger: "axis", formatter: (points) => tip(`${timeTitle}: ${points[0].value[0]}`, `${points.at(-1).value[1]}% or more`) },
    series: [{ type: "line", step: "end", color: PALETTE[0], showSymbol: false, data }],
  };
  return { width: Math.min(620, room), height: 320, option };
};

