// What all figures share. A kind of figure is a function from its data to {width, height, option}.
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
  return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(digits)));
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
  return { itemStyle: skipped || empty ? { color: "#fff", borderColor: color, borderWidth: 1.5 } : {} };
}

const SYMBOLS = ["circle", "rect", "triangle", "diamond", "roundRect", "pin", "arrow"];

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
    axisLabel: { color: INK, fontSize: 12, margin: 10, formatter: (value) => String(Number(value.toPrecision(10))), ...settings.axisLabel },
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

