// Lays out the page. A user's text goes in only as textContent.

function draw(canvas, kind, data) {
  const { width, height, option } = kinds[kind](data, Infinity);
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
  if (kind === "replay") {
    addPlayer(canvas, views[0].data);
    return;
  }
  if (kind === "table") {
    canvas.append(table(views[0].data));
    return;
  }
  if (views.length > 1) {
    const choice = element("select", "", ...views.map((view) => element("option", view.label)));
    choice.ariaLabel = "View";
    choice.onchange = () => draw(canvas, kind, views[choice.selectedIndex].data);
    header.append(choice);
  }
  header.append(saveButton(canvas, id, "svg"), saveButton(canvas, id, "png"));
  Object.assign(canvas, { role: "img", ariaLabel: title });
  draw(canvas, kind, views[0].data);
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
