// Makes the page show the open document, and has the open tab ask the engine about it.
import { addressLink, isEmbedded, onArrival, urlOf, writeAddress } from "./address";
import { receiveAssignment } from "./course/assignments";
import { isAuthoring, shareExercise, writeExercise } from "./course/authoring";
import { course, showCourse } from "./course/course";
import { receiveHomework } from "./course/versions";
import { byId, clearStale, markStale, onPress } from "./dom";
import { clearFailure, liveClient } from "./engine/activity";
import { fillMenus } from "./engine/catalogue";
import type { Ask } from "./engine/client";
import { EXAMPLES } from "./examples";
import { openExample } from "./menus";
import { copyLink, dismissNotice, notify } from "./notice";
import { type Cause, change, content, documents, go, onChange } from "./page";
import { editor, showMessages, showSource } from "./source";
import { saved } from "./storage";
import { compile } from "./tabs/compile";
import { fillHelp, showEmbedding } from "./tabs/help";
import { reduce, showStopped } from "./tabs/reduce";
import { checkProgram, showRun, stopProgram } from "./tabs/running";
import { changeSpeed, keepShownSteps, pause, step } from "./tabs/stepping";
import { trees } from "./tabs/trees";
import { compare, prove, solve, verify } from "./tabs/verdicts";
import { assignmentIn } from "./work/assignments";
import { DEFAULTS, kindOf, KINDS, linkWithoutAnswer, type Tab, TABS } from "./work/content";
import type { HistoryEntry } from "./work/documents";

const TYPING_PAUSE_MS = 120;
/** The settings. Each has a box or a menu with the same id. */
const CONTROLS = ["prelude", "view", "strategy", "beside", "tree", "speed", "shape", "compiled", "basis", "io", "from", "loose", "order",
  "indices", "classical", "shortest"] as const;

const REFRESH: Record<Tab, (ask: Ask) => Promise<void>> = {
  reduce, step, trees, compile, run: checkProgram, compare, verify, prove, solve, course, help: () => Promise.resolve(),
};

const valueOf = (control: HTMLElement): string =>
  (control instanceof HTMLInputElement ? (control.checked ? "on" : "off") : (control as HTMLSelectElement).value);

/** A link may hold anything, so what a control refuses is dropped. */
function showControls(): void {
  for (const key of CONTROLS) {
    const control = byId(key);
    Object.assign(control, control instanceof HTMLInputElement ? { checked: content()[key] === "on" } : { value: content()[key] });
    if (valueOf(control) === content()[key]) continue;
    if (control instanceof HTMLSelectElement) control.value = DEFAULTS[key];
    documents.change({ [key]: DEFAULTS[key] });
  }
}

function showTabs(): void {
  const { tab: open } = documents;
  for (const tab of TABS) {
    byId(tab).hidden = tab !== open;
    Object.assign(byId(`${tab}-tab`), { ariaSelected: String(tab === open), tabIndex: tab === open ? 0 : -1 });
  }
  byId("assignment").hidden = open !== "course";
  byId("new").hidden = open === "help" || kindOf(documents.current) === "answer";
  // Stop has to be in view beside a program's output.
  const place = byId(open === "run" ? "start" : "full-page");
  if (place.nextElementSibling !== byId("stop")) place.after(byId("stop"));
  Object.assign(document.body.dataset, { tab: open, embed: isEmbedded() ? "on" : "off" });
  byId<HTMLAnchorElement>("full-page").href = urlOf(documents.link());
}

/** The entry that was last written, or came with the page. */
let entry: HistoryEntry | undefined;

function showAddress(cause: Cause): void {
  const isElsewhere = entry?.tab !== documents.tab || entry.document.id !== documents.current.id;
  entry = documents.historyEntry();
  // With the students' link as the address, opening that link here would only be a reload.
  const link = documents.link() + (documents.tab === "course" && isAuthoring() ? "&preview" : "");
  writeAddress(link, entry, cause === "new page" && isElsewhere);
}

/** What was shown for the old content goes at once, or as soon as it has not been replaced. */
function refresh(cause: Cause): void {
  pause();
  dismissNotice();
  clearFailure();
  markStale();
  if (cause === "arrival" || cause === "new page") {
    clearStale();
    showMessages([]);
  }
  void liveClient.start((ask) => REFRESH[documents.tab](ask).then(clearStale), cause === "typing" ? TYPING_PAUSE_MS : 0);
}

onChange((cause) => {
  showControls();
  showTabs();
  showSource();
  showRun();
  if (documents.tab === "course") showCourse();
  if (documents.tab === "help") showEmbedding();
  byId("unsaved").hidden = !saved.isIncomplete;
  showAddress(cause);
  if (cause !== "settled") refresh(cause);
});

for (const key of CONTROLS) {
  byId(key).oninput = () => (key === "speed" ? changeSpeed(valueOf(byId(key))) : change({ [key]: valueOf(byId(key)) }));
}

TABS.forEach((tab, index) => {
  onPress(`${tab}-tab`, () => go(() => documents.showTab(tab)));
  byId(`${tab}-tab`).onkeydown = ({ key, altKey, metaKey }) => {
    const offset = { ArrowLeft: -1, ArrowRight: 1 }[key];
    // With these keys an arrow is the browser's Back or Forward.
    const other = offset && !altKey && !metaKey && TABS.at((index + offset) % TABS.length);
    if (!other) return;
    go(() => documents.showTab(other));
    byId(`${other}-tab`).focus();
  };
});

onPress("new", () => {
  if (isAuthoring()) return writeExercise();
  const { current } = documents;
  go(() => documents.openNew(current.tab, { [KINDS[kindOf(current)][0]]: "", prelude: current.content.prelude }));
  editor.focus();
});

onPress("stop", () => {
  const wasLive = liveClient.isBusy;
  stopProgram();
  liveClient.stop();
  if (!wasLive || documents.tab === "run") return;
  clearStale();
  if (documents.tab === "step") return keepShownSteps("stopped");
  showStopped();
  notify("Stopped.", { label: "Try again", action: () => change({}) });
});

onPress("share", () => {
  const { tab, current } = documents;
  if (tab === "course" && isAuthoring()) return shareExercise();
  if (tab !== "course" || !current.content.answer) return copyLink(documents.link(), "Copied a link to this tab.");
  const action = (): void => copyLink(linkWithoutAnswer(current), "Copied a link to the exercise alone.");
  copyLink(documents.link(), "Copied a link that has your answer in it.", { label: "Copy it without", action });
});

/** Without a link: the latest work, or else the first example. */
function openAddress(): void {
  if (documents.revisit(history.state as Partial<HistoryEntry> | null)) return;
  const assignment = assignmentIn(addressLink());
  if (assignment) return receiveAssignment(assignment);
  // Opening a document dismisses any notice.
  if (assignment === undefined) setTimeout(() => notify("The link to this assignment is damaged. It may have been cut short."));
  if (addressLink()) {
    documents.openLink(addressLink());
    return receiveHomework();
  }
  const latest = saved.latest(() => true);
  if (latest) documents.openSaved(latest.id);
  else openExample(EXAMPLES[0]);
}

fillMenus();
fillHelp();
go(openAddress, "arrival");
onArrival(() => go(openAddress, "arrival"));
