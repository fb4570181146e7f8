// The engine's errors and notes. Advice becomes a button, or is left out if the page has no way to follow it.
import { button, byId, element } from "./dom";
import type { Editor } from "./editor";
import type { Advice, Message } from "./engine/protocol";
import type { Offer } from "./notice";
import { change, content, documents, go } from "./page";
import type { Key, WorkTab } from "./work/content";

/** By the engine's name for an option, the key that is also the id of its control. */
const CONTROLS: Record<string, Key> = { prelude: "prelude", loose: "loose", classical: "classical", convention: "io", format: "from" };

/** By command, the tab and its text. */
const PLACES: Record<string, [WorkTab, Key]> = {
  verify: ["verify", "derivation"], equiv: ["compare", "equation"], prove: ["prove", "formula"], run: ["run", "text"],
  solve: ["solve", "problem"],
};

function offerToSet({ action, name, value }: Advice): Offer | undefined {
  const key = CONTROLS[name];
  const control = key && byId(key);
  if (!key || !control?.offsetParent) return undefined;
  if (control instanceof HTMLSelectElement) {
    const option = action === "unset" ? control.options[0] : [...control.options].find((each) => each.value === value);
    return option && !option.selected ? { label: `Choose “${option.text}”`, action: () => change({ [key]: option.value }) } : undefined;
  }
  if (action !== "set" || content()[key] === "on") return undefined;
  return { label: `Tick “${control.parentElement?.textContent.trim()}”`, action: () => change({ [key]: "on" }) };
}

function offerToMove({ name }: Advice, editor: Editor): Offer | undefined {
  const place = PLACES[name];
  // An answer belongs to its lesson, which gives advice of its own.
  if (!place || place[0] === documents.tab || documents.tab === "course") return undefined;
  const [tab, key] = place;
  const open = (): void => documents.openNew(tab, { [key]: editor.text, prelude: content().prelude });
  return { label: `Open this in ${byId(`${tab}-tab`).textContent}`, action: () => go(open) };
}

function offerToWrite({ value }: Advice, message: Message, editor: Editor): Offer {
  const { text } = editor;
  const range = editor.rangeOf(message);
  // The place is that of the text that the message was for.
  return { label: `Did you mean “${value}”?`, action: () => range && editor.text === text && editor.replace(range, value) };
}

function buttonsFor(message: Message, editor: Editor): HTMLElement[] {
  return (message.advice ?? []).flatMap((advice) => {
    const offer = advice.action === "write" ? offerToWrite(advice, message, editor)
      : advice.action === "use" ? offerToMove(advice, editor) : offerToSet(advice);
    return offer ? [adviceButton(offer, editor)] : [];
  });
}

/** The button goes with its message, so the keyboard's focus needs another place. */
export const adviceButton = ({ label, action }: Offer, editor: Editor): HTMLElement => button(label, () => (action(), editor.focus()), "advice");

/** Also underlines the errors in `editor`. */
export function listMessages(id: string, editor: Editor, errors: Message[], notes: Message[]): void {
  const item = (kind: string, message: Message): HTMLElement =>
    element("li", kind, (message.line ? `Line ${message.line}: ` : "") + message.message, ...buttonsFor(message, editor));
  byId(id).replaceChildren(...errors.map((error) => item("error", error)), ...notes.map((note) => item("note", note)));
  editor.underline(errors);
}
