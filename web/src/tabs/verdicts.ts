// The Compare, Verify, Prove and Solve tabs.
import { capitalised, element, show, withWholeArrows } from "../dom";
import type { Ask } from "../engine/client";
import type { Comparison, Decision, Reply, Solution, Verdict, Verification } from "../engine/protocol";
import { content } from "../page";
import { checkReading, editor, liveCall } from "../source";

/** The first line of the text is the verdict, and the rest is why. `isYes` is null if nobody knows. */
export function verdictBlock({ text, read_as }: Verdict, isYes: boolean | null, ...more: Node[]): HTMLElement {
  const [verdict = "", ...reasons] = text.split("\n");
  return element("div", "judgement",
    element("p", `verdict ${isYes === null ? "unknown" : isYes ? "yes" : "no"}`, ...withWholeArrows(capitalised(verdict))),
    ...(read_as ? [element("p", "hint question", "Read as ", element("code", "", ...withWholeArrows(read_as)))] : []),
    ...(reasons.length ? [element("pre", "term tall", ...withWholeArrows(reasons.join("\n")))] : []),
    ...more);
}

/** A question that reached a limit has an error in place of a result. */
export const unanswered = ({ errors }: Reply): HTMLElement[] =>
  errors.filter((error) => !error.is_bad_input).map(({ message }) => verdictBlock({ text: `Unknown: ${message}` }, null));

export async function compare(ask: Ask): Promise<void> {
  const reply = await ask(liveCall("equiv"));
  checkReading(reply);
  const blocks = (reply.results as Comparison[]).map((each) => verdictBlock(each, each.result === "unknown" ? null : each.result === "equivalent"));
  show("comparison", ...blocks, ...unanswered(reply));
}

export async function verify(ask: Ask): Promise<void> {
  const { loose, order, indices } = content();
  const reply = await ask(liveCall("verify", { loose, from: indices, ...(order && { strategy: order }) }));
  const results = reply.results as Verification[];
  if (checkReading(reply)) {
    const places = results.filter(({ valid }) => valid === false).map(({ line, column }) => ({ line, column, message: "This is wrong." }));
    editor.underline(places.map((place) => ({ ...place, at: editor.restOfLine(place) })));
  }
  show("verification", ...results.map((each) => verdictBlock(each, each.valid)), ...unanswered(reply));
}

export async function solve(ask: Ask): Promise<void> {
  const reply = await ask(liveCall("solve", { timeout: "4" }));
  checkReading(reply);
  const blocks = (reply.results as Solution[]).map((each) => verdictBlock(each, each.result === "unknown" ? null : each.result === "proved"));
  show("solved", ...blocks, ...unanswered(reply));
}

function decisionBlock(decision: Decision): HTMLElement {
  const { provable, proof, steps = [] } = decision;
  if (!proof) return verdictBlock(decision, provable);
  const rows = steps.map(({ line, formula, rule }) =>
    element("tr", "", element("th", "", `${line}.`), element("td", "", ...withWholeArrows(formula)), element("td", "", rule)));
  return verdictBlock({ ...decision, text: "Provable" }, true,
    Object.assign(element("pre", "term large", proof), { tabIndex: 0 }),
    Object.assign(element("table", "hilbert", ...rows), { ariaLabel: "Hilbert proof" }));
}

export async function prove(ask: Ask): Promise<void> {
  const { formula, classical, shortest } = content();
  const reply = await ask({ command: "prove", text: formula, options: { classical, shortest, steps: "on", timeout: "4" } });
  checkReading(reply);
  show("proof", ...(reply.results as Decision[]).map(decisionBlock), ...unanswered(reply));
}
