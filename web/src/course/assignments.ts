// Giving out an assignment, opening its link, and handing it in.
import { byId, download, element, onPress } from "../dom";
import { liveClient } from "../engine/activity";
import { copyLink, notify } from "../notice";
import { documents } from "../page";
import { assignments, progress } from "../storage";
import { type Assignment, assignmentOf, fileOfAnswers, linkToAssignment } from "../work/assignments";
import { linkOf, viewOf } from "../work/content";
import { textOfFile } from "./authoring";
import { bestOf, homework, progressOf, savedAnswers } from "./lessons";

/** Opens its first exercise that is not solved. */
export function receiveAssignment(assignment: Assignment): void {
  assignments.set(assignment.title, assignment);
  const lessons = assignment.exercises.map(({ text }) => homework(text));
  for (const lesson of lessons) progress.set(lesson.key, { ...progressOf(lesson), exercise: lesson.text });
  const first = lessons.find((lesson) => !bestOf(lesson)) ?? lessons[0];
  documents.openLink(linkOf(viewOf("course", first?.link ?? {})));
}

/** `open` is the key of the lesson in the editor, and `answer` what stands there. */
export function handIn(assignment: Assignment, student: string, open: string, answer: string): void {
  const answers = savedAnswers().set(open, answer);
  const answerTo = (text: string): string => answers.get(homework(text).key) ?? "";
  download(`${student}.ski`, fileOfAnswers(assignment, answerTo));
  const missing = assignment.exercises.filter(({ text }) => !answerTo(text).trim()).length;
  if (missing) notify(`The file has no answer to ${missing} of the ${assignment.exercises.length} exercises.`);
}

const picker = byId<HTMLInputElement>("assignment-picker");
const title = byId<HTMLInputElement>("assignment-title");
/** The teacher's files, once the engine has read each. */
let chosen: { name: string; text: string }[] = [];

function showChosen(faults: string[]): void {
  byId("assignment-files").replaceChildren(
    ...faults.map((fault) => element("li", "error", fault)),
    ...chosen.map(({ name }) => name).sort().map((name) => element("li", "", name)));
  byId("share-assignment").ariaDisabled = String(chosen.length === 0);
}

function choose(files: File[]): void {
  void liveClient.start(async (ask) => {
    const read: typeof chosen = [];
    const faults: string[] = [];
    for (const file of files) {
      const text = await textOfFile(file).catch((error: Error) => void faults.push(error.message));
      if (text === undefined) continue;
      const [fault] = (await ask({ command: "check", exercise: text, options: { timeout: "3" } })).errors;
      if (fault) faults.push(`${file.name}, line ${fault.line}: ${fault.message}`);
      read.push({ name: file.name, text });
    }
    const names = assignmentOf("", read).exercises.map(({ name }) => name);
    const twice = names.find((name, index) => names.indexOf(name) !== index);
    if (twice) faults.push(`Two exercises have the name ${twice}. Each needs its own.`);
    chosen = faults.length ? [] : read;
    showChosen(faults);
  });
}

onPress("pick-assignment", () => picker.click());
picker.onchange = () => {
  const files = [...(picker.files ?? [])];
  // Or choosing the same files again would be no change.
  picker.value = "";
  choose(files);
};
onPress("share-assignment", () => {
  if (!title.value.trim()) return title.focus(), notify("Give it a title. Students' answers are kept under that.");
  copyLink(linkToAssignment(assignmentOf(title.value.trim(), chosen)), "Copied the link for students. It has no hidden check.");
});
showChosen([]);
