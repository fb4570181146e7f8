// What the page and its worker say to each other.
import type { CommandName } from "./catalogue";

/** Options are those of the command line, without their dashes. A flag is "on" or "off". */
export interface Call {
  command: CommandName;
  text?: string;
  /** For `check`, to which `text` is then an answer. */
  exercise?: string;
  /** In place of `text`: the bytes of a .skb file. */
  program?: number[];
  options: Record<string, string>;
  input?: string;
}

/** As in `ski/result.h`. */
export interface Advice {
  action: "set" | "unset" | "raise" | "use" | "write";
  name: string;
  value: string;
}

export interface Message {
  message: string;
  code?: string;
  advice?: Advice[];
  is_bad_input?: boolean;
  /** "<editor>" or "<exercise>". */
  file?: string;
  /** From 1, or 0 if it has no place. */
  line?: number;
  column?: number;
  /** The text at that place, if the message is about more than a point. */
  at?: string;
}

/** Its place is in bytes of the term's UTF-8. */
export interface Redex {
  move: string;
  begin: number;
  end: number;
  rule: string;
}

/** A subterm that a step takes or places. A path has 0 for a function, and 1 for an argument or a body. */
export interface Part {
  path: string;
  begin: number;
  end: number;
  /** From 1. The redex's head has 0. */
  argument: number;
  dropped?: boolean;
  /** The path of the argument that this is a copy of. */
  from?: string;
}

export interface Step {
  before: string;
  rule: string;
  redexes: string[];
  taken: Part[];
  placed: Part[];
}

/** An application has no label. */
export interface TreeNode {
  path: string;
  label: string;
  constant: boolean;
}

export interface Result {
  text: string;
  dot?: string;
}

export interface Steering extends Result {
  redexes: Redex[];
  next: Redex | null;
  /** Those that made a step. */
  moves: string[];
  /** The last of them. */
  steps: Step[];
  tree: TreeNode[];
  tree_before?: TreeNode[];
  /** Without a next step: why, such as "a value". */
  stops_at?: string;
}

/** Each node comes after its premises. */
export interface DerivationTree extends Result {
  nodes: { judgement: string; rule: string; premises: number[]; fails: boolean }[];
  error?: Message;
}

export interface Verdict extends Result {
  /** The question. */
  read_as?: string;
}

export interface Comparison extends Verdict {
  result: "equivalent" | "different" | "unknown";
}

export interface Solution extends Verdict {
  result: "proved" | "refuted" | "unknown";
}

export interface Verification extends Verdict {
  valid: boolean | null;
  line?: number;
  column?: number;
}

export interface Decision extends Verdict {
  provable: boolean;
  proof?: string | null;
  steps?: { line: number; formula: string; rule: string }[];
}

export interface Exercise extends Result {
  title: string;
  task: string;
  hint: string;
  allowed: string[];
  given: string;
  kind: "term" | "derivation" | "type";
  /** What to write, unless it is a term. Backticks mark code. */
  instruction: string;
  points: number;
}

export interface Marking extends Verdict {
  right: boolean | null;
  code?: "not_allowed" | "recursive";
  word?: string;
  leaves?: number;
}

/** Sizes are in pixels. */
export interface Drawing {
  svg: string;
  width: number;
  height: number;
  /** Where its first node is. */
  startX: number;
}

export interface Reply {
  status: number;
  results: Result[];
  notes: Message[];
  errors: Message[];
  stats: { leaves?: number }[];
  /** The last result's DOT, drawn. */
  drawing?: Drawing;
}

export type WorkerMessage = { isReady: true } | { output: Uint8Array } | { reply: Reply } | { crash: string };
