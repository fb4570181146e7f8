// All that the page keeps in the browser.
import { assignmentStore } from "./work/assignments";
import { progressStore } from "./work/progress";
import { SavedWork } from "./work/saved";
import { attempt, Store } from "./work/store";

/** Even asking for it fails in some frames. */
export const storage = attempt(() => localStorage);
export const saved = new SavedWork(storage);
export const progress = progressStore(storage);
export const assignments = assignmentStore(storage);
export const preferences = new Store<string>(storage, "preference", (value) => (typeof value === "string" ? value : undefined));
