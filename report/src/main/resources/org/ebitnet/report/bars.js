kinds.bars = ({ xTitle, yTitle, labels, series }, room) => {
  // Rather than drop some of its names, a crowded chart scrolls.
  const least = 100 + 14 * Math.min(60, labels.length);
  const width = Math.max(least, Math.min(room, 1080, Math.max(560, 140 + labels.length * (16 + 14 * series.length))));
  const longest = Math.min(20, labels.reduce((most, text) => Math.max(most, text.length), 0));
  const slanted = longest * 7 > (width - 100) / labels.length;
  const depth = slanted ? 12 + longest * 5 : 14;
  const option = {
    grid: { left: 76, right: 24, top: 40, bottom: 40 + depth },
    legend: legend({ show: series.length > 1, icon: "rect", itemWidth: 14 }),
    xAxis: axis({
      type: "category",
      name: xTitle,
      nameGap: 16 + depth,
      data: labels,
      axisLabel: { hideOverlap: false, rotate: slanted ? 45 : 0, interval: labels.length > 60 ? "auto" : 0, formatter: (text) => shortened(text, 20) },
    }),
    yAxis: axis({ name: yTitle, nameGap: 52, splitLine: GRID_LINES, max: ({ max }) => (yTitle.endsWith("(%)") && max > 90 ? 100 : null) }),
    tooltip: {
      trigger: "axis",
      axisPointer: { type: "shadow" },
      formatter: (bars) => tip(labels[bars[0].dataIndex], yTitle, ...bars.filter((bar) => Number.isFinite(bar.value)).map((bar) => `${bar.seriesName}: ${number(bar.value)}`)),
    },
    series: series.map(({ name, values }, i) => ({ type: "bar", name, data: values, color: PALETTE[i], barGap: "8%", barMaxWidth: 40 })),
  };
  return { width, height: 320 + depth, option };
};

