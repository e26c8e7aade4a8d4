// The tables beside a replay. Each is {id, title, columns, rows}, and marks the rows in `wrong`, as its `note` explains.

const EVENT_WORDS = {
  made: "Ebits made",
  lost: "Lost in memory",
  demanded: "Demands arrived",
  rejected: "Demands rejected",
  lapsed: "Deliveries lapsed",
  expired: "Demands expired",
  swapped: "Swapped",
  swapFailed: "Swap failed",
  burned: "Burned",
  purify: "Began a purification",
  purified: "Purified",
  discarded: "Discarded",
  consumed: "Consumed its qubit",
  delivered: "Delivered",
  moved: "Heard of a new far end",
  void: "Heard that a consumption was void",
  deadSwap: "Heard that it had swapped a dead ebit",
  deadConsumption: "Heard that it had consumed a dead ebit",
};

function eventsOf(frame, chosen) {
  return frame.events.filter(([, at, list]) => chosen === null || chosen === CONTROLLER || at === chosen || (at < 0 && list.includes(chosen)));
}

// Leaves out the last column, that of fidelities, if no row has one.
function withFidelities({ columns, rows, ...rest }) {
  const shown = rows.some((row) => row.at(-1) !== undefined);
  rows.forEach((row) => (shown ? row.push(row.pop()?.toFixed(3) ?? "") : row.pop()));
  return { ...rest, rows, columns: shown ? [...columns, "Fidelity"] : columns };
}

function replayTables({ nodes, pairs }, replay, frame, chosen) {
  const name = (node) => nodes[node].name;
  const ends = (list) => list.map(name).join("–");
  const same = (a, b) => (first, second) => (first === a && second === b) || (first === b && second === a);
  const steps = (count) => `${count} step${count === 1 ? "" : "s"}`;
  const everywhere = chosen === null || chosen === CONTROLLER;

  const events = eventsOf(frame, chosen).map(([kind, at, list, cause, count, fidelity]) => [
    EVENT_WORDS[kind] + (cause && ": " + cause.replace(/[A-Z]/g, (letter) => " " + letter.toLowerCase())),
    at < 0 ? "" : name(at),
    ends(list),
    count,
    fidelity ?? undefined,
  ]);
  const eventTable = withFidelities({ id: "events", title: "What happened", columns: ["Event", "At", "Between", "Count"], rows: events });
  if (chosen === null) {
    const rows = pairs.map((pair, index) => [pair.name, frame.demands[index] ?? "saturated"]);
    return [eventTable, { id: "demands", title: "Waiting demands", columns: ["Pair", "Demands"], rows }];
  }

  const tables = [];
  const beliefs = frame.beliefs[chosen];
  if (beliefs) {
    const row = (what, truth) => ([a, b, value, age, fidelity]) => [`${what} ${ends([a, b])}`, value, truth(same(a, b)), age === null ? "its own" : steps(age), fidelity ?? undefined];
    const trueEbits = (matches) => frame.stocks.find(([a, b]) => matches(a, b))?.[2] ?? 0;
    const trueDemands = (matches) => frame.demands[pairs.findIndex((pair) => matches(pair.first, pair.second))];
    // Under late heralding a switch may share ebits that it has not heard of.
    const unknown = frame.stocks
      .filter(([a, b]) => (a === chosen || b === chosen) && !beliefs.ebits.some(([first, second]) => same(a, b)(first, second)))
      .map(([a, b]) => [a, b, 0, null]);
    const rows = [...[...beliefs.ebits, ...unknown].map(row("Ebits", trueEbits)), ...beliefs.demands.map(row("Demands", trueDemands))];
    const wrong = rows.filter(([, believed, truth]) => Math.abs(believed - truth) >= Math.max(1, truth / 4));
    const note = "Shaded: off by one and by a quarter, or more. A far queue is estimated from its last status and the mean arrivals and losses since. Its own can be wrong until a herald comes.";
    tables.push(withFidelities({ id: "beliefs", title: "What it believed", columns: ["Queue", "Believed", "True", "Age of news"], rows, wrong, note }));
  }
  if (beliefs?.pending) {
    const subject = (list) => (list.length === 3 ? `${name(list[0])}[${name(list[1])}]${name(list[2])}` : ends(list));
    const rows = beliefs.pending.map(([step, kind, list, asked]) => [`${kind[0].toUpperCase()}${kind.slice(1)} ${subject(list)}`, asked, step]);
    tables.push({ id: "pending", title: "Its earliest orders that are yet to act", columns: ["Order", "Asked", "Acts in step"], rows });
  }
  if (replay.lateHeralding && !everywhere) {
    const rows = frame.qubits[chosen].map(([id, believed, real, farQubit, age, purifying]) => [
      id + (purifying ? " (purifying)" : ""),
      name(believed),
      farQubit === "held" ? name(real) : `${farQubit} at ${name(real)}`,
      steps(age),
    ]);
    const wrong = rows.filter(([, believed, truth]) => believed !== truth);
    tables.push({ id: "qubits", title: "Its qubits' far ends", columns: ["Qubit", "Believed", "True", "Ebit's age"], rows, wrong, note: "Shaded: news of a swap, a loss or a consumption is still on its way." });
  }

  // With instant heralding both ends of a pair do one consumption together, so the controller's list has it once.
  const orders = Object.entries(frame.orders).flatMap(([node, list]) =>
    list.filter((order) => (everywhere ? replay.lateHeralding || order.nodes.length === 3 || order.nodes[0] === Number(node) : Number(node) === chosen)),
  );
  const rows = orders.map(({ nodes: list, unlimited, done, noEbit, lostConflict, noDemand }) => [
    list.length === 3 ? `Swap ${name(list[0])}[${name(list[1])}]${name(list[2])}` : `Consume ${ends(list)}`,
    unlimited ? "all" : done + noEbit + lostConflict + noDemand,
    done,
    [noEbit && `${noEbit} found no ebit`, lostConflict && `${lostConflict} beaten by another order`, noDemand && `${noDemand} found no demand`].filter(Boolean).join(", "),
  ]);
  const title = beliefs?.pending ? "What its earlier orders did" : beliefs ? "What it ordered" : "What it was ordered to do";
  return [...tables, { id: "orders", title, columns: ["Order", "Asked", "Done", "Why not"], rows, wrong: rows.filter((row) => row[3]) }, eventTable];
}

function replayTable({ id, title, columns, rows, wrong = [], note }) {
  const made = table({ columns, rows });
  rows.forEach((row, index) => made.rows[index + 1].classList.toggle("wrong", wrong.includes(row)));
  const remarks = note && wrong.length ? [Object.assign(element("p", note), { className: "note" })] : [];
  return Object.assign(element("section", "", element("h3", title), ...remarks, rows.length ? made : element("p", "Nothing in this step.")), { className: id });
}
