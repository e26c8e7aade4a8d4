// Draws one step of a replay on the network.

const CONTROLLER = -1;
const [STATUS_COLOUR, HERALD_COLOUR, LONG_EBIT_COLOUR] = [PALETTE[5], PALETTE[4], PALETTE[3]];

// The events that are marked on the network: the mark, its colour, and its word in the key.
const EVENT_MARKS = {
  made: ["+", PALETTE[2], "made"],
  swapped: ["⋈", PALETTE[0], "swapped"],
  swapFailed: ["⊘", PALETTE[1], "swap failed"],
  lost: ["−", PALETTE[1], "lost"],
  discarded: ["×", "#666", "discarded"],
  consumed: ["○", INK, "qubit consumed"],
  delivered: ["✓", INK, "delivered"],
};

function shape(tag, attributes, text) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.textContent = text ?? "";
  return made;
}

// The messages that are under way once a step is over, each with the share of its trip that it has made.
function flightsAt(replay, step) {
  return replay.flights.flatMap(([kind, from, to, steps, firstSent, lastSent]) => {
    const first = Math.max(firstSent, step - steps + 1);
    const count = Math.max(0, Math.min(lastSent, step) - first + 1);
    return Array.from({ length: count }, (_, i) => ({ kind, from, to, share: (step - first - i + 0.25) / steps }));
  });
}

