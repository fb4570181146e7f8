"""The portable back end against the graph reducer, natively and in a browser."""
import functools
import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import lazy_k
from measure import WORKLOADS, output_of, require, seconds, succeed, summary, table
from peers import Peers

ENGINES = ["graph", "portable"]
PLAYGROUND_ENGINE = WORKLOADS.parents[1] / "web/generated"

PAGE = """<!doctype html><script type="module">
import create from "./engine.mjs";
let output;
const ski = await create({ onOutput: (bytes) => output.push(...bytes) });
const answers = [];
for (const call of await (await fetch("calls.json")).json()) {
  const bytes = new TextEncoder().encode(JSON.stringify(call));
  const address = ski._malloc(bytes.length);
  ski.HEAPU8.set(bytes, address);
  const times = [];
  let reply;
  for (let round = 0; round < 3; ++round) {
    // A pause lets the browser swap in its optimised code.
    await new Promise((resume) => setTimeout(resume, 50));
    output = [];
    const start = performance.now();
    reply = JSON.parse(ski.UTF8ToString(ski._ski_call(address, bytes.length)));
    times.push((performance.now() - start) / 1000);
  }
  ski._free(address);
  const seconds = times.sort((a, b) => a - b)[1];
  answers.push({ seconds, errors: reply.errors, reply: JSON.stringify(reply), output });
}
await fetch("answers", { method: "POST", body: JSON.stringify(answers) });
</script>"""


@dataclass(frozen=True)
class Answer:
    seconds: float
    errors: list[object]
    reply: str
    output: list[int]


class Handler(SimpleHTTPRequestHandler):
    """Serves a folder, and saves the page's answers in it."""

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers["Content-Length"]))
        Path(self.translate_path("/answers.json")).write_bytes(body)
        self.send_response(204)
        self.end_headers()

    def log_message(self, *_: object) -> None:
        pass


def open_until_answered(chromium: str, folder: Path) -> None:
    with HTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=str(folder))) as server:
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 f"--user-data-dir={folder / 'profile'}", *["--no-sandbox"] * (os.geteuid() == 0)]
        page = f"http://127.0.0.1:{server.server_port}/"
        with subprocess.Popen([chromium, *flags, page], stderr=subprocess.DEVNULL) as browser:
            server.timeout = 1
            for _ in range(600):
                if (folder / "answers.json").exists():
                    break
                server.handle_request()
            browser.terminate()
    require((folder / "answers.json").exists(), "the page gave no answer")


def in_playground(calls: Sequence[Mapping[str, object]]) -> list[Answer]:
    """Times each call of the playground's engine. Without a browser there are no answers."""
    chromium = shutil.which("chromium")
    if not chromium or not PLAYGROUND_ENGINE.exists():
        print("\nThe browser is not measured: that needs chromium, and scripts/web --build.")
        return []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(shutil.copytree(PLAYGROUND_ENGINE, Path(scratch) / "page"))
        (folder / "index.html").write_text(PAGE)
        (folder / "calls.json").write_text(json.dumps(calls))
        open_until_answered(chromium, folder)
        return [Answer(**answer) for answer in json.loads((folder / "answers.json").read_text())]


def in_browser(workloads: list[lazy_k.Workload]) -> list[tuple[float, float]]:
    answers = in_playground([
        {"command": "run", "text": workload.program.read_text(), "input": workload.stdin.decode(),
         "options": {"engine": engine, "from": "lazyk", "timeout": "0", "max-memory": "1G"}}
        for workload in workloads for engine in ENGINES])
    times = []
    for workload, graph, portable in zip(workloads, answers[::2], answers[1::2]):
        errors = graph.errors + portable.errors
        require(not errors and graph.output == portable.output, f"{workload.name} {errors}")
        times.append((graph.seconds, portable.seconds))
    return times


def natively(ski: Path, workload: lazy_k.Workload) -> tuple[float, float]:
    graph, portable = (succeed([ski, "run", "--engine", engine, workload.program], workload.stdin,
                               workload.limit) for engine in ENGINES)
    require(graph.digest == portable.digest, f"the engines differ on {workload.name}")
    return graph.seconds, portable.seconds


def report(title: str, workloads: list[lazy_k.Workload], times: list[tuple[float, float]]) -> None:
    pairs = list(zip(workloads, times, strict=True))
    rows = [[workload.name, f"{graph:.3g}", f"{portable:.3g}", f"{graph / portable:.2f}×"]
            for workload, (graph, portable) in pairs]
    mean = summary(((str(w.program), graph / portable) for w, (graph, portable) in pairs), 2)
    table(title, ["Workload", *ENGINES, "speed-up"], [*rows, ["geometric mean", "", "", mean]])


def long_text(ski: Path) -> None:
    text = "".join(chr(97 + i * i % 26 if i % 7 else 97 + i % 23) for i in range(900_000))
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch) / "text.ski"
        source.write_text(f'main input = print "{text}"')
        for program in [source, source.with_suffix(".lazy"), source.with_suffix(".skb")]:
            if program != source:
                output_of([ski, "compile", "-p", source, "-o", program])
            runs = [succeed([ski, "run", "-p", "--engine", engine, program], repeats=1)
                    for engine in [*ENGINES, "native"]]
            require(len({run.digest for run in runs}) == 1, f"the engines differ on {program.name}")
            rows.append([f"`{program.suffix}`",
                         *(f"{run.peak_mib:.0f} ({seconds(run)} s)" for run in runs),
                         f"{max(run.peak_mib for run in runs[1:]) / runs[0].peak_mib:.2f}×"])
    table("A program that prints 900 kB, peak MiB", ["Form", *ENGINES, "native", "worse to graph"],
          rows)


def suite(ski: Path, peers: Peers) -> None:
    workloads = lazy_k.workloads(peers)
    report("Natively, seconds", workloads, [natively(ski, workload) for workload in workloads])
    # The page cannot stop an endless program by the length of its output.
    finite = [workload for workload in workloads if workload.limit is None]
    if times := in_browser(finite):
        report("In Chromium, seconds", finite, times)
    long_text(ski)
