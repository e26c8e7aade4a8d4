kinds.maps = ({ x, y, columns, rows, panels, repeats, partial, colours }, room) => {
  const BOUND = "#e8202a";
  const left = 74;
  // Where the columns do not fit side by side, the panels flow in lines, each under its own heading.
  const flows = columns.length > 1 && left + 168 * columns.length + 106 > room;
  const beside = flows || !rows[0] ? 22 : 48;
  const roomForPanels = room - left - beside - 76 + 18;
  const across = flows ? Math.max(1, Math.min(columns.length, Math.floor(roomForPanels / 145))) : columns.length;
  const down = Math.ceil(panels.length / across);
  const side = Math.floor(Math.min(roomForPanels / across - 18, Math.max(130, Math.min(380, 840 / across - 18))));
  const headingRoom = flows ? (rows[0] ? 32 : 18) : 0;
  const [pitch, rowPitch] = [side + 18, side + 18 + headingRoom];
  const top = flows ? headingRoom + 10 : columns[0] ? 34 : 14;
  const [right, bottom] = [left + across * pitch - 18, top + (down - 1) * rowPitch + side];
  const barLeft = right + beside;

  // A cell reaches half way to its neighbours, so uneven axes stay true to scale.
  const edgesOf = ({ places }) =>
    [2 * places[0] - places[1], ...places].map((place, i) => (place + (places[i] ?? 2 * place - places[i - 2])) / 2);
  const [xEdges, yEdges] = [edgesOf(x), edgesOf(y)];
  const mapAxis = (edges, gridIndex, labelled) => {
    const stride = tickStride(edges.at(-1) - edges[0], side / 42);
    return axis({
      gridIndex,
      min: edges[0],
      max: edges.at(-1),
      minInterval: stride,
      maxInterval: stride,
      z: 10,
      axisLabel: { show: labelled, showMinLabel: false, showMaxLabel: false },
    });
  };

  const cellSeries = (panel, index, heading) => {
    const at = (cell) => [cell % x.places.length, Math.floor(cell / x.places.length)];
    return {
      type: "custom",
      xAxisIndex: index,
      yAxisIndex: index,
      progressive: 0,
      data: panel.cells.map((_, cell) => [x.places[at(cell)[0]], y.places[at(cell)[1]]]),
      renderItem: ({ dataIndex }, api) => {
        const [[i, j], [value, , done, skipped]] = [at(dataIndex), panel.cells[dataIndex]];
        const [[x1, y1], [x2, y2]] = [api.coord([xEdges[i], yEdges[j + 1]]), api.coord([xEdges[i + 1], yEdges[j]])];
        const size = partial && done ? Math.sqrt(done / (done + skipped)) : 1;
        const [width, height] = [(x2 - x1) * size, (y2 - y1) * size];
        const fill = value !== null ? shade(colours, value) : skipped === repeats ? "#fff" : "#ddd";
        return {
          type: "rect",
          z2: value === null ? 0 : 1,
          shape: { x: (x1 + x2 - width) / 2, y: (y1 + y2 - height) / 2, width, height },
          // The outline closes the hairline gaps that smoothing leaves between cells.
          style: { fill, stroke: fill, lineWidth: 0.6 },
        };
      },
      tooltip: {
        formatter: ({ dataIndex }) =>
          tip(
            heading,
            `${x.name}: ${x.labels[at(dataIndex)[0]]}`,
            `${y.name}: ${y.labels[at(dataIndex)[1]]}`,
            ...pointLines(colours.title, panel.cells[dataIndex], repeats),
          ),
      },
    };
  };
  const boundSeries = (data, index, type) =>
    [{ color: "#fff", width: 3.2, opacity: 0.85 }, { color: BOUND, width: 1.6, type }].map((lineStyle) => (
      { type: "line", xAxisIndex: index, yAxisIndex: index, z: 5, silent: true, symbol: "none", data, lineStyle }
    ));

  const option = { grid: [], xAxis: [], yAxis: [], series: [], graphic: [] };
  panels.forEach((panel, index) => {
    const [column, row] = [index % columns.length, Math.floor(index / columns.length)];
    const box = { left: left + (index % across) * pitch, top: top + Math.floor(index / across) * rowPitch, width: side, height: side };
    option.grid.push(box);
    option.xAxis.push(mapAxis(xEdges, index, index + across >= panels.length));
    option.yAxis.push(mapAxis(yEdges, index, index % across === 0));
    if (flows) {
      const line = (text, y, style) => label(shortened(text, Math.floor(pitch / 5.4)), box.left + side / 2, y, { fontSize: 11, ...style });
      option.graphic.push(line(columns[column], box.top - headingRoom + 6, { fontWeight: "bold", fontSize: 12 }), line(rows[row], box.top - 11));
    }
    option.series.push(
      cellSeries(panel, index, [columns[column], rows[row]].filter(Boolean).join(", ")),
      ...boundSeries(panel.outer, index, [4, 3]),
      ...boundSeries(panel.inner, index, "solid"),
    );
    const shape = { x: box.left, y: box.top, width: side, height: side };
    option.graphic.push({ type: "rect", silent: true, z: 10, shape, style: { fill: "none", stroke: INK, lineWidth: 1 } });
    if (panel.overloaded) {
      const text = repeats > 1 ? `${panel.overloaded} of ${repeats} draws overloaded` : "overloaded at zero load";
      const style = { align: "right", fontSize: 11, fill: BOUND, backgroundColor: "#fff", padding: 2 };
      option.graphic.push(label(text, box.left + side - 4, box.top + 11, style));
    }
  });

  const key = [];
  const anyPanel = (test) => panels.some(test);
  const anyCell = (test) => anyPanel((panel) => panel.cells.some(test));
  const line = (lineDash) => ({ type: "line", shape: { x1: -6, x2: 14, y1: 0, y2: 0 }, style: { stroke: BOUND, lineWidth: 1.6, lineDash } });
  const square = (size, fill, stroke) => ({ type: "rect", shape: { x: 8 - size / 2, y: -size / 2, width: size, height: size }, style: { fill, stroke } });
  const varies = anyPanel((panel) => panel.outer.length);
  if (anyPanel((panel) => panel.inner.length)) key.push([line(null), varies ? "fluid bound, every draw" : "fluid bound"]);
  if (varies) key.push([line([4, 3]), "fluid bound, best draw"]);
  if (partial && anyCell(([, , done, skipped]) => done && skipped)) key.push([square(7, VIRIDIS[3]), "some skipped"]);
  if (anyCell(([, , , skipped]) => skipped === repeats)) key.push([square(12, "#fff", "#999"), "skipped"]);
  if (anyCell(([, , done, skipped]) => !done && skipped < repeats)) key.push([square(12, "#ddd"), "not run yet"]);
  let [keyLeft, keyTop, keyRight] = [left, bottom + 68, 0];
  for (const [mark, text] of key) {
    if (keyLeft + 46 + 5.6 * text.length > room) [keyLeft, keyTop] = [left, keyTop + 20];
    option.graphic.push({ ...mark, x: keyLeft, y: keyTop, silent: true }, label(text, keyLeft + 20, keyTop, { align: "left", fontSize: 12 }));
    keyLeft += 46 + 5.6 * text.length;
    keyRight = Math.max(keyRight, keyLeft);
  }

  const barHeight = Math.min(bottom - top, 320);
  const heading = { fontWeight: "bold", fontSize: 13 };
  option.graphic.push(
    ...(flows ? [] : columns).map((text, i) => label(shortened(text, Math.floor(pitch / 7)), left + i * pitch + side / 2, top - 15, heading)),
    ...(flows ? [] : rows).map((text, i) => label(shortened(text, Math.floor(pitch / 7)), right + 16, top + i * pitch + side / 2, heading, -Math.PI / 2)),
    label(x.title, (left + right) / 2, bottom + 40),
    label(y.title, 16, (top + bottom) / 2, {}, Math.PI / 2),
    ...colourBar(colours, barLeft, (top + bottom - barHeight) / 2, barHeight),
  );
  return { width: Math.ceil(Math.max(barLeft + 76, keyRight)), height: key.length ? keyTop + 18 : bottom + 58, option };
};

