kinds.lines = ({ x, yTitle, range, repeats, panels }, room) => {
  const across = Math.max(1, Math.min(panels.length, panels.length === 4 ? 2 : 3, Math.floor((room - 84) / 320)));
  const plotWidth = Math.min([600, 430, 300][across - 1], Math.floor((room - 84) / across) - 40);
  const plotHeight = Math.min([340, 300, 240][across - 1], Math.max(240, Math.round(0.8 * plotWidth)));
  const width = 84 + across * (plotWidth + 40);
  const names = [...new Set(panels.flatMap((panel) => panel.lines.map((line) => line.name)))];
  const anyPoint = (test) => panels.some((panel) => panel.lines.some((line) => !line.bound && line.points.some(test)));
  const isUnstable = ([value, , , , unstable]) => value !== null && unstable > 0;
  const isEmpty = ([value, , done]) => value === null && done > 0;
  const key = [anyPoint(isUnstable) && "◯ unstable", anyPoint(isEmpty) && "✕ nothing to average"].filter(Boolean);
  const crossRoom = anyPoint(isEmpty) ? 16 : 0;
  const top = 16 + 28 * legendRows(names, width) + (key.length ? 18 : 0) + (panels[0].heading ? 22 : 0) + crossRoom;
  const longest = Math.min(18, x.labels.reduce((most, text) => Math.max(most, text.length), 0));
  const slanted = !x.numeric && longest * 7 > plotWidth / x.labels.length;
  const depth = slanted ? 12 + longest * 5 : 14;
  const pitch = plotHeight + 64 + depth + crossRoom;

  const readings = panels
    .flatMap((panel) => panel.lines)
    .flatMap((line) => line.points.map(([value, margin]) => [value, line.bound ? 0 : margin]))
    .filter(([value]) => value !== null);
  const lowest = readings.reduce((least, [value]) => Math.min(least, value), Infinity);
  const ceiling = yTitle.endsWith("(%)") ? 100 : Infinity;
  const highest = Math.min(ceiling, readings.reduce((most, [value, margin]) => Math.max(most, value + margin), 0));
  const logY = range === "WIDE" && lowest > 0 && highest > 50 * lowest;
  const floor = logY ? 10 ** Math.floor(Math.log10(lowest)) : 0;
  const unit = 10 ** Math.floor(Math.log10(highest || 1));
  const stride = tickStride(highest || 1, 7);
  const yRange = logY
    ? { type: "log", min: floor, max: 10 * unit }
    : range === "TIGHT"
      ? fidelityRange(readings.flatMap(([value, margin]) => [Math.max(0.25, value - margin), value + margin]))
      : { min: 0, max: Math.min(ceiling, Number((stride * Math.max(1, Math.ceil((1.02 * highest) / stride))).toPrecision(6))), interval: stride };

  // Values that grow by factors get a logarithmic axis, and an evenly spaced range does not.
  const [first, middle, last] = [x.places[0], x.places[(x.places.length - 1) >> 1], x.places.at(-1)];
  const logX = x.numeric && first > 0 && last >= 30 * first && middle < last / 4;
  const xRange = x.numeric
    ? { type: logX ? "log" : "value", scale: true, minInterval: x.places.every(Number.isInteger) ? 1 : 0 }
    : {
        type: "category",
        data: x.labels,
        axisLabel: { hideOverlap: false, interval: x.labels.length > 40 ? "auto" : 0, rotate: slanted ? 45 : 0, formatter: (text) => shortened(text, 18) },
      };

  const lineSeries = (line, index, panel) => {
    const [color, symbol] = line.colour < 0 ? ["#666", "circle"] : styleOf(line.policy, line.colour);
    // Where the policies lie along x, each point has its policy's colour and marker.
    const styleAt = (i) => (x.name === "Policy" && !line.bound ? styleOf(x.labels[i]) : [color, symbol]);
    const shared = { name: line.name, color, xAxisIndex: index, yAxisIndex: index };
    // Points stand side by side if they have intervals, which would hide each other, or if x is a name.
    const count = panel.lines.filter((each) => !each.bound).length;
    const apart = Math.min(x.numeric ? (repeats > 1 ? 5 : 0) : 12, plotWidth / x.places.length / (count + 1));
    const shift = line.colour < 0 || (line.bound && x.numeric) ? 0 : (line.colour - (count - 1) / 2) * apart;
    // Names have no order, so nothing joins their points, and a bound is a short bar at each.
    const bars = line.bound && !x.numeric;
    const barSize = [line.colour < 0 ? 16 + count * apart : apart, 2];
    const marks = {
      ...shared,
      type: "line",
      z: 3,
      symbol: bars ? "rect" : symbol,
      symbolSize: bars ? barSize : line.bound ? 0 : x.places.length > 40 ? 4 : 9,
      symbolOffset: [shift, 0],
      showAllSymbol: true,
      lineStyle: { width: !x.numeric ? 0 : line.bound ? 1.5 : 1.8, type: line.bound ? [6, 4] : "solid" },
      data: line.points.map((point, i) => ({ value: [x.places[i], point[0]], ...(bars ? {} : { symbol: styleAt(i)[1] }), ...pointStyle(point, styleAt(i)[0]) })),
      tooltip: {
        formatter: ({ dataIndex }) =>
          tip(line.name, panel.heading, `${x.name}: ${x.labels[dataIndex]}`, ...pointLines(yTitle, line.points[dataIndex], repeats, range === "TIGHT" ? 4 : 3)),
      },
    };
    const intervals = {
      ...shared,
      type: "custom",
      silent: true,
      data: line.points.flatMap(([value, margin], i) => (margin ? [[x.places[i], value, margin, i]] : [])),
      encode: { x: 0, y: 1 },
      renderItem: (_, api) => {
        const end = (sign) => api.coord([api.value(0), Math.min(yRange.max, Math.max(yRange.min, api.value(1) + sign * api.value(2)))]);
        const [[centre, low], [, high]] = [end(-1), end(1)];
        const at = centre + shift;
        const points = [[at - 3, low], [at + 3, low], [at, low], [at, high], [at - 3, high], [at + 3, high]];
        return { type: "polyline", shape: { points }, style: { fill: "none", stroke: styleAt(api.value(3))[0], lineWidth: 1 } };
      },
    };
    const flagged = line.points.map((_, i) => i).filter((i) => isUnstable(line.points[i]) || isEmpty(line.points[i]));
    const flags = {
      ...shared,
      type: "custom",
      z: 4,
      clip: false,
      data: flagged.map((i) => [x.places[i], line.points[i][0] ?? yRange.max]),
      renderItem: ({ dataIndex }, api) => {
        const [centre, level] = api.coord([api.value(0), api.value(1)]);
        if (isUnstable(line.points[flagged[dataIndex]])) {
          return { type: "circle", silent: true, shape: { cx: centre + shift, cy: level, r: 8 }, style: { fill: "none", stroke: ALERT, lineWidth: 1.5 } };
        }
        // A point with no value is drawn outside the plot, where it cannot be read as a number.
        const [at, y] = [centre + (x.numeric ? 10 * (line.colour - (count - 1) / 2) : shift), level - 10];
        const points = [[at - 4, y - 4], [at + 4, y + 4], [at, y], [at + 4, y - 4], [at - 4, y + 4]];
        return { type: "polyline", shape: { points }, style: { fill: "none", stroke: color, lineWidth: 2 } };
      },
      tooltip: { formatter: ({ dataIndex }) => marks.tooltip.formatter({ dataIndex: flagged[dataIndex] }) },
    };
    return line.bound ? [marks] : [marks, intervals, flags];
  };

  const option = { grid: [], xAxis: [], yAxis: [], series: [], graphic: [] };
  panels.forEach((panel, index) => {
    const column = index % across;
    const box = { left: 84 + column * (plotWidth + 40), top: top + Math.floor(index / across) * pitch, width: plotWidth, height: plotHeight };
    option.grid.push(box);
    option.xAxis.push(axis({ gridIndex: index, name: x.title, nameGap: 18 + depth, ...xRange }));
    option.yAxis.push(
      axis({
        gridIndex: index,
        name: column ? "" : yTitle,
        nameGap: 48,
        // Stands clear of the first point's interval.
        offset: x.numeric ? 14 : 0,
        splitLine: GRID_LINES,
        axisLabel: { show: !column },
        ...yRange,
      }),
    );
    option.series.push(...panel.lines.flatMap((line) => lineSeries(line, index, panel)));
    option.graphic.push(label(shortened(panel.heading, Math.floor((plotWidth + 40) / 7)), box.left + plotWidth / 2, box.top - 14 - crossRoom, { fontWeight: "bold", fontSize: 13 }));
  });
  const keyTop = 14 + 28 * legendRows(names, width);
  key.forEach((text, i) => option.graphic.push(label(text, 84 + 110 * i, keyTop, { align: "left", fontSize: 12, fill: text.includes("unstable") ? ALERT : INK })));
  const data = names.map((name) => (name === "Fluid bound" ? { name, ...(x.numeric ? { itemStyle: { opacity: 0 } } : { icon: outline("0 0 28 0 28 2 0 2") }) } : name));
  option.legend = legend({ show: names.length > 1, data, itemHeight: 11, itemWidth: 28 });
  return { width, height: top + Math.ceil(panels.length / across) * pitch - 24 - crossRoom, option };
};

