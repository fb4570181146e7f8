// The list of lessons, homework and the user's own exercises.
import { button, byId, element } from "../dom";
import { content, documents, go } from "../page";
import { editor } from "../source";
import { saved } from "../storage";
import { linkOf, viewOf } from "../work/content";
import { lessonKey, titleOf, valueIn } from "../work/exercises";
import { allLessons, bestOf, COURSE, type Lesson, lessonOf, lessonsAround } from "./lessons";

interface Entry {
  key: string;
  part: string;
  title: string;
  /** Of the smallest right answer. A derivation or a type has 0. */
  leaves?: number;
  isOpen: boolean;
  open(): void;
}

/** What the list was last drawn from. Drawing it again would swallow a click that is under way. */
let drawn = "";

/** The next key is part of the answer, and must not press the button again. */
function startWork(open: () => void): void {
  go(open);
  editor.focus();
  byId("assignment").scrollIntoView({ block: "nearest" });
}

export const openLesson = ({ link }: Lesson): void => startWork(() => documents.openLink(linkOf(viewOf("course", link))));

/** Of several versions with one id and title, the latest. */
function ownExercises(): Entry[] {
  const all = saved.ofKind("exercise");
  const keys = all.map(({ content }) => valueIn(content.authored, "id") + titleOf(content.authored));
  return all.filter((_, index) => keys.indexOf(keys[index] ?? "") === index).map(({ id, content }) => ({
    key: id, part: "Written by you", title: titleOf(content.authored), isOpen: id === documents.savedId(), open: () => startWork(() => documents.openSaved(id)),
  }));
}

export function showContents(): void {
  const openKey = lessonKey(content());
  const entries = [...ownExercises(), ...allLessons().map((lesson): Entry => ({
    key: lesson.key + lesson.link.exercise, part: lesson.part, title: titleOf(lesson.text), leaves: bestOf(lesson)?.leaves,
    isOpen: lesson.key === openKey, open: () => openLesson(lesson),
  }))];
  const wanted = JSON.stringify(entries);
  if (drawn === wanted) return;
  drawn = wanted;
  const item = ({ title, leaves, isOpen, open }: Entry): HTMLElement => {
    const link = Object.assign(button(title, open, leaves === undefined ? "" : "solved"), { ariaCurrent: isOpen ? "true" : null });
    if (leaves !== undefined) link.append(element("span", "hint", leaves ? ` ✓ ${leaves}` : " ✓"));
    return element("li", "", link);
  };
  byId("lessons").replaceChildren(...[...new Set(entries.map(({ part }) => part))].flatMap((part) =>
    [element("h2", "", part), element("ul", "", ...entries.filter((entry) => entry.part === part).map(item))]));
  const open = lessonOf(content());
  const counted = open ? lessonsAround(open) : COURSE;
  byId("progress").textContent = `${counted.filter(bestOf).length} of ${counted.length} solved`;
}
