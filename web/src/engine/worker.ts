// Runs the C++ commands and Graphviz, away from the page's thread.
import { instance, type Viz } from "@viz-js/viz";
import create from "../../generated/engine.mjs";
import engineAddress from "../../generated/engine.wasm?url";
import { callEngine } from "./calling";
import type { Call, Drawing, Reply, WorkerMessage } from "./protocol";

const send = (message: WorkerMessage): void => postMessage(message);
const engine = create({ locateFile: () => engineAddress, onOutput: (output) => send({ output }) });
let graphviz: Promise<Viz> | undefined;

async function answer(call: Call): Promise<Reply> {
  const reply = callEngine(await engine, call);
  const dot = reply.results.at(-1)?.dot;
  if (dot) reply.drawing = draw(await (graphviz ??= instance()), dot);
  return reply;
}

/** What is needed of Graphviz's JSON. Places are in points, from the bottom left. */
interface Layout {
  bb: string;
  objects?: { pos?: string; shape?: string }[];
}

function draw(viz: Viz, dot: string): Drawing {
  const PIXELS_PER_POINT = 4 / 3;
  const { output, errors } = viz.renderFormats(dot, ["svg", "json0"]);
  if (!output?.svg || !output.json0) throw new Error(errors[0]?.message);
  const [, width = 0, height = 0] = /<svg width="([\d.]+)pt" height="([\d.]+)pt"/.exec(output.svg)?.map(Number) ?? [];
  const { bb, objects = [] } = JSON.parse(output.json0) as Layout;
  const [left = 0, , right = 0] = bb.split(",").map(Number);
  // Captions are plain text. Of the other nodes, the leftmost of the top row is where one starts to read.
  const places = objects.flatMap(({ pos, shape }) => (pos && shape !== "plaintext" ? [pos.split(",").map(parseFloat) as [number, number]] : []));
  const [[x] = [left]] = places.sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  const margin = (width - (right - left)) / 2;
  return { svg: output.svg, width: width * PIXELS_PER_POINT, height: height * PIXELS_PER_POINT, startX: (margin + x - left) * PIXELS_PER_POINT };
}

const crash = (error: unknown): void => send({ crash: String(error) });

engine.then(() => send({ isReady: true }), crash);
onmessage = ({ data }: MessageEvent<Call>) => void answer(data).then((reply) => send({ reply }), crash);
