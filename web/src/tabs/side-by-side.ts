// Two strategies on one term, each from its start.
import { countOfSteps, element, show } from "../dom";
import { STRATEGIES } from "../engine/catalogue";
import type { Ask } from "../engine/client";
import type { Call, Reply, Steering } from "../engine/protocol";

/** The engine describes no more lines than this. */
const MOST_STEPS = 60;
/** For a term that grows too fast to be followed so far. */
const FEWER_STEPS = 12;

function columnOf(strategy: string, { results, errors }: Reply): HTMLElement {
  const heading = element("h2", "", STRATEGIES[strategy] ?? strategy);
  const result = results[0] as Steering | undefined;
  if (!result) return element("section", "", heading, element("p", "absent", errors[0]?.message ?? ""));
  const { steps, text, stops_at } = result;
  const lines = [...steps.map(({ before }) => before), text].map((term, index) =>
    element("li", "", element("div", "term", term), element("span", "rule", steps[index - 1]?.rule ?? "")));
  const outcome = stops_at ? `${countOfSteps(steps.length)}, to ${stops_at}.` : `It goes on after ${countOfSteps(steps.length)}.`;
  return element("section", "", heading, element("p", "hint", outcome), Object.assign(element("ol", "", ...lines), { start: 0 }));
}

export async function showSideBySide(ask: Ask, strategies: string[], steer: (options: Call["options"]) => Call): Promise<void> {
  const columns: HTMLElement[] = [];
  for (const strategy of strategies) {
    const follow = (count: number): Promise<Reply> => ask(steer({ strategy, moves: Array<string>(count).fill(strategy).join() }));
    const reply = await follow(MOST_STEPS);
    columns.push(columnOf(strategy, reply.results.length ? reply : await follow(FEWER_STEPS)));
  }
  show("side-by-side", ...columns);
}
