// Writing an exercise, and giving it out.
import { byId, download, onPress } from "../dom";
import { Editor, FOR_FILES } from "../editor";
import type { Reply } from "../engine/protocol";
import { listMessages } from "../messages";
import { copyLink, notify } from "../notice";
import { change, content, documents, go } from "../page";
import { kindOf } from "../work/content";
import { givenOut, newId, titleOf, valueIn } from "../work/exercises";

const TEMPLATE = `title: Double
task: Write \`double\`, which doubles a Church numeral.
hint: Apply the function twice as often.
name: double
allow: λ
for: n in 0, 1, 2, 5
check: double n = mul 2 n
smallest: 4
`;
const MAX_FILE_BYTES = 1 << 20;

const file = new Editor("authored", FOR_FILES, (authored) => change({ authored }, "typing"));

export const isAuthoring = (): boolean => kindOf(documents.current) === "exercise";

/** Safe on every system, and short enough. */
export const fileNameFor = (words: string): string => words.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu)?.join("-").slice(0, 60) ?? "";

export function showAuthoring(): void {
  byId("authoring").hidden = !isAuthoring();
  if (isAuthoring()) file.show(documents.current, "Exercise file", content().authored);
}

export function showExerciseMessages({ errors, notes, results }: Reply): void {
  listMessages("exercise-messages", file, errors, notes);
  byId("share-exercise").ariaDisabled = String(results.length === 0);
}

function openExercise(text: string): void {
  const exerciseId = valueIn(text, "id") || newId();
  go(() => documents.openNew("course", { lesson: "own", authored: givenOut({ authored: text, exerciseId }), exerciseId }));
  file.focus();
  byId("authoring").scrollIntoView({ block: "nearest" });
}

export const writeExercise = (): void => openExercise(TEMPLATE);

/** The author has to keep the id that students get. */
function prepareToGiveOut(): void {
  change({ authored: givenOut(content()) });
  go(() => documents.keep(), "settled");
}

export function shareExercise(): void {
  prepareToGiveOut();
  copyLink(documents.link(), "Copied the link for students. It has the exercise, and not your answer or any hidden check.");
}

/** As the engine reads a file: UTF-16 if it has that mark, and otherwise UTF-8. An error's message is for the user. */
export async function textOfFile(picked: File): Promise<string> {
  if (picked.size > MAX_FILE_BYTES) throw new Error(`${picked.name} is too large to be an exercise.`);
  try {
    const bytes = new Uint8Array(await picked.arrayBuffer());
    const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch (cause) {
    throw new Error(`${picked.name} could not be read as text. Save it as UTF-8.`, { cause });
  }
}

onPress("write-exercise", writeExercise);
onPress("share-exercise", shareExercise);
onPress("save-exercise", () => {
  prepareToGiveOut();
  download(`${fileNameFor(titleOf(content().authored)) || "untitled"}.exercise`, content().authored);
});

const picker = byId<HTMLInputElement>("exercise-picker");
onPress("open-exercise", () => picker.click());
picker.onchange = () => {
  const picked = picker.files?.[0];
  // Or choosing the same file again would be no change.
  picker.value = "";
  if (picked) textOfFile(picked).then(openExercise, (error: Error) => notify(error.message));
};
