// The Reduce tab.
import { button, byId, element, replyContent, show } from "../dom";
import type { Ask } from "../engine/client";
import type { Call, Reply } from "../engine/protocol";
import { content } from "../page";
import { imageOf, Viewer } from "../pictures/viewer";
import { checkReading, liveCall, showMessages, sourceText } from "../source";

const viewer = new Viewer("picture-viewer", "term.svg");

/** For a picture that is too wide, ever smaller limits on its nodes. */
const FEWER_NODES: Record<string, number[]> = { paths: [30, 15, 8, 4], diagram: [700, 300, 150], growth: [] };
const FEWER_TREE_NODES = [200, 100, 50, 25];
/** Steps are drawn in rows of about this width, however small they are. */
const ROW_OF_STEPS = 2400;

/** A text with an import, a `data` or a signature gets ML's types, and its value as data. */
const DECLARATION = /^(import \S|data [A-Z]|\w+ +: [^⊢|]*$)/m;

const drawCall = (view: string, options: Call["options"] = {}): Call =>
  liveCall("draw", { dot: "on", "max-output": "2M", ...(view !== "tree" && { [view]: "on" }), ...options });

function showPicture({ drawing }: Reply): void {
  const picture = drawing && imageOf(drawing, "picture", "A picture of the term");
  // These two have no first node, and are read from their left edge.
  if (picture && ["growth", "diagram"].includes(content().view)) picture.focus.x = 0;
  viewer.show(picture);
}

/** Returns whether the text could be read. */
async function draw(ask: Ask): Promise<boolean> {
  const { view } = content();
  const whole = await ask(drawCall(view));
  let reply = whole;
  for (const nodes of FEWER_NODES[view] ?? FEWER_TREE_NODES) {
    if ((reply.drawing?.width ?? 0) <= Math.max(viewer.widthToScroll, view === "steps" ? ROW_OF_STEPS : 0)) break;
    reply = await ask(drawCall(view, { "max-nodes": String(nodes) }));
  }
  showPicture(reply);
  const isReadable = checkReading(reply);
  if (isReadable && reply.errors.length) showMessages(reply.errors, reply.notes);
  const drawMore = (): void => {
    showPicture(whole);
    showMessages([], whole.notes);
    show("more");
  };
  show("more", ...(reply.drawing?.svg === whole.drawing?.svg ? [] : [button("Draw more", drawMore)]));
  return isReadable;
}

export async function reduce(ask: Ask): Promise<void> {
  const isReadable = await draw(ask);
  const isProgram = DECLARATION.test(sourceText());
  for (const row of document.querySelectorAll<HTMLElement>(".for-programs")) row.hidden = !isProgram;
  const calls: [string, Call][] = [
    ["type", liveCall("type", isProgram ? { system: "ml" } : {})],
    ["normal-form", liveCall("eval")],
    ...(isProgram ? [["value", liveCall("eval", { as: "data" })] satisfies [string, Call]] : []),
    ["lambda-form", liveCall("eval", { to: "lambda" })],
  ];
  for (const [id] of calls) show(id, element("span", isReadable ? "absent waiting" : "absent", isReadable ? "…" : ""));
  if (!isReadable) return;
  for (const [id, call] of calls) show(id, ...replyContent(await ask(call)));
}

export function showStopped(): void {
  for (const waiting of byId("reduce").querySelectorAll(".waiting")) waiting.textContent = "stopped";
}
