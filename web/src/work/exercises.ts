// What the page needs of an exercise's file before the engine has read it.
import type { Content } from "./content";

/** With its indented lines, and one blank between words. Empty if the file has no such key. */
export function valueIn(exercise: string, key: "id" | "title" | "name" | "form"): string {
  const value = new RegExp(`^${key}[^\\S\\n]*:(.*(?:\\s*\\n[^\\S\\n]+.*)*)`, "im").exec(exercise)?.[1] ?? "";
  return value.trim().replace(/\s+/g, " ");
}

export const titleOf = (exercise: string): string => valueIn(exercise, "title") || "Exercise";

/** FNV-1a. Progress is stored under it, so it can never change. */
export function hashOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(36);
}

/** What an answer belongs to. Homework without an id is known by its whole text. */
export function lessonKey({ lesson, exercise }: Pick<Content, "lesson" | "exercise">): string {
  if (lesson !== "shared") return lesson;
  const id = valueIn(exercise, "id");
  return id ? `shared-id-${id}` : `shared-${hashOf(exercise)}`;
}

export const newId = (): string => [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");

/** The exercise that is being written. It gets an id, so that students keep their answers if it is corrected. */
export const givenOut = ({ authored, exerciseId }: Pick<Content, "authored" | "exerciseId">): string =>
  (valueIn(authored, "id") ? authored : `id: ${exerciseId}\n${authored}`);

/** For students. It still says that there are some. */
export function withoutHiddenChecks(exercise: string): string {
  const entry = /^hidden[^\S\n]*:.*(?:\s*\n[^\S\n]+.*)*\n?/gim;
  const count = exercise.match(entry)?.length ?? 0;
  return count ? `${exercise.replace(entry, "").trimEnd()}\nomitted: ${count}\n` : exercise;
}
