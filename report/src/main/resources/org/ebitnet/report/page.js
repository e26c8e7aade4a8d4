// Lays out the page. A user's text goes in only as textContent.

// Says whether the figure had room for its full size.
function draw(canvas, kind, data, room) {
  const full = kinds[kind](data, Infinity);
  const { width, height, option } = full.width <= room ? full : kinds[kind](data, Math.max(320, room));
  echarts.getInstanceByDom(canvas)?.dispose();
  Object.assign(canvas.style, { width: width + "px", height: height + "px" });
  const chart = echarts.init(canvas, null, { renderer: "svg", width, height });
  chart.setOption({
    animation: false,
    backgroundColor: "#fff",
    textStyle: { fontFamily: FONT },
    ...option,
    tooltip: { confine: true, transitionDuration: 0, textStyle: { color: INK, fontSize: 13 }, ...option.tooltip },
  });
  chart.getZr().flush();
  return full.width <= room;
}

function table({ columns, rows }) {
  const row = (tag, cells) => element("tr", "", ...cells.map((text) => element(tag, text)));
  const made = element("table", "", row("th", columns));
  rows.forEach((cells) => made.append(row("td", cells)));
  return made;
}

function addFigure(main, { id, kind, title, caption, views }) {
  const header = element("header", "", element("h2", title));
  const canvas = element("div");
  const frame = Object.assign(element("div", "", canvas), { className: "frame" });
  main.append(Object.assign(element("figure", "", header, frame, element("figcaption", caption)), { id }));
  const choice = Object.assign(element("select", "", ...views.map((view) => element("option", view.label))), { ariaLabel: "View" });
  const data = () => views[choice.selectedIndex].data;
  let fullSize = false;
  const formats = kind in kinds ? ["svg", "png", "csv"] : ["csv"];
  const makeUrl = (format) => fileUrl(kind, data(), format, fullSize ? canvas : null);
  header.append(...(views.length > 1 ? [choice] : []), ...formats.map((format) => saveButton(id, format, makeUrl)));
  if (kind === "replay") {
    addPlayer(canvas, data());
  } else if (kind === "table") {
    canvas.append(table(data()));
  } else {
    Object.assign(canvas, { role: "img", ariaLabel: title });
    choice.onchange = () => (fullSize = draw(canvas, kind, data(), frame.clientWidth));
    whenWidthChanges(frame, choice.onchange);
  }
}

function showPage({ title, subtitle, facts, findings, warnings, figures }) {
  const main = document.querySelector("main");
  document.title = title + " · ebitnet";
  main.append(
    element("h1", title),
    Object.assign(element("p", subtitle), { className: "subtitle" }),
    element("dl", "", ...facts.map(([name, value]) => element("div", "", element("dt", name), element("dd", value)))),
  );
  main.append(Object.assign(element("section", "", ...findings.map((text) => element("p", text))), { id: "findings" }));
  if (warnings.length > 0) {
    const list = element("ul", "", ...warnings.map((text) => element("li", text)));
    main.append(Object.assign(element("aside", "", element("h2", "Warnings"), list), { id: "warnings" }));
  }
  figures.forEach((figure) => addFigure(main, figure));
}

const page = JSON.parse(document.getElementById("data").textContent);
const request = new URLSearchParams(location.hash.slice(1));
if (request.has("export")) {
  exportFigure(page.figures, request);
} else if (request.has("film")) {
  showFilm(page.figures.find(({ kind }) => kind === "replay").views[0].data, request.get("film"));
} else {
  showPage(page);
}
