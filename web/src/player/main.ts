// The page that `ski build` makes: one program, its input and its output.
import { byId, capitalised } from "../dom";
import type { Call, WorkerMessage } from "../engine/protocol";
import { Output } from "../tabs/output";
import Runner from "./worker?worker&inline";

function bytesOf(hexadecimal = ""): number[] {
  return (hexadecimal.match(/../g) ?? []).map((digits) => parseInt(digits, 16));
}

const { title, bytes } = byId("program").dataset;
const output = new Output(byId("output"));
let worker: Worker | undefined;

function finish(status: string): void {
  worker?.terminate();
  worker = undefined;
  output.end();
  byId("status").textContent = status;
  byId<HTMLButtonElement>("stop").disabled = true;
}

function run(): void {
  finish("Running…");
  output.clear();
  byId<HTMLButtonElement>("stop").disabled = false;
  worker = new Runner();
  worker.onerror = () => finish("The engine failed.");
  worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
    if ("output" in data) output.add(data.output);
    if ("crash" in data) finish(`The engine failed: ${data.crash}`);
    if (!("reply" in data)) return;
    const { errors: [error], status } = data.reply;
    finish(error ? `${capitalised(error.message)}.` : `Finished with status ${status}.`);
  };
  const call: Call = {
    command: "run",
    program: bytesOf(bytes),
    input: byId<HTMLTextAreaElement>("input").value,
    options: { "max-memory": "1G", "max-output": "16M" },
  };
  worker.postMessage(call);
}

document.title = byId("title").textContent = new TextDecoder().decode(new Uint8Array(bytesOf(title)));
byId("run").onclick = run;
byId("stop").onclick = () => finish("Stopped.");
run();
