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

  // Gives the first of some places at which a text would cover no other, moved into the picture.
  let taken;
  const freePlace = (places, halfWidth) => {
    const inside = places.map(([x, y]) => [Math.max(halfWidth, Math.min(width - halfWidth, x)), Math.max(8, Math.min(height - 8, y))]);
    const free = ([x, y]) => taken.every((other) => Math.abs(other.x - x) >= other.halfWidth + halfWidth || Math.abs(other.y - y) >= 14);
    const [x, y] = inside.find(free) ?? inside[0];
    taken.push({ x, y, halfWidth });
    return [x, y];
  };
  // Places along a link or an arc, from its middle outwards.
  const along = (a, b, offset) =>
    [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82].map((share) => {
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      return sideways(low, high, between(low, high, share), offset + (linked(a, b) ? 0 : 4 * share * (1 - share) * bulge(a, b)));
    });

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
    const counts = [...frame.stocks.filter(([a, b]) => linked(a, b)), ...long].map(([a, b, count]) =>
      text(freePlace(along(a, b, 0), 2 + 4 * String(count).length), count, { class: "count", "font-weight": "bold", "stroke-width": 6, fill: linked(a, b) ? INK : LONG_EBIT_COLOUR }),
    );
    return [[...lines, ...arcs], counts];
  };

  // Marks at one place stand in a row: beside a link or an arc, or by a switch.
  const marks = (frame) => {
    const rows = new Map();
    for (const [kind, at, [a, b], , count] of frame.events.filter(([kind]) => kind in EVENT_MARKS)) {
      const where = at >= 0 ? String(at) : String([a, b].sort());
      const row = rows.get(where) ?? rows.set(where, { at, a, b, counts: new Map() }).get(where);
      row.counts.set(kind, (row.counts.get(kind) ?? 0) + count);
    }
    return [...rows.values()].map(({ at, a, b, counts }) => {
      const halfWidth = [...counts.values()].reduce((sum, count) => sum + 7 + 4 * String(count).length, 0);
      const around = () => [[0, 22], [0, -22], [1, 18], [-1, 18], [1, -18], [-1, -18], [0, 37], [0, -37]].map(([dx, dy]) => [place[at][0] + dx * (halfWidth + 8), place[at][1] + dy]);
      const beside = () => {
        const upright = Math.abs(place[a][1] - place[b][1]) / (Math.hypot(place[a][0] - place[b][0], place[a][1] - place[b][1]) || 1);
        return [-1, 1].flatMap((side) => along(a, b, side * (16 + upright * halfWidth)));
      };
      const made = text(freePlace(at >= 0 ? around() : beside(), halfWidth), "", { class: "count", "font-weight": "bold", "font-size": 13 });
      counts.forEach((count, kind) => made.append(shape("tspan", { class: kind, fill: EVENT_MARKS[kind][1], dx: 2 }, EVENT_MARKS[kind][0] + count)));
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
      const spot = spots[index];
      return [spot?.leader && shape("line", { ...spot.leader, stroke: INK, "stroke-width": 0.7 }), dot, spot && text([spot.x, spot.y], names[index])].filter(Boolean);
    });

  return (frame, chosen) => {
    const svg = shape("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT });
    taken = [...place.map(([x, y]) => ({ x, y, halfWidth: 10 })), ...spots.filter(Boolean)];
    const [lines, counts] = stocks(frame);
    [lines, news(frame.step, chosen), counts, switches(chosen), marks(frame)].flat().forEach((part) => svg.append(part));
    return svg;
  };
}

function replayKey(replay) {
  const happens = (kind) => replay.frames.some((frame) => frame.events.some((event) => event[0] === kind));
  const flies = (kind) => replay.flights.some((flight) => flight[0] === kind);
  const entries = [
    ["3", INK, "ebits held"],
    ["⬤", INK, "end of a pair"],
    ...Object.keys(EVENT_MARKS).filter(happens).map((kind) => EVENT_MARKS[kind]),
    ["⌒", LONG_EBIT_COLOUR, "ebits from swaps"],
    flies("status") && ["●", STATUS_COLOUR, "status in flight"],
    flies("herald") && ["◆", HERALD_COLOUR, "heralds in flight"],
  ];
  const entry = ([mark, color, words]) => element("span", "", Object.assign(element("b", mark), { style: `color: ${color}` }), " " + words);
  return Object.assign(element("p", "", ...entries.filter(Boolean).map(entry)), { className: "key" });
}