// Gives a function that draws a frame, for a chosen switch or for none (null).
function replayScene({ nodes, links, pairs }, replay, room, choose) {
  const { width, height, place } = placeNodes(nodes, { longest: Math.min(800, 420 + 90 * Math.sqrt(nodes.length)), room, top: 72, margin: 8 });
  const names = nodes.map((node) => shortened(node.name, 12));
  const spots = placeNames(names, place, links, 17, 12);
  const between = (a, b, share) => place[a].map((value, axis) => value + share * (place[b][axis] - value));
  const sideways = (a, b, [x, y], offset) => {
    const [dx, dy] = [place[b][0] - place[a][0], place[b][1] - place[a][1]];
    return [x + (offset * dy) / (Math.hypot(dx, dy) || 1), y - (offset * dx) / (Math.hypot(dx, dy) || 1)];
  };
  const neighbours = nodes.map(() => []);
  links.forEach(({ first, second }) => [neighbours[first].push(second), neighbours[second].push(first)]);
  const linked = (a, b) => neighbours[a].includes(b);
  const middle = (a, b, offset) => sideways(Math.min(a, b), Math.max(a, b), between(a, b, 0.5), offset);
  // How far an arc stands off the line between its ends. It bends the other way rather than leave the picture.
  const bulge = (a, b) => {
    const size = Math.min(48, 14 + 0.1 * Math.hypot(place[a][0] - place[b][0], place[a][1] - place[b][1]));
    const [x, y] = middle(a, b, size + 24);
    return x < 0 || x > width || y > height ? -size : size;
  };
  const text = ([x, y], words, attributes) =>
    shape("text", { x, y, "text-anchor": "middle", "dominant-baseline": "central", "font-size": 12, fill: INK, stroke: "#fff", "stroke-width": 3, "paint-order": "stroke", ...attributes }, words);

  // Statuses are drawn along a path of fewest hops.
  const nextHops = new Map();
  const pathTo = (from, to) => {
    if (!nextHops.has(to)) {
      const next = new Map([[to, to]]);
      for (const node of next.keys()) neighbours[node].forEach((other) => next.has(other) || next.set(other, node));
      nextHops.set(to, next);
    }
    const path = [from];
    while (path.at(-1) !== to) path.push(nextHops.get(to).get(path.at(-1)) ?? to);
    return path;
  };
  const news = (step, chosen) =>
    flightsAt(replay, step).flatMap(({ kind, from, to, share }) => {
      const shown = kind === "herald" || to === CONTROLLER || (chosen === null ? linked(from, to) : to === chosen);
      const path = shown ? pathTo(from, to === CONTROLLER ? replay.controllerAt : to) : [];
      if (path.length < 2) return [];
      const hop = Math.floor(share * (path.length - 1));
      const [a, b] = path.slice(hop);
      const [x, y] = sideways(a, b, between(a, b, 0.15 + 0.7 * (share * (path.length - 1) - hop)), kind === "herald" ? 13 : 6);
      return kind === "herald"
        ? shape("path", { class: kind, d: `M${x} ${y - 5}l5 5l-5 5l-5 -5z`, fill: HERALD_COLOUR })
        : shape("circle", { class: kind, cx: x, cy: y, r: 3, fill: STATUS_COLOUR });
    });

  const stocks = (frame) => {
    const ebits = (a, b) => frame.stocks.find(([first, second]) => first === Math.min(a, b) && second === Math.max(a, b))?.[2] ?? 0;
    const lines = links.map(({ first, second }) => {
      const [[x1, y1], [x2, y2], count] = [place[first], place[second], ebits(first, second)];
      return shape("line", { x1, y1, x2, y2, stroke: count ? "#555" : "#ccc", "stroke-width": 1.2 + Math.min(4, Math.log2(1 + count)) });
    });
    const long = frame.stocks.filter(([a, b]) => !linked(a, b));
    const arcs = long.map(([a, b]) => shape("path", { d: `M${place[a]}Q${middle(a, b, 2 * bulge(a, b))} ${place[b]}`, fill: "none", stroke: LONG_EBIT_COLOUR, "stroke-width": 1.6 }));
    const counts = frame.stocks.map(([a, b, count]) => text(middle(a, b, linked(a, b) ? 0 : bulge(a, b)), count, { "font-weight": "bold", "stroke-width": 6 }));
    return [[...lines, ...arcs], counts];
  };

  // Marks at one place stand in a row: beside a link or an arc, or across a switch from its name.
  const marks = (frame) => {
    const rows = new Map();
    for (const [kind, at, [a, b], , count] of frame.events.filter(([kind]) => kind in EVENT_MARKS)) {
      const spot = spots[at];
      const away = spot && Math.abs(spot.y - place[at][1]) > 1 ? -Math.sign(spot.y - place[at][1]) : -1;
      const where = at >= 0 ? [place[at][0], place[at][1] + 22 * away] : middle(a, b, linked(a, b) ? -22 : bulge(a, b) + 14 * Math.sign(bulge(a, b)));
      const beside = at < 0 ? where[0] - middle(a, b, 0)[0] : 0;
      const row = rows.get(String(where)) ?? rows.set(String(where), { where, beside, counts: new Map() }).get(String(where));
      row.counts.set(kind, (row.counts.get(kind) ?? 0) + count);
    }
    return [...rows.values()].map(({ where: [x, y], beside, counts }) => {
      const side = Math.abs(beside) > 14 ? Math.sign(beside) : 0;
      const made = text([x - 8 * side, y], "", { "font-weight": "bold", "font-size": 13, "text-anchor": ["end", "middle", "start"][side + 1] });
      counts.forEach((count, kind) => made.append(shape("tspan", { class: kind,  fill: EVENT_MARKS[kind][1], dx: 2 }, EVENT_MARKS[kind][0] + count)));
      return made;
    });
  };

  const switches = (chosen) =>
    nodes.flatMap((node, index) => {
      const user = pairs.some((pair) => pair.first === index || pair.second === index);
      const picked = index === (chosen === CONTROLLER ? replay.controllerAt : chosen);
      const [cx, cy] = place[index];
      const dot = shape("circle", { class: "switch", cx, cy, r: picked ? 10 : 8, fill: user ? INK : "#fff", stroke: picked ? ALERT : INK, "stroke-width": picked ? 3 : 1.2 });
      dot.append(shape("title", {}, node.name));
      dot.onclick = () => replay.switches.includes(index) && choose(index);
      return spots[index] ? [dot, text([spots[index].x, spots[index].y], names[index])] : [dot];
    });

  return (frame, chosen) => {
    const svg = shape("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT });
    const [lines, counts] = stocks(frame);
    [lines, news(frame.step, chosen), counts, switches(chosen), marks(frame)].flat().forEach((part) => svg.append(part));
    return svg;
  };
}

function replayKey(replay) {
  const happens = (kind) => replay.frames.some((frame) => frame.events.some((event) => event[0] === kind));
  const flies = (kind) => replay.flights.some((flight) => flight[0] === kind);
  const entries = [
    ...Object.keys(EVENT_MARKS).filter(happens).map((kind) => EVENT_MARKS[kind]),
    ["⌒", LONG_EBIT_COLOUR, "ebits from swaps"],
    flies("status") && ["●", STATUS_COLOUR, "status in flight"],
    flies("herald") && ["◆", HERALD_COLOUR, "heralds in flight"],
  ];
  const entry = ([mark, color, words]) => element("span", "", Object.assign(element("b", mark), { style: `color: ${color}` }), " " + words);
  return Object.assign(element("p", "", ...entries.filter(Boolean).map(entry)), { className: "key" });
}
