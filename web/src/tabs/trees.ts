// The Trees tab: a typing or an evaluation, as a derivation.
import { byId, download, element, onPress, show } from "../dom";
import { liveClient } from "../engine/activity";
import { TYPE_SYSTEMS } from "../engine/catalogue";
import type { Ask } from "../engine/client";
import type { Call, DerivationTree } from "../engine/protocol";
import { notify } from "../notice";
import { content } from "../page";
import { checkReading, liveCall } from "../source";

/** A browser lays out no more levels of boxes than some hundreds. A larger tree is shown as text. */
const MOST_NODES = 150;
const SMALLEST_TYPE = 0.65;

function treeCall(options: Call["options"] = {}): Call {
  const { tree } = content();
  const isTyping = TYPE_SYSTEMS.includes(tree);
  return liveCall(isTyping ? "type" : "trace", { tree: "on", [isTyping ? "system" : "strategy"]: tree, ...options });
}

function drawn({ nodes, text, error }: DerivationTree): HTMLElement[] {
  const boxes: HTMLElement[] = [];
  for (const { judgement, rule, premises, fails } of nodes.length <= MOST_NODES ? nodes : []) {
    boxes.push(element("div", fails ? "inference fails" : "inference",
      element("div", "premises", ...premises.flatMap((each) => boxes[each] ?? [])),
      element("span", "rule", fails ? `${rule} fails` : rule),
      element("code", "conclusion", judgement)));
  }
  const tree = Object.assign(element("div", "derivation-tree", boxes.at(-1) ?? element("pre", "", text)), { tabIndex: 0 });
  return [tree, ...(error ? [element("p", "error", error.message)] : [])];
}

/** A tree that is too wide even in small type scrolls, and starts at its conclusion. */
function fit(tree: HTMLElement): void {
  tree.style.fontSize = `${Math.min(1, Math.max(SMALLEST_TYPE, (0.98 * tree.clientWidth) / (tree.firstElementChild?.scrollWidth ?? 1)))}em`;
  tree.scrollLeft = (tree.scrollWidth - tree.clientWidth) / 2;
}

export async function trees(ask: Ask): Promise<void> {
  const reply = await ask(treeCall());
  const isReadable = checkReading(reply);
  const reasons = isReadable ? reply.errors.map(({ message }) => element("p", "absent", message)) : [];
  show("derivation-trees", ...(reply.results as DerivationTree[]).flatMap(drawn), ...reasons);
  byId("save-latex").ariaDisabled = String(reply.results.length === 0);
  for (const tree of document.querySelectorAll<HTMLElement>(".derivation-tree")) fit(tree);
}

onPress("save-latex", () => void liveClient.start(async (ask) => {
  const { results, errors } = await ask(treeCall({ to: "latex", "max-output": "2M" }));
  if (results.length) download("tree.tex", ...results.map(({ text }) => `${text}\n`));
  else notify(errors[0]?.message ?? "");
}));
