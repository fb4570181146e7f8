// One call of the C++ commands.
import type { Engine } from "../../generated/engine.mjs";
import type { Call, Reply } from "./protocol";

/** Half of a surrogate pair has no UTF-8. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
}

export function callEngine(ski: Engine, call: Call): Reply {
  const bytes = new TextEncoder().encode(JSON.stringify(call, wellFormed));
  const address = ski._malloc(bytes.length);
  ski.HEAPU8.set(bytes, address);
  const reply = JSON.parse(ski.UTF8ToString(ski._ski_call(address, bytes.length))) as Reply;
  ski._free(address);
  return reply;
}
