// The Step tab.
import type { Ask } from "./client";
import { byId, element, replyContent, showPicture } from "./dom";
import type { Editor } from "./editor";
import { checkReading, liveCall } from "./panels";
import type { Redex, Result } from "./protocol";
import type { State } from "./state";

/** What is clicked to contract a redex: its first word, or its λ. */
const HEAD = /^\(?(λ[^ .]*|[^ ()]+)/;

export const movesOf = (state: State): string[] => state.moves.split(",").filter(Boolean);

/** The term, cut at every redex's ends, with a button for each head. */
function clickableTerm({ text, redexes = [], next }: Result, onChoose: (move: string) => void): HTMLElement[] {
  const bytes = new TextEncoder().encode(text);
  const slice = (begin: number, end: number): string => new TextDecoder().decode(bytes.subarray(begin, end));
  const headEnd = ({ begin, end }: Redex): number =>
    begin + new TextEncoder().encode(HEAD.exec(slice(begin, end))?.[0]).length;
  const ends = redexes.flatMap((redex) => [redex.begin, headEnd(redex), redex.end]);
  const cuts = [...new Set([0, bytes.length, ...ends])].sort((a, b) => a - b);
  const covers = (redex: Redex | null | undefined, at: number): boolean => !!redex && redex.begin <= at && at < redex.end;

  const pieces = cuts.slice(0, -1).map((at, index) => {
    const content = slice(at, cuts[index + 1] ?? at);
    const redex = redexes.find(({ begin }) => begin === at);
    const piece = element(redex ? "button" : "span", redex ? "redex" : "", content);
    piece.classList.toggle("next", covers(next, at));
    if (redex) {
      piece.ariaLabel = `Contract ${slice(redex.begin, redex.end).slice(0, 80)}`;
      piece.onclick = () => onChoose(redex.move);
      piece.onpointerenter = piece.onfocus = () => highlight(redex);
      piece.onpointerleave = piece.onblur = () => highlight(undefined);
    }
    return piece;
  });
  function highlight(redex: Redex | undefined): void {
    pieces.forEach((piece, index) => piece.classList.toggle("chosen", covers(redex, cuts[index] ?? 0)));
  }
  return pieces;
}

/** Returns whether the strategy has another step to take. */
export async function step(ask: Ask, state: State, editor: Editor, onChoose: (move: string) => void): Promise<boolean> {
  const moves = movesOf(state);
  const options = { strategy: state.strategy, beta: state.compiled === "on" ? "off" : "on", "max-steps": "0" };
  const reply = await ask(liveCall(state, "steer", { ...options, moves: moves.join(",") }));
  const result = reply.results[0];
  const term = byId("step-term");
  const hadFocus = term.contains(document.activeElement);
  const isReadable = checkReading(editor, reply);
  term.replaceChildren(...(result ? clickableTerm(result, onChoose) : isReadable ? replyContent(reply) : []));
  if (hadFocus) (term.querySelector("button") ?? byId("back")).focus();
  showPicture("step-picture", reply.svg);

  const finish = result?.redexes?.length ? "this strategy stops here." : "this is the normal form.";
  const outlook = result?.next ? `next is ${result.next.rule}. Or click any underlined redex.` : finish;
  byId("step-status").textContent = result ? `Step ${moves.length}: ${outlook}` : "";
  // Not `disabled`, which would take the keyboard's focus away.
  byId("back").ariaDisabled = byId("restart").ariaDisabled = String(moves.length === 0);
  byId("forward").ariaDisabled = byId("play").ariaDisabled = String(!result?.next);
  return Boolean(result?.next);
}
