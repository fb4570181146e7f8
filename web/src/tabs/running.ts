// The Run tab.
import { byId, capitalised, download, onPress } from "../dom";
import { Editor } from "../editor";
import { clearFailure, programClient } from "../engine/activity";
import type { Ask } from "../engine/client";
import type { Call } from "../engine/protocol";
import { change, content, documents } from "../page";
import { checkReading, liveCall } from "../source";
import { kindOf } from "../work/content";
import { Output } from "./output";

const input = new Editor("input", [], (text) => change({ input: text }, "typing"));
const output = new Output(byId("output"));
/** The last run. Its output is shown whenever the page has the same program and input. */
let last = { call: "", status: "" };

const readingOptions = (): Call["options"] => ({ io: content().io, from: content().from });
const runCall = (): Call => ({ ...liveCall("run", { ...readingOptions(), timeout: "0", "max-output": "2M" }), input: content().input });

/** Only checks the program, which runs when the user says so. */
export async function checkProgram(ask: Ask): Promise<void> {
  checkReading(await ask(liveCall("load", readingOptions())));
}

export function showRun(): void {
  if (kindOf(documents.current) !== "term") return;
  const isCurrent = last.call === JSON.stringify(runCall());
  if (!isCurrent) stopProgram();
  input.show(documents.current, "Input", content().input);
  byId("output").hidden = !isCurrent;
  byId("save-output").hidden = !isCurrent || output.bytes.length === 0;
  byId("run-status").textContent = isCurrent ? last.status : "";
}

function finish(status: string): void {
  last.status = status;
  output.end();
  showRun();
}

export function stopProgram(): void {
  if (!programClient.isBusy) return;
  programClient.stop();
  finish("Stopped.");
}

/** `work` fills the output, and gives the status to show. */
function start(work: (ask: Ask, call: Call) => Promise<string>): void {
  const call = runCall();
  clearFailure();
  void programClient.start(async (ask) => {
    const run = (last = { call: JSON.stringify(call), status: "Running…" });
    output.clear();
    showRun();
    byId("console").scrollIntoView({ block: "nearest" });
    try {
      finish(await work(ask, call));
    } catch (error) {
      if (run === last && programClient.isBusy) finish("The engine failed.");
      throw error;
    }
  });
}

async function runProgram(ask: Ask, call: Call): Promise<string> {
  const { errors: [error], status } = await ask(call, (bytes) => output.add(bytes));
  return error ? `${capitalised(error.message)}.` : `Finished with status ${status}.`;
}

async function runTests(ask: Ask): Promise<string> {
  // A program gets the prelude when it runs, whether or not it asks.
  const { errors: [error], results } = await ask(liveCall("test", { prelude: "on", timeout: "8" }));
  const summary = results.pop();
  for (const { text } of results) output.add(new TextEncoder().encode(`${text.replace(/^<editor>:/, "line ")}\n`));
  return `${capitalised(error?.message ?? summary?.text ?? "")}.`;
}

onPress("start", () => start(runProgram));
onPress("test", () => start(runTests));
onPress("save-output", () => download("output.txt", ...output.bytes));
