// Help for the mistakes that beginners make, in the words of the lesson.
import type { Ask } from "../engine/client";
import type { Exercise, Reply } from "../engine/protocol";
import type { Offer } from "../notice";
import { setSource } from "../source";
import { titleOf, valueIn } from "../work/exercises";
import { allLessons, bestOf, type Lesson } from "./lessons";
import { mark, markingIn } from "./marking";

export interface Hint {
  /** Backticks mark code. */
  text: string;
  offer?: Offer;
}

/** An answer that is not right. */
export interface Attempt {
  lesson: Lesson;
  exercise: Exercise;
  answer: string;
  reply: Reply;
}

/** The signs with which people write their working. */
const STEP_SIGN = /=|-+>+|[→↠⟶⇒▷]/;

const nameIn = (lesson: Lesson): string => valueIn(lesson.text, "name");

function onWorking({ lesson, answer, reply }: Attempt): Hint | undefined {
  const [, ...results] = answer.replace(/#.*/g, "").split(STEP_SIGN);
  const last = results.at(-1)?.trim();
  if (last && !/[;\n]/.test(last) && valueIn(lesson.text, "form") === "normal") {
    return { text: "Give only the term that you end with, without the steps to it.", offer: { label: "Keep only the last term", action: () => setSource(last) } };
  }
  const isEquation = [...reply.errors, ...reply.notes].some(({ advice = [] }) => advice.some(({ action }) => action === "use"));
  const name = nameIn(lesson);
  return isEquation ? { text: `An answer is a term, and not an equation. Write it alone${name && `, or as \`${name} = …\``}.` } : undefined;
}

function onRecursion({ lesson, exercise, reply }: Attempt): Hint | undefined {
  const { code, word } = markingIn(reply) ?? {};
  if (code !== "recursive") return undefined;
  if (exercise.allowed.includes("Y")) return { text: `Let \`Y\` supply it. Write \`${word} = Y (λself. …)\`, with \`self\` where you now use \`${word}\` inside.` };
  const name = nameIn(lesson) === word ? `\`${word}\` is what you are defining, so the right side cannot use it.` : `Leave \`${word}\` out of its own definition.`;
  return { text: exercise.allowed.includes("λ") ? `${name} To repeat something, use a numeral, or give a term itself as an argument, as \`x x\` does.` : name };
}

function onParameters({ lesson, exercise, reply }: Attempt): Hint | undefined {
  const { code, word } = markingIn(reply) ?? {};
  if (code !== "not_allowed" || word !== "λ" || valueIn(lesson.text, "form")) return undefined;
  return { text: `The task is to do without variables. Find a term made of \`${exercise.allowed.join(" ")}\` that does this when it is given the arguments.` };
}

async function onEarlierAnswer(ask: Ask, { lesson, answer, reply }: Attempt): Promise<Hint | undefined> {
  const marking = markingIn(reply);
  const words = [marking?.code === "not_allowed" && marking.word, ...[...reply.errors, ...reply.notes].map((message) => message.at)];
  const earlier = allLessons().find((other) => nameIn(other) && nameIn(other) !== nameIn(lesson) && words.includes(nameIn(other)) && bestOf(other));
  const best = earlier && bestOf(earlier);
  if (!earlier || !best) return undefined;
  // Written out, it needs none of its own definitions.
  const term = markingIn(await mark(ask, earlier, best.answer))?.read_as;
  const name = nameIn(earlier);
  return {
    text: `\`${name}\` is your answer to “${titleOf(earlier.text)}”. Each exercise starts afresh, so define it here too.`,
    offer: term ? { label: "Add its definition", action: () => setSource(`${name} = ${term}\n${answer}`) } : undefined,
  };
}

export async function hintFor(ask: Ask, attempt: Attempt): Promise<Hint | undefined> {
  if (attempt.exercise.kind !== "term") return undefined;
  return onRecursion(attempt) ?? onWorking(attempt) ?? onParameters(attempt) ?? (await onEarlierAnswer(ask, attempt));
}
