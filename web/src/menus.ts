// The header's lists of examples and of saved work. They are dialogs, where a key moves the focus and chooses nothing.
import { lessonOf } from "./course/lessons";
import { button, byId, countOfSteps, element, onPress } from "./dom";
import { type Example, EXAMPLES } from "./examples";
import { documents, go } from "./page";
import { saved } from "./storage";
import { type Kind, kindOf, KINDS, movesOf } from "./work/content";
import { titleOf } from "./work/exercises";
import type { SavedDocument } from "./work/saved";

const HEADINGS: Record<Kind, string> = {
  term: "Terms and programs", equation: "Equations", derivation: "Derivations", formula: "Formulas",
  problem: "Puzzles", exercise: "Exercises that you wrote", answer: "Answers",
};
const LONGEST_NAME = 60;

const examples = byId<HTMLDialogElement>("examples");
const savedWork = byId<HTMLDialogElement>("saved");

export const openExample = ([, { tab = "reduce", ...values }]: Example): void => documents.openNew(tab, values);

/** Empty if there is nothing in it. */
function nameOf(document: SavedDocument): string {
  const { content } = document;
  const kind = kindOf(document);
  if (kind === "exercise") return titleOf(content.authored);
  const lines = (content[KINDS[kind][0]].trim() || content.input.trim()).split("\n");
  // A text ends with its term, and a derivation starts with it.
  const statements = lines.filter((line) => /^[^\s#]/.test(line));
  const line = (kind === "derivation" ? statements[0] : statements.at(-1)) ?? lines[0] ?? "";
  const name = kind === "answer" && line ? `${titleOf(lessonOf(content)?.text ?? "")}: ${line}` : line;
  return name.length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME).join("")}…` : name;
}

function rowOf(document: SavedDocument): HTMLElement {
  const { id, time, isDeleted, content } = document;
  const name = nameOf(document);
  const steps = movesOf(content).length;
  // Answers from before documents had times are sorted by small numbers.
  const when = time > 1e9 ? new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) : "";
  const details = [steps && countOfSteps(steps), when].filter(Boolean).join(" · ");
  const open = button("", () => (savedWork.close(), go(() => documents.openSaved(id))), "entry");
  open.append(element("code", "", name), " ", element("span", "hint", details));
  open.ariaCurrent = id === documents.savedId() ? "true" : null;
  const verb = isDeleted ? "Restore" : "Delete";
  const toggle = button(verb, () => {
    go(() => documents.setDeleted(id, !isDeleted));
    listSavedWork();
    // A held key must not go on to the next row.
    byId("close-saved").focus({ preventScroll: true });
  });
  toggle.ariaLabel = `${verb} ${name}`;
  return element("li", "", open, toggle);
}

function eraseDeleted(): void {
  if (!confirm("Erase the deleted documents for good?")) return;
  saved.eraseDeleted();
  listSavedWork();
}

function listSavedWork(): void {
  const all = saved.all().filter(nameOf);
  const section = (heading: string, members: SavedDocument[], ...more: Node[]): Node[] =>
    (members.length ? [element("h3", "", heading), element("ul", "", ...members.map(rowOf)), ...more] : []);
  byId("saved-list").replaceChildren(
    ...(all.length ? [] : [element("p", "hint", "What you type is saved here.")]),
    ...Object.entries(HEADINGS).flatMap(([kind, heading]) => section(heading, all.filter((each) => !each.isDeleted && kindOf(each) === kind))),
    ...section("Deleted", all.filter((each) => each.isDeleted), button("Erase these for good", eraseDeleted)),
  );
}

byId("example-list").append(...EXAMPLES.map((example) =>
  element("li", "", button(example[0], () => (examples.close(), go(() => openExample(example))), "entry"))));
onPress("open-examples", () => examples.showModal());
onPress("open-saved", () => (listSavedWork(), savedWork.showModal()));
addEventListener("storage", () => savedWork.open && listSavedWork());
// The backdrop is part of the dialog, and its content is in an element of its own.
for (const dialog of [examples, savedWork]) dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
