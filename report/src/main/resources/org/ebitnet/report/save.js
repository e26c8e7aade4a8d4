// Turns a drawn figure into a file.

function svgText(canvas) {
  const svg = canvas.querySelector("svg").cloneNode(true);
  svg.removeAttribute("style");
  svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
  // Unlike ECharts' own export, the serializer escapes text. XML cannot hold control characters.
  return new XMLSerializer().serializeToString(svg).replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/gu, "\ufffd");
}

function dataUrl(type, text) {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  return `data:${type};base64,${btoa(bytes.join(""))}`;
}

// A picture is that of the canvas, with the series that the reader has hidden, or else is drawn at its full size.
async function fileUrl(kind, data, format, canvas) {
  if (format === "csv") return dataUrl("text/csv", csvText(kind, data));
  const PNG_SCALE = 2;
  const drawn = canvas ?? document.body.appendChild(element("div"));
  if (!canvas) draw(drawn, kind, data, Infinity);
  const url = dataUrl("image/svg+xml", svgText(drawn));
  if (!canvas) {
    echarts.dispose(drawn);
    drawn.remove();
  }
  if (format === "svg") return url;
  const image = new Image();
  await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: url }));
  const pixels = Object.assign(element("canvas"), { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  pixels.getContext("2d").drawImage(image, 0, 0, pixels.width, pixels.height);
  return pixels.toDataURL("image/png");
}

function saveButton(id, format, makeUrl) {
  const button = element("button", "Save " + format.toUpperCase());
  button.onclick = async () => Object.assign(element("a"), { href: await makeUrl(format), download: `${id}.${format}` }).click();
  return button;
}

// For scripts: report.html#export=ID&format=svg&view=TEXT leaves the file, as a data URL, in <output>.
async function exportFigure(figures, request) {
  const format = request.get("format");
  const drawable = figures.filter((figure) => figure.kind in kinds || format === "csv");
  const figure = drawable.find(({ id }) => id === request.get("export"));
  const view = figure?.views.find((each) => each.label.includes(request.get("view") ?? ""));
  let answer;
  if (!figure) {
    answer = "the figures are " + drawable.map(({ id }) => id).join(", ");
  } else if (!view) {
    answer = "the views are " + figure.views.map((each) => each.label).join(" | ");
  } else {
    answer = await fileUrl(figure.kind, view.data, format);
  }
  document.body.replaceChildren(element("output", answer));
}

