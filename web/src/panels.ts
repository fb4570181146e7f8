// What each tab but Step asks the engine, and how it shows the answers.
import { ALGORITHMS } from "./catalogue";
import type { Ask } from "./client";
import { byId, element, replyContent, showPicture, withoutAdvice } from "./dom";
import type { Editor } from "./editor";
import type { Call, Reply } from "./protocol";
import type { State } from "./state";

/** A call about the editor's text, quick enough to make at every key. */
export function liveCall(state: State, command: Call["command"], options: Call["options"] = {}): Call {
  return { command, text: state.text, options: { prelude: state.prelude, timeout: "2", ...options } };
}

/** Shows what is wrong with the text, if anything is, and returns whether it could be read. */
export function checkReading(editor: Editor, reply: Reply): boolean {
  const errors = reply.errors.filter(({ kind }) => kind === "bad_input");
  editor.showMessages(errors, reply.notes);
  return errors.length === 0;
}

export async function reduce(ask: Ask, state: State, editor: Editor): Promise<void> {
  const view = state.view === "tree" ? {} : { [state.view]: "on" };
  const drawing = await ask(liveCall(state, "draw", { dot: "on", "max-output": "2M", ...view }));
  showPicture("picture", drawing.svg);
  const isReadable = checkReading(editor, drawing);
  const calls: [string, Call][] = [
    ["type", liveCall(state, "type")],
    ["normal-form", liveCall(state, "eval")],
    ["lambda-form", liveCall(state, "eval", { to: "lambda" })],
  ];
  for (const [id] of calls) byId(id).replaceChildren(element("span", "absent", isReadable ? "…" : ""));
  if (!isReadable) return;
  for (const [id, call] of calls) byId(id).replaceChildren(...replyContent(await ask(call)));
}

export async function compile(ask: Ask, state: State, editor: Editor): Promise<void> {
  const basis = state.basis ? { basis: state.basis } : undefined;
  const results = [];
  for (const algorithm of ALGORITHMS) {
    const reply = await ask(liveCall(state, "compile", { algorithm, stats: "on", ...basis }));
    if (!checkReading(editor, reply)) break;
    const leaves = reply.errors.length ? undefined : reply.stats.reduce((sum, { leaves = 0 }) => sum + leaves, 0);
    results.push({ algorithm, reply, leaves });
  }
  const sizes = results.flatMap(({ leaves }) => leaves ?? []);
  const rows = results.map(({ algorithm, reply, leaves }) => {
    const bar = Object.assign(element("meter", ""), { max: Math.max(1, ...sizes), value: leaves ?? 0 });
    bar.ariaHidden = "true";
    return element("tr", leaves === Math.min(...sizes) ? "smallest" : "",
      element("th", "", algorithm),
      element("td", "", leaves?.toString() ?? "–"),
      element("td", "", bar),
      element("td", "", element("div", "term", ...replyContent(reply))));
  });
  byId("algorithms").replaceChildren(...rows);
}

/** Only checks the program, which runs when the user says so. */
export async function checkProgram(ask: Ask, state: State, editor: Editor): Promise<void> {
  checkReading(editor, await ask(liveCall(state, "draw", { "max-nodes": "1" })).then((reply) => ({ ...reply, notes: [] })));
}

export async function run(ask: Ask, state: State, editor: Editor): Promise<void> {
  const output = byId("output");
  const decoder = new TextDecoder();
  output.replaceChildren();
  byId("run-status").textContent = "Running…";
  const call = { ...liveCall(state, "run", { timeout: "0", io: state.io }), input: state.input };
  const reply = await ask(call, (bytes) => {
    output.append(decoder.decode(bytes, { stream: true }));
    output.scrollTop = output.scrollHeight;
  });
  checkReading(editor, reply);
  byId("run-status").textContent = withoutAdvice(reply.errors[0]?.message ?? `Finished with status ${reply.status}.`);
}

export async function prove(ask: Ask, state: State): Promise<void> {
  const options = { classical: state.classical, shortest: state.shortest, steps: "on", timeout: "4" };
  const reply = await ask({ command: "prove", text: state.formula, options });
  const result = reply.results[0];
  const [error] = reply.errors;
  const complaint = error && (error.column ? `Column ${error.column}: ` : "") + withoutAdvice(error.message);
  byId("proof").replaceChildren(
    result?.proof ?? result?.text ?? "",
    element("span", error ? "error" : "absent", complaint ?? reply.notes.map(({ message }) => `\n${withoutAdvice(message)}`).join("")),
  );
  byId("hilbert").textContent = result?.proof ? result.text : "";
}
