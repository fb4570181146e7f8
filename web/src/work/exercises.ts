// What the page needs of an exercise's file before the engine has read it.
import type { Content } from "./content";

/** With its indented lines, and one blank between words. Empty if the file has no such key. */
export function valueIn(exercise: string, key: "id" | "title" | "name" | "form"): string {
  const value = new RegExp(`^${key}[^\\S\\n]*:(.*(?:\\s*\\n[^\\S\\n]+.*)*)`, "im").exec(exercise)?.[1] ?? "";
  return value.trim().replace(/\s+/g, " ");
}

export const titleOf = (exercise: string): string => valueIn(exercise, "title") || valueIn(exercise, "name") || "Exercise";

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

const entriesFor = (key: string): RegExp => new RegExp(`^${key}[^\\S\\n]*:.*(?:\\s*\\n[^\\S\\n]+.*)*\\n?`, "gim");
const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}_']+/gu) ?? [];

/** For students. It still says that there are some. The values of a `for` that only they use go too. */
export function withoutHiddenChecks(exercise: string): string {
  const count = exercise.match(entriesFor("hidden"))?.length ?? 0;
  if (count === 0) return exercise;
  const used = wordsIn(exercise.match(entriesFor("check"))?.join() ?? "");
  const isUsed = (entry: string): boolean => wordsIn(entry.split(/\sin\s/)[0] ?? "").some((word) => used.includes(word));
  const rest = exercise.replace(entriesFor("hidden"), "").replace(entriesFor("for"), (entry) => (isUsed(entry) ? entry : ""));
  return `${rest.trimEnd()}\nomitted: ${count}\n`;
}
