kinds.backlog = ({ timeTitle, timePerPoint, warmup, mean, max }, room) => {
  const line = (name, values, color) => ({
    type: "line",
    name,
    color,
    showSymbol: false,
    lineStyle: { width: 1 },
    data: values.map((value, point) => [point * timePerPoint, value]),
  });
  const backlog = line(max.length ? "Mean" : "Backlog", mean, PALETTE[0]);
  if (warmup > 0) {
    backlog.markArea = {
      silent: true,
      itemStyle: { color: "rgba(0, 0, 0, 0.07)" },
      label: { color: "#555", position: "top" },
      data: [[{ name: "warm-up", xAxis: 0 }, { xAxis: warmup }]],
    };
  }
  const option = {
    grid: { left: 76, right: 28, top: 36, bottom: 52 },
    legend: legend({ show: max.length > 0, icon: "rect", itemHeight: 3 }),
    xAxis: axis({ name: timeTitle, max: Number((mean.length * timePerPoint).toPrecision(6)) }),
    yAxis: axis({ name: "Total backlog (demands)", nameGap: 54, minInterval: 1, splitLine: GRID_LINES }),
    tooltip: {
      trigger: "axis",
      formatter: (points) =>
        tip(`${timeTitle}: ${Number(points[0].value[0].toPrecision(6))}`, ...points.map((p) => `${p.seriesName}: ${number(p.value[1])}`)),
    },
    series: max.length ? [line("Maximum", max, "#a9d3ee"), backlog] : [backlog],
  };
  return { width: Math.min(860, room), height: 340, option };
};

