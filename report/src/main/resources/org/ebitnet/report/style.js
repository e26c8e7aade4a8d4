// What all figures share. A kind of figure is a function from its data, and the width
// that it may take, to {width, height, option}.
const kinds = {};

const INK = "#222";
const ALERT = "#e8202a";
const FONT = "Helvetica, Arial, Liberation Sans, sans-serif";
// Okabe and Ito's colours, and viridis: both hold up under colour blindness.
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999933"];
const VIRIDIS = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];

function element(tag, text, ...children) {
  const made = document.createElement(tag);
  made.textContent = text ?? "";
  made.append(...children);
  return made;
}

// Given a string, ECharts would read it as HTML.
function tip(heading, ...lines) {
  return element("div", "", element("b", heading), ...lines.filter(Boolean).map((line) => element("div", line)));
}

function number(value, digits = 3) {
  if (Math.abs(value) >= 1000 && digits <= 4) return String(Math.round(value));
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

function shortened(text, most) {
  const letters = [...text];
  return letters.length > most ? letters.slice(0, most - 1).join("") + "…" : text;
}

// Describes a PlotPoint: [value, margin, done, skipped, unstable, empty].
function pointLines(title, [value, margin, done, skipped, unstable, empty], repeats, digits = 3) {
  const pending = repeats - done - skipped;
  const counts = [done && `${done} done`, skipped && `${skipped} skipped`, pending && `${pending} not run yet`];
  const marks = [unstable && `${unstable} unstable`, empty && `${empty} with nothing to average`];
  return [
    value !== null && `${title}: ${number(value, digits)}${margin === null ? "" : " ± " + number(margin)}`,
    "Repeats: " + [...counts, ...marks].filter(Boolean).join(", "),
  ];
}

// A point is hollow if its mean leaves out some of the repeats.
function pointStyle([, , , skipped, , empty], color) {
  return { itemStyle: skipped || empty ? { color: "#fff", borderColor: color, borderWidth: 1.5 } : { color } };
}

const outline = (points) => `path://M${points}Z`;
const MARKERS = {
  down: outline("0 0 10 0 5 10"),
  left: outline("10 0 10 10 0 5"),
  right: outline("0 0 0 10 10 5"),
  plus: outline("3 0 6 0 6 3 9 3 9 6 6 6 6 9 3 9 3 6 0 6 0 3 3 3"),
  cross: outline("2 0 5 3 8 0 10 2 7 5 10 8 8 10 5 7 2 10 0 8 3 5 0 2"),
  star: outline("5 0 6.4 3.4 10 3.8 7.3 6.2 8.1 10 5 8 1.9 10 2.7 6.2 0 3.8 3.6 3.4"),
  hourglass: outline("0 0 10 0 6 5 10 10 0 10 4 5"),
  bowtie: outline("0 0 5 4 10 0 10 10 5 6 0 10"),
  pentagon: outline("5 0 10 3.8 8.1 10 1.9 10 0 3.8"),
};
const SYMBOLS = ["circle", "rect", "triangle", "diamond", MARKERS.down, MARKERS.plus, MARKERS.star];

// Each policy has one colour and one marker in every figure. Beyond Okabe and Ito's, the colours are Paul Tol's.
const policyStyles = new Map([
  ["greedy", ["#000000", "circle"]],
  ["maxweight-fi", ["#0072b2", "rect"]],
  ["maxweight-pi", ["#009e73", "triangle"]],
  ["maxweight-li", ["#d55e00", "diamond"]],
  ["quadratic-fi", ["#56b4e9", MARKERS.down]],
  ["quadratic-pi", ["#999933", MARKERS.plus]],
  ["quadratic-li", ["#e69f00", MARKERS.hourglass]],
  ["accord", ["#cc79a7", MARKERS.star]],
  ["swap-asap", ["#332288", MARKERS.cross]],
  ["nested", ["#882255", MARKERS.pentagon]],
]);
const SPARE_STYLES = ["#44aa99", "#aa4499", "#117733", "#cc6677", "#888888"].flatMap((color) =>
  [MARKERS.left, MARKERS.right, MARKERS.bowtie].map((symbol) => [color, symbol]),
);

// The [colour, marker] of a policy, or else of a line by its place. A user's policy gets a spare pair by
// its name, or the next one if another policy on this page has that.
function styleOf(policy, place) {
  if (!policy) return [PALETTE[place % PALETTE.length], SYMBOLS[place % SYMBOLS.length]];
  const name = policy.toLowerCase();
  if (!policyStyles.has(name)) {
    const start = [...name].reduce((hash, letter) => (31 * hash + letter.codePointAt(0)) % 1000003, 0);
    const candidates = SPARE_STYLES.map((_, i) => SPARE_STYLES[(start + 4 * i) % SPARE_STYLES.length]);
    policyStyles.set(name, candidates.find((style) => ![...policyStyles.values()].includes(style)) ?? candidates[0]);
  }
  return policyStyles.get(name);
}

function legendRows(names, width) {
  return names.length > 1 ? Math.ceil(names.reduce((sum, name) => sum + 56 + 7 * Math.min(44, name.length), 0) / width) : 0;
}

function label(text, x, y, style = {}, rotation = 0) {
  const base = { text, fill: INK, fontSize: 14, fontFamily: FONT, align: "center", verticalAlign: "middle" };
  return { type: "text", x, y, rotation, silent: true, z: 20, style: { ...base, ...style } };
}

function axis(settings = {}) {
  return {
    type: "value",
    nameLocation: "middle",
    nameGap: 32,
    nameTextStyle: { color: INK, fontSize: 14 },
    axisLine: { show: true, onZero: false, lineStyle: { color: INK } },
    axisTick: { show: true, alignWithLabel: true },
    splitLine: { show: false },
    ...settings,
    axisLabel: { color: INK, fontSize: 12, margin: 10, hideOverlap: true, formatter: (value) => number(value, 10), ...settings.axisLabel },
  };
}

// The smallest of 1, 2 or 5 times a power of ten that fits into a range at most so many times.
function tickStride(range, most) {
  const unit = 10 ** Math.floor(Math.log10(range / most));
  return [1, 2, 5, 10].map((factor) => factor * unit).find((stride) => range / stride <= most) ?? 10 * unit;
}

const GRID_LINES = { show: true, lineStyle: { color: "#e8e8e8" } };

function legend(settings) {
  const textStyle = { color: INK, fontSize: 13 };
  return { top: 6, itemGap: 18, textStyle, formatter: (name) => shortened(name, 44), ...settings };
}

function shade(colours, value) {
  const share = Math.min(1, value / colours.top);
  return echarts.color.lerp(colours.reversed ? 1 - share : share, VIRIDIS);
}

function colourBar(colours, x, top, height) {
  const colorStops = VIRIDIS.map((color, i) => ({ offset: i / (VIRIDIS.length - 1), color }));
  const fill = { type: "linear", x: 0, x2: 0, y: colours.reversed ? 0 : 1, y2: colours.reversed ? 1 : 0, colorStops };
  const ticks = [0, 1, 2, 3, 4, 5].map((i) => {
    const text = (i === 5 && colours.open ? "≥" : "") + number((colours.top * i) / 5);
    return label(text, x + 19, top + height * (1 - i / 5), { align: "left", fontSize: 12 });
  });
  return [
    { type: "rect", silent: true, shape: { x, y: top, width: 14, height }, style: { fill, stroke: INK, lineWidth: 0.5 } },
    ...ticks,
    label(colours.title, x + 60, top + height / 2, { fontSize: 13 }, Math.PI / 2),
  ];
}

