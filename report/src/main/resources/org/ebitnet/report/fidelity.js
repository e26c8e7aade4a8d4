// A range round some values with a margin, on round numbers, that does not pass a fidelity of 1.
function fidelityRange(values) {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b), 1), values.reduce((a, b) => Math.max(a, b), 0.25)];
  const interval = tickStride(Math.max(0.004, 1.1 * (high - low)), 7);
  const edge = (ticks) => Number((ticks * interval).toPrecision(8));
  return { min: edge(Math.ceil(low / interval - 1.1)), max: Math.min(1, edge(Math.floor(high / interval + 1.1))), interval };
}

kinds.histogram = ({ bins, mean, least }, room) => {
  const filled = bins.filter(([, , share]) => share > 0);
  const bar = ({ dataIndex }, api) => {
    const [from, to, share] = filled[dataIndex];
    const [[left, top], [right, bottom]] = [api.coord([from, share]), api.coord([to, 0])];
    const width = Math.max(2, right - left);
    return { type: "rect", shape: { x: right - width, y: top, width, height: bottom - top }, style: { fill: PALETTE[0], stroke: "#fff", lineWidth: width > 4 ? 0.5 : 0 } };
  };
  const mark = (text, xAxis, color, distance) => ({ xAxis, lineStyle: { color }, label: { formatter: text, color, distance } });
  const marks = [mark(`mean ${mean.toFixed(4)}`, mean, INK, 4), ...(least === null ? [] : [mark(`least accepted ${least}`, least, PALETTE[1], 18)])];
  const option = {
    grid: { left: 76, right: 48, top: 44, bottom: 52 },
    xAxis: axis({ name: "Fidelity", ...fidelityRange([...filled.flatMap(([from, to]) => [from, to]), least ?? mean]) }),
    yAxis: axis({ name: "Share of the delivered ebits (%)", nameGap: 52, splitLine: GRID_LINES }),
    series: {
      type: "custom",
      data: filled,
      encode: { x: [0, 1], y: 2 },
      renderItem: bar,
      markLine: { silent: true, symbol: "none", precision: 6, data: marks },
      tooltip: { formatter: ({ value: [from, to, share] }) => tip(`Fidelity ${Number(from.toFixed(6))} to ${Number(to.toFixed(6))}`, `${number(share)}% of the ebits`) },
    },
  };
  return { width: Math.min(760, room), height: 360, option };
};

// Rate against fidelity. Each curve follows one axis of the sweep, whose values label its points.
kinds.tradeoff = ({ along, rateTitle, repeats, curves }, room) => {
  const width = Math.min(760, room);
  const known = (curve) => curve.fidelities.map((_, i) => i).filter((i) => curve.fidelities[i][0] !== null && curve.rates[i][0] !== null);
  const series = curves.map((curve, index) => {
    const [color, symbol] = styleOf(curve.policy, index);
    const shown = known(curve);
    return {
      type: "line",
      name: curve.name,
      color,
      symbol,
      symbolSize: 9,
      showAllSymbol: true,
      lineStyle: { width: along.numeric ? 1.8 : 0 },
      label: { show: true, position: [9, -11], color, fontSize: 11, formatter: ({ dataIndex }) => shortened(along.labels[shown[dataIndex]], 18) },
      labelLayout: { hideOverlap: true },
      data: shown.map((i) => ({ value: [curve.fidelities[i][0], curve.rates[i][0]], ...pointStyle(curve.fidelities[i], color) })),
      tooltip: {
        formatter: ({ dataIndex }) => {
          const i = shown[dataIndex];
          const [fidelity] = pointLines("Mean fidelity", curve.fidelities[i], repeats, 4);
          return tip(curve.name, `${along.name}: ${along.labels[i]}`, fidelity, ...pointLines(rateTitle, curve.rates[i], repeats));
        },
      },
    };
  });
  const top = 24 + 28 * legendRows(curves.map((curve) => curve.name), width);
  const option = {
    grid: { left: 84, right: 70, top, bottom: 52 },
    legend: legend({ show: curves.length > 1, itemHeight: 10, itemWidth: 28 }),
    xAxis: axis({ name: "Mean fidelity", ...fidelityRange(curves.flatMap((curve) => known(curve).map((i) => curve.fidelities[i][0]))) }),
    yAxis: axis({ name: rateTitle, nameGap: 52, splitLine: GRID_LINES }),
    series,
  };
  return { width, height: top + 392, option };
};

