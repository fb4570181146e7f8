// What the page and its worker say to each other.
import type { CommandName } from "./catalogue";

/** Options are those of the command line, without their dashes. A flag is "on" or "off". */
export interface Call {
  command: CommandName;
  text: string;
  options: Record<string, string>;
  input?: string;
}

export interface Message {
  message: string;
  kind?: string;
  line?: number;
  column?: number;
}

/** Its place is in bytes of the term's UTF-8. */
export interface Redex {
  move: string;
  begin: number;
  end: number;
  rule: string;
}

export interface Result {
  text: string;
  dot?: string;
  proof?: string;
  redexes?: Redex[];
  next?: Redex | null;
}

export interface Reply {
  status: number;
  results: Result[];
  notes: Message[];
  errors: Message[];
  stats: { leaves?: number }[];
  /** The last result's DOT, drawn. */
  svg?: string;
}

export type WorkerMessage = { output: Uint8Array } | { reply: Reply } | { crash: string };
