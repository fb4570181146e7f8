"""The native engine against the graph reducer and the fastest other interpreters."""
import os
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

import lazy_k
from measure import EXAMPLES, WORKLOADS, Run, measure, output_of, require, seconds, speed_up, \
    succeed, summary, table
from peers import Peers
from programs import pack_bits


@dataclass(frozen=True)
class Row:
    workload: lazy_k.Workload
    peer: Run | None
    graph: Run
    native: Run


def on_engines(ski: Path, workload: lazy_k.Workload, *options: str) -> tuple[Run, Run]:
    graph, native = (succeed([ski, "run", "--engine", engine, *options, workload.program],
                             workload.stdin, workload.limit) for engine in ["graph", "auto"])
    require(graph.digest == native.digest, f"the engines differ on {workload.name}")
    return graph, native


def report(title: str, peer_name: str, rows: list[Row]) -> dict[str, float]:
    ratios = {row.workload: ratio for row in rows if (ratio := speed_up(row.peer, row.native))}
    cells = [[row.workload.name, seconds(row.peer), seconds(row.graph), seconds(row.native),
              f"{ratios[row.workload]:.1f}×" if row.workload in ratios else "–",
              f"{row.graph.peak_mib:.0f}", f"{row.native.peak_mib:.0f}"] for row in rows]
    if len(ratios) > 1:
        mean = summary((str(workload.program), ratio) for workload, ratio in ratios.items())
        cells.append(["geometric mean", "", "", "", mean, "", ""])
    table(title, ["Workload", peer_name, "graph", "native", "speed-up", "graph MiB", "native MiB"],
          cells)
    return {workload.name: ratio for workload, ratio in ratios.items()}


def lazy_k_row(ski: Path, peers: Peers, workload: lazy_k.Workload) -> Row:
    graph, native = on_engines(ski, workload)
    return Row(workload, lazy_k.on_peer(peers.msullivan, workload, native), graph, native)


def blc_rows(ski: Path, peers: Peers, scratch: Path) -> list[Row]:
    rows = []

    def add(workload: lazy_k.Workload, io: str, flags: list[str], program: bytes) -> None:
        graph, native = on_engines(ski, workload, "--io", io)
        peer = None
        if peers.uni:
            peer = measure([peers.uni, *flags], program + workload.stdin, workload.limit, peer=True)
            require(peer.status != 0 or peer.digest == native.digest, f"uni on {workload.name}")
        rows.append(Row(workload, peer, graph, native))

    if repo := peers.lambdalisp_repo:
        lisp = repo / "bin/lambdalisp.blc"
        for example in sorted(repo.glob("examples/*")):
            answers = repo / "test" / (example.name + ".in")
            text = example.read_bytes() + (answers.read_bytes() if answers.exists() else b"")
            add(lazy_k.Workload(f"LambdaLisp, `{example.name}`", lisp, text), "bytes", ["-xx"],
                pack_bits(lisp.read_bytes()))
    digits = scratch / "digits.blc8"
    output_of([ski, "compile", WORKLOADS / "encoded/digits.ski", "-o", digits])
    add(lazy_k.Workload("our `digits.ski`, 300 kB", digits, bytes(range(250)) * 1200), "bytes",
        ["-xx"], digits.read_bytes())
    if peers.ait_repo:
        hilbert = scratch / "hilbert.blc8"
        hilbert.write_bytes((peers.ait_repo / "hilbert").read_bytes())
        for name, program, text in [
                ("Tromp's hilbert, order 9", hilbert, b"123456789"),
                ("Tromp's deflate, 2 million bits", peers.ait_repo / "bin/deflate.blc8",
                 b"01101001" * 250_000)]:
            add(lazy_k.Workload(name, program, text), "bytes", ["-xx"], program.read_bytes())
        primes = scratch / "primes.blc"
        output_of([ski, "compile", peers.ait_repo / "characteristic_sequences/primes.lam",
                   "-o", primes])
        add(lazy_k.Workload("Tromp's primes, 10,000 bits", primes, b"", 10_000), "bits",
            ["-b", "-xx"], primes.read_bytes())
    return rows


