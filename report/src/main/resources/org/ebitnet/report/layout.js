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

// For each node, the spot for its name that keeps clearest of the links and of the names placed before it.
function placeNames(names, place, links, gap, fontSize) {
  const taken = [];
  const DIRECTIONS = [[0, 1], [0, -1], [1, 0], [-1, 0], [0.75, -0.75], [-0.75, -0.75], [0.75, 0.75], [-0.75, 0.75]];
  return names.map((name, node) => {
    if (!name) return null;
    const [x, y] = place[node];
    const [halfWidth, halfHeight] = [0.29 * fontSize * [...name].length, fontSize / 2];
    const near = links.filter(({ first, second }) => distanceToSegment([x, y], place[first], place[second]) < gap + 2 * halfWidth + 30);
    const spots = DIRECTIONS.map(([dx, dy]) => {
      const [cx, cy] = [x + dx * gap + Math.sign(dx) * halfWidth, y + dy * gap + Math.sign(dy) * halfHeight];
      const outline = [-1, -0.5, 0, 0.5, 1].flatMap((along) => [-1, 1].map((side) => [cx + along * halfWidth, cy + side * halfHeight]));
      const distances = near.flatMap(({ first, second }) => outline.map((point) => distanceToSegment(point, place[first], place[second])));
      const overlaps = taken.some((other) => Math.abs(other.x - cx) < other.halfWidth + halfWidth + 3 && Math.abs(other.y - cy) < fontSize + 1);
      return { x: cx, y: cy, halfWidth, clearance: Math.min(0.7 * gap, ...distances) - (overlaps ? 100 : 0) };
    });
    const best = spots.reduce((a, b) => (b.clearance > a.clearance + 0.5 ? b : a));
    // A name that would cover another is left to the node's tooltip.
    if (best.clearance < 0) return null;
    taken.push(best);
    return best;
  });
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
