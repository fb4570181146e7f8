// The exercises of the course, and the homework that this browser's user has begun.
import { assignments, progress, saved } from "../storage";
import type { Assignment } from "../work/assignments";
import type { Content } from "../work/content";
import { lessonKey } from "../work/exercises";
import { bestFor, type Progress } from "../work/progress";

export interface Lesson {
  /** What answers and progress are kept under. */
  key: string;
  part: string;
  text: string;
  /** Opens it. */
  link: Pick<Content, "lesson" | "exercise">;
}

const PARTS: Record<string, string> = {
  rules: "The three rules", birds: "Birds", lambda: "λ", booleans: "Booleans", numerals: "Numerals",
  recursion: "Recursion", iota: "ι", proofs: "Proofs", order: "Evaluation order", typing: "Typing",
};

const files = import.meta.glob<string>("../../../course/*.exercise", { query: "?raw", import: "default", eager: true });

/** A file is named NUMBER-PART-NAME. Progress does not depend on the number, so lessons can be added. */
export const COURSE: Lesson[] = Object.entries(files).sort().map(([path, text]) => {
  const [, key = "", part = ""] = /\d+-(([a-z]+)-[^/]*)\.exercise$/.exec(path) ?? [];
  return { key, part: PARTS[part] ?? part, text, link: { lesson: key, exercise: "" } };
});

export function homework(exercise: string): Lesson {
  const link = { lesson: "shared", exercise };
  return { key: lessonKey(link), part: "Homework", text: exercise, link };
}

const lessonsOf = ({ title, exercises }: Assignment): Lesson[] => exercises.map(({ text }) => ({ ...homework(text), part: title }));

export const assignmentWith = ({ key }: Lesson): Assignment | undefined =>
  assignments.entries().map(([, each]) => each).find((each) => lessonsOf(each).some((lesson) => lesson.key === key));

/** Those of its assignment, or else the course. */
export function lessonsAround(lesson: Lesson): Lesson[] {
  const assignment = assignmentWith(lesson);
  return assignment ? lessonsOf(assignment) : COURSE;
}

export function lessonAfter(lesson: Lesson): Lesson | undefined {
  const all = lessonsAround(lesson);
  const index = all.findIndex(({ key }) => key === lesson.key);
  return index < 0 ? undefined : all[index + 1];
}

/** Assignments and other homework come first, each in the version of its last link. */
export function allLessons(): Lesson[] {
  const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => a.localeCompare(b);
  const assigned = assignments.entries().sort(byKey).flatMap(([, each]) => lessonsOf(each));
  const begun = progress.entries().sort(byKey).filter(([key]) => !assigned.some((lesson) => lesson.key === key));
  return [...assigned, ...begun.flatMap(([, { exercise }]) => (exercise ? [homework(exercise)] : [])), ...COURSE];
}

/** Nothing if the course has no such lesson. */
export function lessonOf({ lesson, exercise, authored }: Content): Lesson | undefined {
  if (lesson === "own") return { key: "own", part: "", text: authored, link: { lesson, exercise: "" } };
  return lesson === "shared" ? homework(exercise) : COURSE.find(({ key }) => key === lesson);
}

export const progressOf = ({ key }: Lesson): Progress => progress.get(key) ?? {};
export const bestOf = (lesson: Lesson): Progress["best"] => bestFor(progressOf(lesson), lesson.text);
export const nextLesson = (): string => (COURSE.find((lesson) => !bestOf(lesson)) ?? COURSE[0])?.key ?? "";

/** By the key of its lesson, the latest of each. */
export function savedAnswers(): Map<string, string> {
  return new Map(saved.ofKind("answer").reverse().map(({ content }) => [lessonKey(content), content.answer]));
}
