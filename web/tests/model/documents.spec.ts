// Random sequences of what users do, in several browser tabs that share one storage.
// They use node:assert, since Playwright records each `expect` as a step, which is slow.
import assert from "node:assert/strict";
import { expect, test } from "@playwright/test";
import fc from "fast-check";
import { type Content, type Key, type Tab, TABS, WORK } from "../../src/work/content";
import { Documents, type HistoryEntry } from "../../src/work/documents";
import { SavedWork } from "../../src/work/saved";
import { MemoryStorage } from "./support";

/** What the user sees, stated apart from the code under test. */
function boxesOn(tab: Tab, { lesson }: Content): Key[] {
  const boxes: Record<Tab, Key[]> = {
    reduce: ["text"], step: ["text", "moves"], trees: ["text"], compile: ["text"], run: ["text", "input"], compare: ["equation"], verify: ["derivation"],
    prove: ["formula"], solve: ["problem"], course: lesson === "own" ? ["authored", "solution"] : ["answer"], help: [],
  };
  return boxes[tab];
}

const LINKS = [
  "text=theirs", "tab=step&text=theirs&moves=normal", "tab=compare", "tab=help", "tab=course", "tab=course&lesson=second",
  "tab=course&lesson=first&answer=theirs", "tab=course&lesson=shared&exercise=id:a%0Atask:old", "tab=course&lesson=shared&exercise=id:a%0Atask:new",
  "tab=prove&text=old&equation=old&lesson=first&answer=old&authored=old",
];

class BrowserTab {
  documents!: Documents;
  private readonly history: (HistoryEntry | null)[] = [];
  private place = -1;

  constructor(private readonly storage: MemoryStorage, readonly owner: string) {
    this.load();
    this.visit(() => this.documents.showTab("reduce"));
  }

  load() {
    this.documents = new Documents(new SavedWork(this.storage), this.owner, () => "first");
    this.documents.revisit(this.history[this.place] ?? null);
  }

  reload() {
    const texts = () => WORK.map((key) => this.documents.current.content[key]);
    const before = texts();
    this.load();
    assert.deepEqual(texts(), before, "a reload changes nothing");
  }

  visit(open: () => void) {
    open();
    this.history.splice(++this.place, Infinity, this.documents.historyEntry());
  }

  move(offset: number) {
    if (this.history[this.place + offset]) this.documents.revisit(this.history[(this.place += offset)]);
  }

  /** The browser may refuse this, so nothing may depend on it. */
  writeAddress() {
    this.history[this.place] = this.documents.historyEntry();
  }
}

class World {
  readonly storage = new MemoryStorage();
  readonly tabs = [new BrowserTab(this.storage, "0")];
  tab = this.tabs[0];
  /** By each text that was typed and not typed over, the browser tab that it was typed in. */
  readonly typed = new Map<string, string>();
  /** The texts that each undo history has seen last. */
  readonly undo = new WeakMap<object, string>();
  readonly copiedLinks: string[] = [];
  count = 0;

  get documents() { return this.tab.documents; }

  type(choice: number) {
    const { tab, current } = this.documents;
    const key = pick(boxesOn(tab, current.content), choice);
    if (!key) return;
    if (this.typed.get(current.content[key]) === this.tab.owner) this.typed.delete(current.content[key]);
    const text = `typed-${key}-${++this.count}.`;
    this.typed.set(text, this.tab.owner);
    this.documents.change({ [key]: text });
    this.undo.delete(current);
  }

  check() {
    const { tab, current } = this.documents;
    const texts = JSON.stringify(WORK.filter((key) => key !== "moves").map((key) => current.content[key]));
    assert.equal(this.undo.get(current) ?? texts, texts, "only typing changes a document's texts");
    this.undo.set(current, texts);

    // Students' links have the exercise that was authored.
    const shown = [...boxesOn(tab, current.content).filter((key) => key !== "solution"), ...(tab === "course" ? (["exercise"] as const) : [])];
    const leaked = (this.documents.link().match(/typed-[a-z]+-\d+\./g) ?? []).filter((text) => !shown.some((key) => current.content[key].includes(text)));
    assert.deepEqual(leaked, [], "a link has only what is shown");

    const saved = new SavedWork(new MemoryStorage(Object.fromEntries(this.storage.items)));
    const newcomer = new Documents(saved, "newcomer", () => "first");
    const reachable = saved.all().map(({ id }) => (newcomer.openSaved(id), JSON.stringify(newcomer.current))).join();
    assert.deepEqual([...this.typed.keys()].filter((text) => !reachable.includes(text)), [], "all that was typed can be reached");
  }
}

