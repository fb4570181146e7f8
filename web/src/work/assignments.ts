// Several exercises that are given out in one link, and handed in as one file.
import { valueIn, withoutHiddenChecks } from "./exercises";
import { type Backing, Store } from "./store";

export interface Assignment {
  title: string;
  /** `name` is what `ski check` finds the answer by. */
  exercises: { name: string; text: string }[];
}

function checkAssignment(value: Partial<Assignment> | null): Assignment | undefined {
  const { title, exercises } = value ?? {};
  if (typeof title !== "string" || !Array.isArray(exercises) || exercises.length === 0) return undefined;
  const isExercise = (each: Partial<Assignment["exercises"][0]> | null): boolean =>
    typeof each?.name === "string" && typeof each.text === "string" && !each.name.includes("\n");
  return exercises.every(isExercise) ? { title, exercises } : undefined;
}

/** By title, so that a corrected assignment replaces the last. */
export const assignmentStore = (backing: Backing | undefined): Store<Assignment> => new Store(backing, "assignment", checkAssignment);

/** The students' version of a teacher's files, in the order in which `ski check` takes them. */
export function assignmentOf(title: string, files: { name: string; text: string }[]): Assignment {
  const exercises = [...files].sort((a, b) => (a.name < b.name ? -1 : 1)).map(({ name, text }) => {
    const stem = name.replace(/\.[^.]*$/, "");
    const id = valueIn(text, "id") ? "" : `id: ${title}/${stem}\n`;
    return { name: valueIn(text, "name").split(/[\s#]/)[0] || stem, text: id + withoutHiddenChecks(text) };
  });
  return { title, exercises };
}

export const linkToAssignment = (assignment: Assignment): string =>
  new URLSearchParams({ tab: "course", assignment: JSON.stringify(assignment) }).toString();

/** Null if the link has none, and nothing if it is damaged. */
export function assignmentIn(link: string): Assignment | null | undefined {
  const json = new URLSearchParams(link).get("assignment");
  try {
    return json === null ? null : checkAssignment(JSON.parse(json) as Partial<Assignment> | null);
  } catch {
    return undefined;
  }
}

/** A section for each exercise, which `ski check` reads apart from the others. */
export const fileOfAnswers = ({ exercises }: Assignment, answerTo: (exercise: string) => string): string =>
  exercises.map(({ name, text }) => `# exercise: ${name}\n${answerTo(text).trimEnd()}\n`).join("\n");
