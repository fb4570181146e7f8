// Runs the C++ commands and Graphviz, away from the page's thread.
import { instance, type Viz } from "@viz-js/viz";
import create from "../generated/engine.mjs";
import engineAddress from "../generated/engine.wasm?url";
import type { Call, Reply, WorkerMessage } from "./protocol";

const send = (message: WorkerMessage): void => postMessage(message);
const engine = create({ locateFile: () => engineAddress, onOutput: (output) => send({ output }) });
let graphviz: Promise<Viz> | undefined;

async function answer(call: Call): Promise<Reply> {
  const ski = await engine;
  const bytes = new TextEncoder().encode(JSON.stringify(call, wellFormed));
  const address = ski._malloc(bytes.length);
  ski.HEAPU8.set(bytes, address);
  const reply = JSON.parse(ski.UTF8ToString(ski._ski_call(address, bytes.length))) as Reply;
  ski._free(address);
  const dot = reply.results.at(-1)?.dot;
  if (dot) reply.svg = (await (graphviz ??= instance())).renderString(dot, { format: "svg" });
  return reply;
}

/** Half of a surrogate pair has no UTF-8. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
}

onmessage = ({ data }: MessageEvent<Call>) => {
  answer(data).then(
    (reply) => send({ reply }),
    (error: unknown) => send({ crash: String(error) }),
  );
};
