// The Step tab.
import { byId, capitalised, countOfSteps, onPress, show } from "../dom";
import { liveClient } from "../engine/activity";
import { STEP_MS } from "../engine/catalogue";
import type { Ask } from "../engine/client";
import type { Call, Drawing, Steering } from "../engine/protocol";
import { change, content, documents, go } from "../page";
import { treePicture } from "../pictures/tree";
import { imageOf, Viewer } from "../pictures/viewer";
import { checkReading } from "../source";
import { movesOf } from "../work/content";
import { type Document, isSameStart, type Steps, stepsOf } from "../work/saved";
import { showDerivation } from "./derivation";
import { showSideBySide } from "./side-by-side";

/** While playing, each step rests for this part of its time. */
const REST = 0.25;

interface Shown {
  document: Document;
  start: Steps;
  result: Steering;
  drawing?: Drawing;
  /** The moves, and those after them that have been taken back. */
  furthest: string[];
}

const viewer = new Viewer("step-viewer", "step.svg");
/** The last derivation that the engine gave. If the next step fails, this stays. */
let shown: Shown | undefined;
let isPlaying = false;
/** Set when the user asks for a step, which then has to come into view. */
let isAwaited = false;
/** What `identify` has said of earlier steps, which are compared at every key. */
const identities = new WeakMap<Steps, string | undefined>();

const moves = (): string[] => movesOf(content());
const stepMilliseconds = (): number => STEP_MS[content().speed] ?? 0;
const shownHere = (): Shown | undefined => (shown?.document === documents.current && isSameStart(shown.start, content()) ? shown : undefined);

function steerCall({ text, prelude, compiled }: Steps, options: Call["options"]): Call {
  return { command: "steer", text, options: { prelude, beta: compiled === "on" ? "off" : "on", timeout: "2", "max-steps": "0", "max-output": "2M", ...options } };
}

/** The engine's word for the term that the steps start from, which no comment changes. */
async function identify(ask: Ask, steps: Steps): Promise<string | undefined> {
  if (!identities.has(steps)) identities.set(steps, (await ask(steerCall(steps, { identify: "on" }))).results[0]?.text);
  return identities.get(steps);
}

/** An edit puts the steps aside. They come back if the term is the same after all. */
async function resumeSteps(ask: Ask): Promise<void> {
  const { earlierSteps } = documents.current;
  if (content().moves || earlierSteps.length === 0) return;
  const now = await identify(ask, stepsOf(content()));
  for (const steps of now ? earlierSteps : []) {
    if ((await identify(ask, steps)) === now) return go(() => documents.resumeSteps(steps), "settled");
  }
}

function showPicture({ result, drawing }: Shown, before: Shown | undefined): void {
  const goesOn = before !== undefined && !before.drawing === !drawing;
  if (drawing) return viewer.show({ ...imageOf(drawing, "step-picture", "The term as a λ-diagram"), focus: { x: 0, y: 0 } }, goesOn);
  const isNext = goesOn && result.moves.length === before.result.moves.length + 1;
  const isAnimated = isNext && !matchMedia("(prefers-reduced-motion: reduce)").matches;
  const motion = isAnimated && result.tree_before ? { before: result.tree_before, milliseconds: stepMilliseconds() } : undefined;
  viewer.show(treePicture(result.tree, result.steps.at(-1), motion), goesOn);
}

function outlookOf({ next, redexes, stops_at }: Steering): string {
  if (next) return `next is ${next.rule}.${next.move.startsWith("@") ? " Or choose any redex by its head." : ""}`;
  return redexes.length === 0 && stops_at === "a normal form" ? "this is the normal form." : `this strategy stops here, at ${stops_at}.`;
}

function display(now: Shown, outlook: string): void {
  const { result } = now;
  const before = shownHere();
  shown = now;
  // Moves that made no step, or that the engine did not get to, would only make Back seem dead.
  if (content().moves !== result.moves.join()) change({ moves: result.moves.join() }, "settled");
  const lines = byId("lines");
  const hadFocus = lines.contains(document.activeElement) && document.activeElement !== lines;
  // A choice follows the steps that it was made on, whatever has been asked for since.
  showDerivation(lines, result, (move) => shownHere() === now && setMoves([...result.moves, move]));
  if (hadFocus) (lines.querySelector<HTMLElement>(".redex.next, .redex") ?? lines).focus({ preventScroll: true });
  showPicture(now, before);
  show("step-status", `Step ${result.moves.length}: ${outlook}`);
  showButtons(Boolean(result.next));
  if (isAwaited) byId("stepper").scrollIntoView({ block: "nearest" });
  isAwaited = false;
}

function showButtons(hasNext: boolean): void {
  // Not `disabled`, which would take the keyboard's focus away.
  byId("back").ariaDisabled = byId("restart").ariaDisabled = String(moves().length === 0);
  byId("forward").ariaDisabled = byId("play").ariaDisabled = String(!hasNext);
  const count = (shownHere()?.furthest.length ?? 0) - moves().length;
  Object.assign(byId("redo"), { hidden: count <= 0, textContent: `Redo ${countOfSteps(count)}` });
  if (!hasNext) pause();
}

/** For when the engine has not got to the last move. */
export function keepShownSteps(reason: string): void {
  const last = shownHere();
  pause();
  if (last) return display(last, `${reason}.`);
  show("step-status", `${capitalised(reason)}.`);
  showButtons(false);
}

export async function step(ask: Ask): Promise<void> {
  await resumeSteps(ask);
  const { strategy, beside, shape } = content();
  byId("step-viewer").hidden = beside !== "";
  byId("side-by-side").hidden = beside === "";
  const reply = await ask(steerCall(content(), { strategy, diagram: shape === "diagram" ? "on" : "off", moves: moves().join() }));
  const result = reply.results[0] as Steering | undefined;
  if (!checkReading(reply)) return showButtons(false);
  if (!result) return keepShownSteps(reply.errors[0]?.message ?? "");
  const before = shownHere()?.furthest ?? [];
  const furthest = result.moves.every((move, index) => move === before[index]) ? before : result.moves;
  display({ document: documents.current, start: stepsOf(content()), result, drawing: reply.drawing, furthest }, outlookOf(result));
  if (beside) await showSideBySide(ask, [strategy, beside], (options) => steerCall(content(), options));
  if (isPlaying) void liveClient.start(() => Promise.resolve(play()), stepMilliseconds() * (1 + REST));
}

function setMoves(all: string[]): void {
  isAwaited = true;
  change({ moves: all.join() });
}

function play(): void {
  change({ moves: [...moves(), content().strategy].join() });
  setPlaying(true);
}

function setPlaying(playing: boolean): void {
  isPlaying = playing;
  byId("play").textContent = playing ? "Pause" : "Play";
}

export const pause = (): void => setPlaying(false);

onPress("forward", () => setMoves([...moves(), content().strategy]));
onPress("back", () => setMoves(moves().slice(0, -1)));
onPress("restart", () => setMoves([]));
onPress("redo", () => {
  setMoves(shownHere()?.furthest ?? moves());
  byId("back").focus();
});
onPress("play", () => {
  isAwaited = true;
  if (isPlaying) change({});
  else play();
});

/** Every other change pauses the playing. */
export function changeSpeed(speed: string): void {
  const wasPlaying = isPlaying;
  change({ speed });
  setPlaying(wasPlaying);
}
