// Everything that a link or a reload brings back.

export const TABS = ["reduce", "step", "compile", "run", "prove"] as const;
export type Tab = (typeof TABS)[number];

export const DEFAULTS = {
  tab: "reduce",
  text: "S K K x",
  prelude: "off",
  view: "tree",
  strategy: "normal",
  compiled: "off",
  /** The steps taken so far, between commas. */
  moves: "",
  basis: "",
  input: "",
  io: "lazyk",
  formula: "(a -> b) -> (b -> c) -> a -> c",
  classical: "off",
  shortest: "off",
};
export type State = typeof DEFAULTS;

const KEYS = Object.keys(DEFAULTS) as (keyof State)[];
const STORAGE_KEY = "ski";

export function encode(state: State): string {
  const changed = KEYS.filter((key) => key === "text" || state[key] !== DEFAULTS[key]);
  return new URLSearchParams(changed.map((key) => [key, state[key]])).toString();
}

export function decode(text: string): State {
  const parameters = new URLSearchParams(text);
  const state = { ...DEFAULTS };
  for (const key of KEYS) state[key] = parameters.get(key) ?? DEFAULTS[key];
  return state;
}

/** Storage may be full or forbidden, and the page works without it. */
function stored(action: () => string | null): string | null {
  try {
    return action();
  } catch {
    return null;
  }
}

export function save(state: State): void {
  stored(() => (localStorage.setItem(STORAGE_KEY, encode(state)), null));
}

export function loadSaved(): State | undefined {
  const text = stored(() => localStorage.getItem(STORAGE_KEY));
  return text === null ? undefined : decode(text);
}

/** The link is then cleared, so that a reload keeps later edits. */
export function takeLinked(): State | undefined {
  if (location.hash.length <= 1) return undefined;
  const state = decode(location.hash.slice(1));
  history.replaceState(null, "", location.pathname + location.search);
  return state;
}
