// The replay's player: its controls, and which step and switch it shows.

function stepText(replay, frame) {
  const seconds = frame.step * replay.stepSeconds;
  const [size, unit] = [[1, "s"], [1e-3, "ms"], [1e-6, "µs"]].find(([size]) => seconds >= size || seconds === 0) ?? [1e-9, "ns"];
  return `Step ${frame.step}, at ${Number((seconds / size).toPrecision(9))} ${unit}`;
}

function addPlayer(holder, { network, replay }) {
  const { frames } = replay;
  const choices = [null, ...(replay.controllerAt === null ? [] : [CONTROLLER]), ...replay.switches];
  const choiceName = (choice) => (choice === null ? "Whole network" : choice === CONTROLLER ? "Controller" : "Switch " + network.nodes[choice].name);
  const control = (made, ariaLabel, properties) => Object.assign(made, { ariaLabel }, properties);
  const slider = control(element("input"), "Step", { type: "range", min: 0, max: frames.length - 1, value: 0, oninput: () => show() });
  const decider = control(element("select", "", ...choices.map((choice) => element("option", choiceName(choice)))), "Switch", { onchange: () => show() });
  const speed = control(element("select", "", ...[1, 3, 10, 30].map((rate) => new Option(`${rate} a second`, rate, false, rate === 3))), "Steps a second");
  const play = control(element("button", "Play"), "Play or pause", { onclick: () => (timer === null ? start() : pause()) });
  const back = control(element("button", "◀"), "Previous step", { onclick: () => move(-1) });
  const forward = control(element("button", "▶"), "Next step", { onclick: () => move(1) });
  const next = control(element("button", "Next event"), "Next event", { onclick: () => toNextEvent() });
  const [clock, stage, panels] = [element("output"), element("div"), Object.assign(element("div"), { className: "panels" })];
  let timer = null;
  let scene;

  function show() {
    const [frame, chosen] = [frames[slider.value], choices[decider.selectedIndex]];
    clock.textContent = stepText(replay, frame);
    stage.replaceChildren(scene(frame, chosen));
    panels.replaceChildren(...replayTables(network, replay, frame, chosen).map(replayTable));
  }
  function move(steps) {
    slider.value = Number(slider.value) + steps;
    show();
  }
  // The next step with a swap or a delivery that the chosen switch has a part in, or else with any event of its own.
  function toNextEvent() {
    const [now, chosen] = [Number(slider.value), choices[decider.selectedIndex]];
    const later = (test) => frames.findIndex((frame, index) => index > now && eventsOf(frame, chosen).some(test));
    const found = [later(([kind]) => ["swapped", "swapFailed", "delivered"].includes(kind)), later(() => true), frames.length - 1];
    move(found.find((index) => index >= 0) - now);
  }
  function pause() {
    clearTimeout(timer);
    [timer, play.textContent] = [null, "Play"];
  }
  function start() {
    const atEnd = () => slider.value === slider.max;
    const tick = () => {
      move(1);
      if (atEnd()) pause();
      else timer = setTimeout(tick, 1000 / speed.value);
    };
    if (atEnd()) move(-frames.length);
    [timer, play.textContent] = [setTimeout(tick, 1000 / speed.value), "Pause"];
  }
  function choose(node) {
    decider.selectedIndex = choices[decider.selectedIndex] === node ? 0 : choices.indexOf(node);
    show();
  }

  const controls = Object.assign(element("div", "", back, play, forward, next, slider, speed, decider, clock), { className: "controls" });
  holder.append(controls, replayKey(replay), stage, panels);
  holder.tabIndex = 0;
  holder.onkeydown = (event) => {
    const steps = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (steps && !event.target.matches("input, select")) {
      event.preventDefault();
      move(steps);
    }
  };
  whenWidthChanges(holder, (room) => {
    scene = replayScene(network, replay, room, choose);
    show();
  });
}

// For scripts: report.html#film=SWITCH shows every step at one size, each under the last, for an animation.
function showFilm({ network, replay }, name) {
  const node = network.nodes.findIndex((each) => each.name === name);
  const chosen = replay.switches.includes(node) ? node : null;
  const scene = replayScene(network, replay, 780, () => {});
  const still = (frame) => {
    const tables = replayTables(network, replay, frame, chosen).slice(0, 2).map(replayTable);
    const heading = element("h2", stepText(replay, frame) + (chosen === null ? "" : ", seen from switch " + name));
    return element("article", "", heading, scene(frame, chosen), replayKey(replay), Object.assign(element("div", "", ...tables), { className: "panels" }));
  };
  document.body.className = "film";
  document.body.replaceChildren(...replay.frames.map(still));
}
