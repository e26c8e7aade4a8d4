// Turns a drawn figure into a file.

function svgText(canvas) {
  const svg = canvas.querySelector("svg").cloneNode(true);
  svg.removeAttribute("style");
  svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
  // Unlike ECharts' own export, the serializer escapes text. XML cannot hold control characters.
  return new XMLSerializer().serializeToString(svg).replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/gu, "\ufffd");
}

async function fileUrl(canvas, format) {
  const PNG_SCALE = 2;
  const url = "data:image/svg+xml;base64," + btoa(unescape(encodeURIComponent(svgText(canvas))));
  if (format === "svg") return url;
  const image = new Image();
  await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: url }));
  const pixels = Object.assign(element("canvas"), { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  pixels.getContext("2d").drawImage(image, 0, 0, pixels.width, pixels.height);
  return pixels.toDataURL("image/png");
}

function saveButton(canvas, id, format) {
  const button = element("button", "Save " + format.toUpperCase());
  button.onclick = async () =>
    Object.assign(element("a"), { href: await fileUrl(canvas, format), download: `${id}.${format}` }).click();
  return button;
}

// For scripts: report.html#export=ID&format=svg&view=TEXT leaves the file, as a data URL, in <output>.
async function exportFigure(figures, request) {
  const drawable = figures.filter((figure) => figure.kind in kinds);
  const figure = drawable.find(({ id }) => id === request.get("export"));
  const view = figure?.views.find((each) => each.label.includes(request.get("view") ?? ""));
  const canvas = document.body.appendChild(element("div"));
  let answer;
  if (!figure) {
    answer = "the figures are " + drawable.map(({ id }) => id).join(", ");
  } else if (!view) {
    answer = "the views are " + figure.views.map((each) => each.label).join(" | ");
  } else {
    draw(canvas, figure.kind, view.data);
    answer = await fileUrl(canvas, request.get("format"));
  }
  document.body.replaceChildren(element("output", answer));
}