const pick = <T>(items: readonly T[], choice: number): T | undefined => items[choice % items.length];
const savedId = (world: World, choice: number) => pick(new SavedWork(world.storage).all(), choice)?.id ?? "";

const ACTIONS: Record<string, (world: World, choice: number) => void> = {
  type: (world, choice) => world.type(choice),
  setting: ({ documents }, choice) => documents.change(choice % 2 ? { speed: "fast" } : { prelude: choice % 4 ? "on" : "off" }),
  tab: ({ tab }, choice) => tab.visit(() => tab.documents.showTab(pick(TABS, choice) ?? "help")),
  example: ({ tab }) => tab.visit(() => tab.documents.openNew("step", { text: "example" })),
  author: ({ tab }) => tab.visit(() => tab.documents.openNew("course", { lesson: "own", authored: "template" })),
  link: ({ tab }, choice) => tab.visit(() => tab.documents.openLink(pick(LINKS, choice) ?? "")),
  copy: (world) => void world.copiedLinks.push(world.documents.link()),
  ownLink: ({ tab, copiedLinks }, choice) => tab.visit(() => tab.documents.openLink(pick(copiedLinks, choice) ?? "")),
  saved: (world, choice) => world.tab.visit(() => world.documents.openSaved(savedId(world, choice))),
  keep: ({ documents }) => documents.keep(),
  delete: (world, choice) => world.tab.visit(() => world.documents.setDeleted(savedId(world, choice), choice % 3 !== 0)),
  back: ({ tab }) => tab.move(-1),
  forward: ({ tab }) => tab.move(1),
  address: ({ tab }) => tab.writeAddress(),
  reload: ({ tab }) => tab.reload(),
  newBrowserTab: (world) => void world.tabs.push((world.tab = new BrowserTab(world.storage, String(world.tabs.length)))),
  otherBrowserTab: (world, choice) => void (world.tab = pick(world.tabs, choice) ?? world.tab),
};

test("whatever was typed can still be reached, and no link has more than its tab shows", () => {
  const names = fc.constantFrom(...Object.keys(ACTIONS), "type", "type", "type", "type", "tab");
  fc.assert(fc.property(fc.array(fc.tuple(names, fc.nat(100)), { minLength: 10, maxLength: 40, size: "max" }), (actions) => {
    const world = new World();
    for (const [name, choice] of actions) {
      ACTIONS[name](world, choice);
      world.check();
    }
  }), { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1000) });
});

test("a page that wakes after another of its browser tab has written keeps both texts", () => {
  const storage = new MemoryStorage();
  const [asleep, other] = [0, 1].map(() => new Documents(new SavedWork(storage), "same", () => ""));
  asleep.change({ text: "common" });
  other.showTab("reduce");
  other.change({ text: "left" });
  asleep.change({ text: "right" });
  expect(new SavedWork(storage).all().map(({ content }) => content.text)).toEqual(["right", "left"]);
});

test("a damaged item or history entry is passed over", () => {
  const values = ["", "null", "7", "{", '{"id":"a","tab":"help","content":{}}', '{"id":"b","tab":"step","content":{"text":3},"earlierSteps":[null]}'];
  const saved = new SavedWork(new MemoryStorage(Object.fromEntries(values.map((value, index) => [`ski.document.${index}`, value]))));
  expect(saved.all().map(({ content }) => content.text)).toEqual(["S K K x"]);
  expect(new Documents(saved, "", () => "").revisit({ tab: "step" })).toBe(false);
});
