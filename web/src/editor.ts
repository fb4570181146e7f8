import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { byId, element, withoutAdvice } from "./dom";
import type { Message } from "./protocol";

const WORD = /^(?:(?!λ)[\p{L}\p{N}_'])+/u;

const language = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^(#|--).*/)) return "comment";
    if (stream.match(/^"(\\.|[^"\\])*"?/)) return "string";
    if (stream.match(/^(\\|λ|->|→|\.|=|let\b|in\b)/)) return "keyword";
    if (stream.match(WORD)) return /^[SKIBCWι]+$/.test(stream.current()) ? "atom" : null;
    stream.next();
    return null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, class: "token-comment" },
  { tag: tags.string, class: "token-text" },
  { tag: tags.keyword, class: "token-binder" },
  { tag: tags.atom, class: "token-combinator" },
]);

export class Editor {
  private readonly view: EditorView;

  constructor(onEdit: (text: string) => void) {
    this.view = new EditorView({
      parent: byId("editor"),
      extensions: [
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        bracketMatching(),
        language,
        syntaxHighlighting(colours),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Term or program" }),
        EditorView.updateListener.of((update) => update.docChanged && onEdit(update.state.doc.toString())),
      ],
    });
  }

  /** Can be undone, so choosing an example or following a link loses no work. */
  setText(text: string): void {
    if (text === this.view.state.doc.toString()) return;
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  /** Lists the messages, and underlines the errors that have a place. */
  showMessages(errors: Message[], notes: Message[] = []): void {
    const item = (kind: string, { message, line }: Message): HTMLElement =>
      element("li", kind, (line ? `Line ${line}: ` : "") + withoutAdvice(message));
    byId("messages").replaceChildren(
      ...errors.map((error) => item("error", error)),
      ...notes.map((note) => item("note", note)),
    );
    this.view.dispatch(setDiagnostics(this.view.state, errors.flatMap((error) => this.locate(error))));
  }

  private locate({ message, line, column = 1 }: Message): Diagnostic[] {
    const text = this.view.state.doc;
    if (!line || line > text.lines) return [];
    const row = text.line(line);
    // Columns count code points, and the editor counts UTF-16 units.
    const characters = [...row.text];
    const before = characters.slice(0, Math.max(0, Math.min(column, characters.length) - 1)).join("");
    const rest = row.text.slice(before.length);
    const length = (WORD.exec(rest)?.[0] ?? [...rest][0] ?? "").length;
    const from = row.from + before.length;
    return [{ from, to: from + length, severity: "error", message }];
  }
}
