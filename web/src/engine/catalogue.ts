// The commands and their choices, which the build takes from the engine's own tables.
import catalogue from "../../generated/catalogue.json";

export type CommandName = keyof typeof catalogue.commands;

const { compile, run, steer } = catalogue.commands;

/** "best" only picks among these. */
export const ALGORITHMS = compile.algorithm.filter((name) => name !== "best");

export const TYPE_SYSTEMS = catalogue.commands.type.system;

export const STRATEGIES: Record<string, string> = {
  normal: "Normal order", applicative: "Applicative order", parallel: "Parallel", head: "Head only", name: "Call by name",
  value: "Call by value", need: "Call by need", "head-spine": "Head spine", "hybrid-normal": "Hybrid normal order",
  "hybrid-applicative": "Hybrid applicative order",
};

const strategiesAfter = (words: string): Record<string, string> =>
  Object.fromEntries(Object.entries(STRATEGIES).map(([name, label]) => [name, `${words} ${label.toLowerCase()}`]));

/** How long a step takes to show. */
export const STEP_MS: Record<string, number> = { slow: 2000, normal: 900, fast: 300 };

/** By the id of their menu. */
const CHOICES: Record<string, string[]> = {
  view: catalogue.views,
  strategy: steer.strategy,
  beside: ["", ...steer.strategy],
  order: ["", ...steer.strategy],
  tree: [...TYPE_SYSTEMS, ...steer.strategy.filter((name) => name !== "parallel")],
  indices: ["auto", "debruijn0", "debruijn"],
  speed: Object.keys(STEP_MS),
  shape: ["tree", "diagram"],
  basis: ["", ...compile.basis],
  io: run.io,
  from: ["auto", ...run.from.filter((name) => ["lazyk", "blc", "bcl", "unl"].includes(name))],
};

/** A choice without a label is shown by its name. */
const LABELS: Record<string, Record<string, string>> = {
  view: { tree: "Tree", shared: "With sharing", steps: "Every step", paths: "All paths", growth: "Growth", diagram: "λ-diagram" },
  speed: { slow: "Slow", normal: "Normal speed", fast: "Fast" },
  shape: { tree: "Tree", diagram: "λ-diagram" },
  strategy: STRATEGIES,
  beside: { "": "One strategy", ...strategiesAfter("Beside") },
  order: { "": "Steps in any order", ...strategiesAfter("Only") },
  tree: { simple: "Simple type", ml: "ML type", ...strategiesAfter("Evaluation:") },
  indices: { auto: "Named variables", debruijn0: "De Bruijn indices from 0", debruijn: "De Bruijn indices from 1" },
  basis: { "": "Each algorithm's own combinators", ski: "S, K and I", sk: "S and K", bckw: "B, C, K and W" },
  io: { lazyk: "Lazy K streams", bytes: "Lists of bytes", bits: "Lists of bits" },
  from: { auto: "Any notation", lazyk: "Lazy K text", blc: "Binary λ-calculus", bcl: "Binary combinatory logic", unl: "Unlambda" },
};

export function fillMenus(): void {
  for (const [id, names] of Object.entries(CHOICES)) {
    document.getElementById(id)?.append(...names.map((name) => new Option(LABELS[id]?.[name] ?? name, name)));
  }
}
