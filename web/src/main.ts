// Ties the controls to the state, and the state to the open tab.
import { fillMenus } from "./catalogue";
import { type Ask, Client } from "./client";
import { byId } from "./dom";
import { Editor } from "./editor";
import { EXAMPLES } from "./examples";
import * as panels from "./panels";
import { DEFAULTS, encode, loadSaved, save, type State, type Tab, TABS, takeLinked } from "./state";
import { movesOf, step } from "./stepping";

const TYPING_PAUSE_MS = 120;
const PLAY_INTERVAL_MS = 600;
/** The parts of the state that have a control with the same id. */
const CONTROLS = ["prelude", "view", "strategy", "compiled", "basis", "input", "io", "formula", "classical", "shortest"] as const;

let state: State = DEFAULTS;
let isPlaying = false;
let timer: number | undefined;

const editor = new Editor((text) => text !== state.text && change({ text, moves: "" }, TYPING_PAUSE_MS));
const client = new Client(
  (busy) => (byId<HTMLButtonElement>("stop").disabled = !busy),
  (message) => editor.showMessages([{ message }]),
);

const REFRESH: Record<Tab, (ask: Ask) => Promise<void>> = {
  reduce: (ask) => panels.reduce(ask, state, editor),
  compile: (ask) => panels.compile(ask, state, editor),
  run: (ask) => panels.checkProgram(ask, state, editor),
  prove: (ask) => panels.prove(ask, state),
  async step(ask) {
    const hasNext = await step(ask, state, editor, (move) => change(withMove(move)));
    setPlaying(isPlaying && hasNext);
    if (isPlaying) timer = window.setTimeout(playOne, PLAY_INTERVAL_MS);
  },
};

function withMove(move: string): Partial<State> {
  return { moves: [...movesOf(state), move].join(",") };
}

function setPlaying(playing: boolean): void {
  isPlaying = playing;
  byId("play").textContent = playing ? "Pause" : "Play";
}

function playOne(): void {
  change(withMove(state.strategy));
  setPlaying(true);
}

function halt(): void {
  clearTimeout(timer);
  setPlaying(false);
  if (byId("run-status").textContent === "Running…") byId("run-status").textContent = "Stopped.";
}

/** Makes the controls show the state. A link may hold anything, so what they refuse is dropped. */
function showState(): Tab {
  editor.setText(state.text);
  for (const key of CONTROLS) {
    const control = byId<HTMLInputElement | HTMLSelectElement>(key);
    if (control instanceof HTMLInputElement && control.type === "checkbox") {
      control.checked = state[key] === "on";
      state[key] = control.checked ? "on" : "off";
    } else if (control.value !== state[key]) {
      control.value = state[key];
      if (control.value !== state[key]) control.value = state[key] = DEFAULTS[key];
    }
  }
  const open = TABS.find((tab) => tab === state.tab) ?? "reduce";
  for (const tab of TABS) {
    byId(tab).hidden = tab !== open;
    Object.assign(byId(`${tab}-tab`), { ariaSelected: String(tab === open), tabIndex: tab === open ? 0 : -1 });
  }
  return open;
}

function change(changes: Partial<State>, delay = 0): void {
  halt();
  state = { ...state, ...changes };
  const tab = showState();
  save(state);
  byId("share").textContent = "Copy link";
  timer = window.setTimeout(() => void client.start(REFRESH[tab]), delay);
}

function onPress(id: string, action: () => void): void {
  byId(id).onclick = () => byId(id).ariaDisabled !== "true" && action();
}

for (const key of CONTROLS) {
  const control = byId<HTMLInputElement>(key);
  control.oninput = () => {
    const value = control.type === "checkbox" ? (control.checked ? "on" : "off") : control.value;
    const restarts = key === "prelude" || key === "compiled";
    change({ [key]: value, ...(restarts && { moves: "" }) }, key === "formula" ? TYPING_PAUSE_MS : 0);
  };
}

TABS.forEach((tab, index) => {
  onPress(`${tab}-tab`, () => change({ tab }));
  byId(`${tab}-tab`).onkeydown = ({ key }) => {
    const offset = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const other = offset && TABS.at((index + offset) % TABS.length);
    if (!other) return;
    change({ tab: other });
    byId(`${other}-tab`).focus();
  };
});

onPress("forward", () => change(withMove(state.strategy)));
onPress("back", () => change({ moves: movesOf(state).slice(0, -1).join(",") }));
onPress("restart", () => change({ moves: "" }));
onPress("play", () => (isPlaying ? halt() : playOne()));
onPress("start", () => {
  halt();
  void client.start((ask) => panels.run(ask, state, editor));
});
onPress("stop", () => {
  halt();
  client.stop();
  for (const waiting of document.querySelectorAll(".absent")) {
    if (waiting.textContent === "…") waiting.textContent = "stopped";
  }
});
onPress("share", () => {
  const link = `${location.origin}${location.pathname}#${encode(state)}`;
  Promise.resolve()
    .then(() => navigator.clipboard.writeText(link))
    .then(() => (byId("share").textContent = "Copied"), () => prompt("Copy this link:", link));
});

const menu = byId<HTMLSelectElement>("examples");
menu.append(new Option("Examples…"), ...EXAMPLES.map(([name]) => new Option(name)));
menu.onchange = () => {
  const example = EXAMPLES[menu.selectedIndex - 1];
  if (example) change({ ...DEFAULTS, ...example[1] });
};

function followLink(): void {
  const linked = takeLinked();
  if (linked) change(linked);
}

fillMenus();
// Saved work comes first even under a link, so that Undo brings it back.
change(loadSaved() ?? { ...EXAMPLES[0]?.[1], tab: "reduce" });
followLink();
window.onhashchange = followLink;
