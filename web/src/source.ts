// The editor that all the tabs share.
import { byId } from "./dom";
import { Editor, FOR_TERMS } from "./editor";
import type { Call, Message, Reply } from "./engine/protocol";
import { listMessages } from "./messages";
import { change, content, documents } from "./page";
import { type Key, type Kind, kindOf, KINDS } from "./work/content";

const ANSWER = { label: "Answer", hint: "Your answer is checked as you type. Type \\ for λ." };
const WORDS: Record<Kind, { label: string; hint: string }> = {
  term: { label: "Term or program", hint: "Type \\ for λ. One term or definition a line." },
  equation: { label: "Equation", hint: "Two terms with = between them, after any definitions." },
  derivation: { label: "Derivation", hint: "A term on each line, after -> or =." },
  formula: { label: "Formula", hint: "Write ~ & | -> <->, True and False, or a sequent a, b |- c." },
  problem: { label: "Problem", hint: "Any assumptions, then |- and a goal. Use forall, exists and &." },
  answer: ANSWER,
  exercise: { ...ANSWER, hint: "Try an answer here. It is in no link." },
};

const sourceKey = (): Key => KINDS[kindOf(documents.current)][0];
export const sourceText = (): string => content()[sourceKey()];
export const setSource = (text: string): void => change({ [sourceKey()]: text });

export const editor = new Editor("editor", FOR_TERMS, (text) => change({ [sourceKey()]: text }, "typing"));

export function showSource(): void {
  const kind = kindOf(documents.current);
  byId("source").hidden = documents.tab === "help";
  byId("prelude-choice").hidden = !KINDS[kind].some((key) => key === "prelude");
  byId("editor-hint").textContent = WORDS[kind].hint;
  editor.show(documents.current, WORDS[kind].label, sourceText());
}

/** A call about the editor's text, quick enough to make at every key. */
export function liveCall(command: Call["command"], options: Call["options"] = {}): Call {
  return { command, text: sourceText(), options: { prelude: content().prelude, timeout: "2", ...options } };
}

export function showMessages(errors: Message[], notes: Message[] = []): void {
  // A verdict has its question beside it.
  listMessages("messages", editor, errors, notes.filter(({ code }) => code !== "read_as"));
}

/** Shows what is wrong with the text, if anything is, and returns whether it could be read. */
export function checkReading(reply: Reply): boolean {
  const errors = reply.errors.filter((error) => error.is_bad_input);
  showMessages(errors, reply.notes);
  return errors.length === 0;
}
