// Runs the program of a page that `ski build` has made. The engine is inside this script.
import create from "../../generated/engine.mjs";
import { callEngine } from "../engine/calling";
import type { Call, WorkerMessage } from "../engine/protocol";

const send = (message: WorkerMessage): void => postMessage(message);

onmessage = ({ data }: MessageEvent<Call>) =>
  void create({ onOutput: (output) => send({ output }) })
    .then((ski) => send({ reply: callEngine(ski, data) }))
    .catch((error: unknown) => send({ crash: String(error) }));
