// The data behind each kind of figure, as rows of which the first holds the headings.

const POINT_COUNTS = ["Repeats done", "Skipped", "Unstable", "With nothing to average"];
const MARGIN = "Half of the 95% interval";
const placeOn = (scale, i) => (scale.numeric ? scale.places[i] : scale.labels[i]);
const gridPlace = (x, y, cell) => [placeOn(x, cell % x.places.length), placeOn(y, Math.floor(cell / x.places.length))];

const dataRows = {
  table: ({ columns, rows }) => [columns, ...rows],
  topology: ({ nodes, links }) => [
    ["First end", "Second end", "Rate (Hz)", "Length (m)", "Ebits used (%)", "Bottleneck", "Rate used (%)"],
    ...links.map((link) => [nodes[link.first].name, nodes[link.second].name, link.rateHz, link.lengthMetres, link.used, link.used === null && !link.bottleneck ? null : link.bottleneck, link.load]),
  ],
  linkmap: ({ names, ends, title, values }) => [
    ["First end", "Second end", title],
    ...values.map((value, link) => [names[ends[2 * link]], names[ends[2 * link + 1]], value]),
  ],
  backlog: ({ timeTitle, timePerPoint, mean, max }) => [
    [timeTitle, "Mean total backlog (demands)", "Maximum (demands)"],
    ...mean.map((value, point) => [Number((point * timePerPoint).toPrecision(10)), value, max[point] ?? value]),
  ],
  throughput: ({ timeTitle, rateTitle, points }) => [[timeTitle, rateTitle], ...points.slice(0, -1)],
  completion: ({ timeTitle, times }) => [[timeTitle, "Completed within it (%)"], ...times.map((time, percent) => [time, percent])],
  bars: ({ xTitle, yTitle, labels, series }) => [
    [xTitle, ...series.map(({ name }) => `${yTitle}: ${name}`)],
    ...labels.map((text, i) => [text, ...series.map(({ values }) => values[i])]),
  ],
  histogram: ({ bins }) => [["Fidelity from", "Fidelity to", "Share of the delivered ebits (%)"], ...bins],
  lines: ({ x, yTitle, panels }) => [
    ["Panel", "Line", x.title, yTitle, MARGIN, ...POINT_COUNTS],
    ...panels.flatMap(({ heading, lines }) =>
      lines.flatMap(({ name, bound, colour, points }) => points.map((point, i) => [heading, bound && colour >= 0 ? "Fluid bound, " + name : name, placeOn(x, i), ...point])),
    ),
  ],
  tradeoff: ({ along, rateTitle, curves }) => [
    ["Line", along.title, "Mean fidelity", "Half of its 95% interval", rateTitle, MARGIN, ...POINT_COUNTS],
    ...curves.flatMap(({ name, fidelities, rates }) => rates.map((rate, i) => [name, placeOn(along, i), ...fidelities[i].slice(0, 2), ...rate])),
  ],
  maps: ({ x, y, columns, rows, panels, colours }) => [
    ["Column", "Row", "Shows", x.title, y.title, colours.title, MARGIN, ...POINT_COUNTS],
    ...panels.flatMap(({ cells, inner, outer }, index) => {
      const panel = [columns[index % columns.length], rows[Math.floor(index / columns.length)]];
      const corners = (edge, name) => edge.map((corner) => [...panel, name, ...corner, ...Array(6).fill(null)]);
      const loads = cells.map((point, cell) => [...panel, "load", ...gridPlace(x, y, cell), ...point]);
      return [...loads, ...corners(inner, "fluid bound"), ...corners(outer, "fluid bound, best draw")];
    }),
  ],
  timeplots: ({ x, y, cells, colours }) => [
    [x.title, y.title, "Status", "Verdict", colours.title, "Maximum excursion (demands)", "Time (% of the run)", "Total backlog (% of the plot's height)"],
    ...cells.flatMap(({ status, verdict, backlog, excursion, shape }, cell) =>
      shape.length
        ? shape.map((level, i) => [...gridPlace(x, y, cell), status, verdict, backlog, excursion, (100 * i) / shape.length, level])
        : [[...gridPlace(x, y, cell), status, ...Array(5).fill(null)]],
    ),
  ],
  replay: ({ network: { nodes }, replay }) => [
    ["Step", "Event", "Cause", "At", "First end", "Second end", "Count"],
    ...replay.frames.flatMap(({ step, events }) => events.map(([kind, at, [a, b], cause, count]) => [step, kind, cause, nodes[at]?.name, nodes[a]?.name, nodes[b]?.name, count])),
  ],
};

// A user's text goes behind an apostrophe if a spreadsheet would take it for a formula.
function csvText(kind, data) {
  const cell = (value) => {
    const text = String(value ?? "");
    const safe = /^([\t\r]|\s*[=+\-@])/.test(text) && Number.isNaN(Number(text)) ? "'" + text : text;
    return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return dataRows[kind](data).map((row) => row.map(cell).join(",") + "\n").join("");
}