def short_runs(ski: Path, scratch: Path) -> None:
    """Where compiling cannot pay off."""
    long_text = scratch / "text.lazy"
    text = "".join(chr(97 + i * i % 26) for i in range(100_000))
    output_of([ski, "compile", "-p", "-o", long_text], f'K (print "{text}")'.encode())
    rows = []
    for name, program in [("`hello.ski`", EXAMPLES / "hello.ski"),
                          ("a program that is 100 kB of text", long_text)]:
        graph, auto = (succeed([ski, "run", "--engine", engine, program], repeats=9)
                       for engine in ["graph", "auto"])
        rows.append([name, f"{graph.seconds * 1000:.1f}", f"{auto.seconds * 1000:.1f}"])
    table("Short runs, ms", ["Program", "graph", "auto"], rows)


def write_chart(path: Path, ratios: dict[str, float]) -> None:
    scale = 420 / max(ratios.values())
    height = 64 + 28 * len(ratios)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="720" height="{height}" '
             'font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>',
             '<text x="360" y="24" text-anchor="middle" font-weight="bold">'
             'Times faster than msullivan/LazyK, whole process</text>']
    for index, (name, ratio) in enumerate(ratios.items()):
        y = 44 + 28 * index
        parts += [f'<text x="222" y="{y + 15}" text-anchor="end">{name.replace("`", "")}</text>',
                  f'<rect x="230" y="{y}" width="{ratio * scale:.0f}" height="20" fill="#3b6fb6"/>',
                  f'<text x="{236 + ratio * scale:.0f}" y="{y + 15}">{ratio:.1f}×</text>']
    path.write_text("\n".join([*parts, "</svg>\n"]), encoding="utf-8")


def suite(ski: Path, peers: Peers) -> None:
    workloads = lazy_k.workloads(peers)
    ratios = report("Lazy K, seconds", "msullivan", [lazy_k_row(ski, peers, w) for w in workloads])
    if ratios and (chart := os.environ.get("CHART")):
        write_chart(Path(chart), ratios)
    if repo := peers.lambdalisp_repo:
        prompt = lazy_k.Workload("LambdaLisp to its prompt", repo / "bin/lambdalisp.lazy")
        report("Start-up, seconds", "msullivan", [lazy_k_row(ski, peers, prompt)])
    with tempfile.TemporaryDirectory() as scratch:
        if rows := blc_rows(ski, peers, Path(scratch)):
            report("Binary λ-calculus, seconds", "uni.c", rows)
        short_runs(ski, Path(scratch))


def compiler_suite(ski: Path, peers: Peers) -> None:
    """A C compiler in binary λ-calculus."""
    if not (repo := peers.lambda_8cc_repo):
        return
    source = (repo / "examples/putchar.c").read_bytes()
    with tempfile.TemporaryDirectory() as scratch, \
            zipfile.ZipFile(repo / "bin/lambda-8cc.blc.zip") as archive:
        program = Path(scratch) / "lambda-8cc.blc"
        program.write_bytes(archive.read(next(n for n in archive.namelist() if n.endswith(".blc"))))
        ours = succeed([ski, "run", "--io", "bytes", program], source)
        require(ours.output.startswith(b"\x7fELF"), "lambda-8cc wrote no ELF file")
        if peers.baseline:
            earlier = succeed([peers.baseline, "run", "--io", "bytes", program], source)
            require(earlier.digest == ours.digest, "the baseline on lambda-8cc")
            print(f"\nlambda-8cc takes {ours.seconds / earlier.seconds:.2f} times the baseline's "
                  f"{seconds(earlier)} s.")
        peer = None
        if peers.uni:
            peer = measure([peers.uni, "-xxxxxx"], pack_bits(program.read_bytes()) + source,
                           peer=True)
            require(peer.status != 0 or peer.digest == ours.digest, "uni on lambda-8cc")
    ratio = speed_up(peer, ours)
    table("lambda-8cc, seconds", ["Input", "uni.c", "ski", "speed-up", "MiB"],
          [["`putchar.c`", seconds(peer), seconds(ours), f"{ratio:.1f}×" if ratio else "–",
            f"{ours.peak_mib:.0f}"]])
