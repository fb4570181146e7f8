// What a document holds, and the part of that which each tab shows. A link is that part, as a query string.
import { givenOut, withoutHiddenChecks } from "./exercises";

export const TABS = ["reduce", "step", "trees", "compile", "run", "compare", "verify", "prove", "solve", "course", "help"] as const;
export type Tab = (typeof TABS)[number];
export type WorkTab = Exclude<Tab, "help">;

/** A link leaves out what has these values, so they can never change. */
export const DEFAULTS = {
  text: "S K K x",
  prelude: "off",
  view: "tree",
  strategy: "normal",
  /** A second strategy, whose steps are shown beside those of the first. */
  beside: "",
  /** A type system, or the strategy of an evaluation. */
  tree: "simple",
  speed: "normal",
  shape: "tree",
  compiled: "off",
  /** The steps taken so far, between commas. */
  moves: "",
  basis: "",
  input: "",
  io: "lazyk",
  from: "auto",
  equation: "S K K = I",
  derivation: "S K K x\n-> K x (K x)\n-> x",
  loose: "off",
  /** The strategy that a derivation has to follow, if any. */
  order: "",
  indices: "auto",
  formula: "(a -> b) -> (b -> c) -> a -> c",
  classical: "off",
  shortest: "off",
  problem: "forall x y z. b x y z = x (y z),\nforall x. m x = x x\n|- exists x. a x = x",
  /** One of the course, "shared" for the homework in `exercise`, or "own" for that in `authored`. */
  lesson: "",
  exercise: "",
  answer: "",
  authored: "",
  /** What `authored` is given out under, if it has no id of its own. */
  exerciseId: "",
  /** The author's own answer, which no link has. */
  solution: "",
};
export type Content = typeof DEFAULTS;
export type Key = keyof Content;

/** The first key of a kind is the text that is in the main editor. */
export const KINDS = {
  term: ["text", "prelude", "view", "strategy", "beside", "tree", "speed", "shape", "compiled", "moves", "basis", "input", "io", "from"],
  equation: ["equation", "prelude"],
  derivation: ["derivation", "prelude", "loose", "order", "indices"],
  formula: ["formula", "classical", "shortest"],
  problem: ["problem", "prelude"],
  answer: ["answer", "lesson", "exercise"],
  exercise: ["solution", "lesson", "authored", "exerciseId"],
} as const satisfies Record<string, readonly Key[]>;
export type Kind = keyof typeof KINDS;

const SHOWN: Record<WorkTab, readonly Key[]> = {
  reduce: ["text", "prelude", "view"],
  step: ["text", "prelude", "strategy", "beside", "speed", "shape", "compiled", "moves"],
  trees: ["text", "prelude", "tree"],
  compile: ["text", "prelude", "basis"],
  run: ["text", "prelude", "input", "io", "from"],
  compare: KINDS.equation,
  verify: KINDS.derivation,
  prove: KINDS.formula,
  solve: KINDS.problem,
  course: ["lesson", "exercise", "answer"],
};

/** What is typed or chosen step by step. The other keys are settings. */
export const WORK: readonly Key[] = ["text", "moves", "input", "equation", "derivation", "formula", "problem", "answer", "authored", "solution"];

/** Some content, and the tab that it is on. */
export interface View {
  tab: WorkTab;
  content: Content;
}

export const workTabNamed = (name: unknown): WorkTab | undefined => TABS.find((tab): tab is WorkTab => tab === name && tab !== "help");

export function kindOf({ tab, content }: View): Kind {
  if (tab === "course") return content.lesson === "own" ? "exercise" : "answer";
  if (tab === "solve") return "problem";
  return tab === "compare" ? "equation" : tab === "verify" ? "derivation" : tab === "prove" ? "formula" : "term";
}

/** Tabs with the same first tab show one document. */
export const firstTabLike = (tab: WorkTab): WorkTab => (SHOWN[tab][0] === "text" ? "reduce" : tab);

/** Takes from `values` what belongs on the tab's kind of document, and nothing else. */
export function viewOf(tab: WorkTab, values: Partial<Record<Key, unknown>>): View {
  const view = { tab, content: { ...DEFAULTS, lesson: values.lesson === "own" && tab === "course" ? "own" : "" } };
  for (const key of KINDS[kindOf(view)]) {
    const value = values[key];
    if (typeof value === "string") view.content[key] = value;
  }
  return view;
}

export const ownValues = (view: View): Partial<Content> => Object.fromEntries(KINDS[kindOf(view)].map((key) => [key, view.content[key]]));

/** An exercise that is being written is given out as its students see it. */
export function linkOf(view: View): string {
  const isAuthored = kindOf(view) === "exercise";
  const content = isAuthored ? { ...DEFAULTS, lesson: "shared", exercise: withoutHiddenChecks(givenOut(view.content)) } : view.content;
  const keys = SHOWN[view.tab].filter((key, index) => index === 0 || content[key] !== DEFAULTS[key]);
  return new URLSearchParams([["tab", view.tab], ...keys.map((key) => [key, content[key]])]).toString();
}

export const linkWithoutAnswer = ({ tab, content }: View): string => linkOf({ tab, content: { ...content, answer: "" } });

/**
 * The documents in a link, with that of its own tab first. There are several only in the links and drafts of
 * releases that put every tab's text into one.
 */
export function viewsIn(link: string): [View, ...View[]] {
  const values = Object.fromEntries(new URLSearchParams(link));
  const own = viewOf(workTabNamed(values.tab) ?? "reduce", values);
  const others = [
    ...([values.moves ? "step" : "reduce", "compare", "verify", "prove", "course"] as const).map((tab) => viewOf(tab, values)),
    ...(values.lesson === "own" ? [] : [viewOf("course", { ...values, lesson: "own" })]),
  ];
  return [own, ...others.filter((view) => kindOf(view) !== kindOf(own) && (hasWork(view) || view.content.exercise !== ""))];
}

export const movesOf = ({ moves }: Content): string[] => moves.split(",").filter(Boolean);

export const hasWork = ({ content }: View): boolean => WORK.some((key) => content[key] !== DEFAULTS[key]);
