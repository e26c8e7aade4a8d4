// Places a network's nodes and their names on the page, for the topology and the replay.

// Gives the size of the picture and each node's place in it. A wide network that would not fit is turned upright.
function placeNodes(nodes, { longest, room, top, margin }) {
  const span = (values) => [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const size = (values) => span(values)[1] - span(values)[0];
  let [xs, ys] = [nodes.map((node) => node.x), nodes.map((node) => -node.y)];
  const nameRoom = Math.min(room / 5, 12 + 6.5 * nodes.reduce((most, node) => Math.max(most, shortened(node.name, 18).length), 0));
  const across = room - 2 * (nameRoom + margin);
  if (across < 70 * Math.sqrt(nodes.length) * 1.6 && size(xs) > 3 * size(ys)) [xs, ys] = [ys, xs];
  const [wide, tall] = [size(xs), size(ys)];
  const zoom = Math.min(Math.min(longest, across) / (wide || 1e-9), (0.8 * longest) / (tall || 1e-9));
  const width = Math.round(Math.min(room, Math.max(560, wide * zoom + 2 * (nameRoom + margin))));
  const [left, upper] = [span(xs)[0], span(ys)[0]];
  const place = nodes.map((_, i) => [width / 2 + (xs[i] - left - wide / 2) * zoom, top + (ys[i] - upper) * zoom]);
  return { width, height: Math.round(top + tall * zoom + 44 + margin), place };
}

// For each node, the spot for its name that covers no node or name, and keeps clearest of the links. A name that stands
// apart from its node, or as near to another, gets a `leader` line. Crowded nodes choose first.
function placeNames(names, place, links, gap, fontSize) {
  const DIRECTIONS = [[0, 1], [0, -1], [1, 0], [-1, 0], [0.75, -0.75], [-0.75, -0.75], [0.75, 0.75], [-0.75, 0.75]];
  const [halfHeight, spots] = [fontSize / 2, names.map(() => null)];
  const within = (node, reach) => place.filter(([x, y], other) => other !== node && Math.hypot(x - place[node][0], y - place[node][1]) < reach);
  const named = names.flatMap((name, node) => (name ? { node, crowd: within(node, 50).length } : []));
  for (const { node } of named.sort((a, b) => b.crowd - a.crowd)) {
    const [x, y] = place[node];
    const halfWidth = 0.29 * fontSize * [...names[node]].length;
    const reach = 5 * gap + 2 * halfWidth + 30;
    const near = links.filter(({ first, second }) => distanceToSegment([x, y], place[first], place[second]) < reach);
    const others = within(node, reach);
    const spotAt = (times) => ([dx, dy]) => {
      const [x2, y2] = [x + times * dx * gap, y + times * dy * gap];
      const [cx, cy] = [x2 + Math.sign(dx) * halfWidth, y2 + Math.sign(dy) * halfHeight];
      const fromName = ([px, py]) => Math.hypot(Math.max(0, Math.abs(px - cx) - halfWidth), Math.max(0, Math.abs(py - cy) - halfHeight));
      const outline = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1].flatMap((along) => [-1, 0, 1].map((side) => [cx + along * halfWidth, cy + side * halfHeight]));
      const distances = near.flatMap(({ first, second }) => outline.map((point) => distanceToSegment(point, place[first], place[second])));
      const nearest = Math.min(...others.map(fromName));
      const covers = nearest < 7 || spots.some((other) => other && Math.abs(other.x - cx) < other.halfWidth + halfWidth + 5 && Math.abs(other.y - cy) < fontSize + 1);
      const misleads = others.some((other) => distanceToSegment(other, [x, y], [x2, y2]) < 5);
      const leader = times > 1 || nearest < 1.6 * gap ? { x1: x, y1: y, x2, y2 } : null;
      const merit = Math.min(0.7 * gap, ...distances) - (leader ? 1.2 * times : 0) - (covers || misleads ? 100 : 0);
      return { x: cx, y: cy, halfWidth, leader, merit };
    };
    const best = [1, 2, 3.5, 5].flatMap((times) => DIRECTIONS.map(spotAt(times))).reduce((a, b) => (b.merit > a.merit + 0.5 ? b : a));
    // A name that has no room is left to the node's tooltip.
    spots[node] = best.merit < -50 ? null : best;
  }
  return spots;
}

// Draws now, and again whenever the room for a figure changes.
function whenWidthChanges(holder, redraw) {
  let room = holder.clientWidth;
  redraw(room);
  addEventListener("resize", () => {
    if (holder.clientWidth !== room) redraw((room = holder.clientWidth));
  });
}

function distanceToSegment([x, y], [x1, y1], [x2, y2]) {
  const along = Math.max(0, Math.min(1, ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2 || 1)));
  return Math.hypot(x - x1 - along * (x2 - x1), y - y1 - along * (y2 - y1));
}
