// The Course tab: an exercise, and the marking of its answer.
import { byId, download, element, onPress, show, withCode } from "../dom";
import type { Ask } from "../engine/client";
import type { Exercise } from "../engine/protocol";
import { adviceButton } from "../messages";
import { notify } from "../notice";
import { content, documents, go } from "../page";
import { checkReading, editor, setSource, showMessages, sourceText } from "../source";
import { preferences } from "../storage";
import { unanswered, verdictBlock } from "../tabs/verdicts";
import { newId, titleOf } from "../work/exercises";
import { handIn } from "./assignments";
import { fileNameFor, isAuthoring, showAuthoring, showExerciseMessages } from "./authoring";
import { openLesson, showContents } from "./contents";
import { type Hint, hintFor } from "./hints";
import { assignmentWith, bestOf, COURSE, type Lesson, lessonAfter, lessonOf, savedAnswers } from "./lessons";
import { mark, markingIn, markTheRest } from "./marking";
import { hintOnVersions, recordHomework } from "./versions";

/** The task is drawn only when this changes, since drawing it would close its hint. */
let shown: { owner: object; text?: string; exercise?: Exercise } = { owner: {} };

const nameBox = byId<HTMLInputElement>("student");

const prose = (text: string): HTMLElement[] => text.split("\n\n").map((paragraph) => element("p", "", ...withCode(paragraph)));

const hintBlock = ({ text, offer }: Hint): HTMLElement => element("p", "help-line", ...withCode(text), ...(offer ? [adviceButton(offer, editor)] : []));

function showTask(lesson: Lesson, { task, hint, allowed, given, instruction, points }: Exercise): void {
  const number = COURSE.indexOf(lesson) + 1;
  byId("assignment").replaceChildren(
    element("h2", "", (number ? `${number}. ` : "") + titleOf(lesson.text)),
    ...(assignmentWith(lesson) ? [element("p", "hint", `${points} ${points === 1 ? "point" : "points"}`)] : []),
    ...prose(task),
    ...(given ? [element("pre", "term tall", given)] : []),
    element("p", instruction ? "" : "hint", ...(instruction ? withCode(instruction) : ["You may use ", element("code", "", allowed.join(" "))])),
    ...(hint ? [element("details", "", element("summary", "", "Hint"), ...prose(hint))] : []),
  );
}

const showProblem = (text: string): void => byId("assignment").replaceChildren(element("p", "error", text));

function showButtons(lesson: Lesson | undefined): void {
  const best = lesson && bestOf(lesson);
  byId("next-lesson").hidden = !lesson || !lessonAfter(lesson);
  byId("best-answer").hidden = !best || best.answer === sourceText();
  byId("handing-in").hidden = !lesson || isAuthoring();
  const isAssigned = Boolean(lesson && assignmentWith(lesson));
  byId("save-answer").textContent = isAssigned ? "Download all answers" : "Download answer";
  byId("save-answer").ariaDisabled = String(!isAssigned && !sourceText().trim());
}

/** All that needs no engine. */
export function showCourse(): void {
  const lesson = lessonOf(content());
  if (lesson) recordHomework(lesson);
  if (shown.owner !== documents.current) {
    shown = { owner: documents.current };
    byId("assignment").replaceChildren(element("h2", "", lesson ? titleOf(lesson.text) : ""));
  }
  if (!lesson) showProblem(`The course has no lesson called “${content().lesson}”. Choose one from the list.`);
  const hint = lesson && hintOnVersions(lesson);
  byId("versions").replaceChildren(...(hint ? [hintBlock(hint)] : []));
  showAuthoring();
  showButtons(lesson);
  showContents();
}

async function readExercise(ask: Ask, lesson: Lesson): Promise<Exercise | undefined> {
  if (shown.text === lesson.text) return shown.exercise;
  const reply = await ask({ command: "check", exercise: lesson.text, options: { timeout: "3" } });
  const exercise = reply.results[0] as Exercise | undefined;
  shown = { owner: documents.current, text: lesson.text, exercise };
  if (isAuthoring()) showExerciseMessages(reply);
  if (exercise) showTask(lesson, exercise);
  else showProblem(`This exercise cannot be read: ${reply.errors[0]?.message}`);
  return exercise;
}

async function showMarking(ask: Ask, lesson: Lesson, exercise: Exercise, answer: string): Promise<void> {
  const reply = await mark(ask, lesson, answer);
  const marking = markingIn(reply);
  // It may have come in a link, and that may be someone else's.
  if (marking?.right && !isAuthoring() && !savedAnswers().get(lesson.key)) go(() => documents.keep(), "settled");
  const hint = marking?.right ? undefined : await hintFor(ask, { lesson, exercise, answer, reply });
  // A hint says better what an error would.
  checkReading(hint ? { ...reply, errors: [] } : reply);
  if (hint) editor.underline(reply.errors);
  show("marking", ...(marking ? [verdictBlock(marking, marking.right)] : unanswered(reply)), ...(hint ? [hintBlock(hint)] : []));
}

export async function course(ask: Ask): Promise<void> {
  const lesson = lessonOf(content());
  const answer = sourceText();
  const exercise = lesson && (await readExercise(ask, lesson));
  if (lesson && exercise && answer.trim()) {
    await showMarking(ask, lesson, exercise, answer);
  } else {
    showMessages([]);
    show("marking");
  }
  showContents();
  await markTheRest(ask, lesson, answer);
  showButtons(lesson);
  showContents();
}

/** A teacher puts a whole class's files into one folder, so those of two students never have the same name. */
function studentName(): string {
  if (!preferences.get("tag")) preferences.set("tag", newId().slice(-5));
  return [fileNameFor(preferences.get("name") ?? ""), preferences.get("tag")].filter(Boolean).join("-");
}

const withLesson = (action: (lesson: Lesson) => void) => (): void => {
  const lesson = lessonOf(content());
  if (lesson) action(lesson);
};

onPress("next-lesson", withLesson((lesson) => openLesson(lessonAfter(lesson) ?? lesson)));
onPress("best-answer", withLesson((lesson) => (setSource(bestOf(lesson)?.answer ?? sourceText()), editor.focus())));
onPress("save-answer", withLesson((lesson) => {
  const assignment = assignmentWith(lesson);
  if (!assignment) return download(`${fileNameFor(titleOf(lesson.text)) || "answer"}-${studentName()}.ski`, `${sourceText()}\n`);
  if (fileNameFor(nameBox.value)) return handIn(assignment, studentName(), lesson.key, sourceText());
  nameBox.focus();
  notify("Type your name first. The file is named after you.");
}));

nameBox.value = preferences.get("name") ?? "";
nameBox.oninput = () => preferences.set("name", nameBox.value);
