"""The size and load time of .skb files, and other people's programs against their interpreters."""
import re
import tempfile
from pathlib import Path

from measure import EXAMPLES, WORKLOADS, output_of, require, run_once, succeed, summary, table
from peers import Peers

COMPRESSORS = [["xz", "-9e"], ["zstd", "--ultra", "-22"], ["brotli", "-c", "-Z"], ["bzip2", "-9"]]
TEXT = b"the quick brown fox\njumps over\nthe lazy dog\n"
INPUTS = {
    "befunge": b'25*"!dlrow ,olleH">:#,_@\n', "calc": b"1+2*3\n(12+30)*99\n",
    "unlambda": b"`r```````````.H.e.l.l.o. .w.o.r.l.di", "iota-in-iota": b"*ii" + TEXT,
    "jot-in-jot": b"111111110001110011100 " + TEXT,
}
# Enough of an endless output to show that it is the same.
COMPARED_BYTES = {"fib": 2000, "powers2": 2000, "primes": 300, "ab": 2000}


def pack_bits(bits: bytes) -> bytes:
    bits = bits.strip()
    bits += b"0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8)


def sizes(ski: Path, peers: Peers, scratch: Path) -> None:
    programs = sorted(peers.lazyk_repo.glob("eg/*.lazy")) if peers.lazyk_repo else []
    if peers.lambdalisp_repo:
        programs.append(peers.lambdalisp_repo / "bin/lambdalisp.lazy")
    rows: list[list[object]] = []
    ratios = []
    for program in programs or sorted(WORKLOADS.glob("*.lazy")):
        backticks = output_of([ski, "compile", "--to", "unlambda", program]).strip()
        if (leaves := backticks.count(b"`") + 1) < 500:
            continue
        texts = [backticks, re.sub(rb"\s|#.*", b"", program.read_bytes())]
        best = min(len(output_of(tool, text)) for tool in COMPRESSORS for text in texts)
        packed = scratch / f"{program.stem}.skb"
        output_of([ski, "compile", program, "-o", packed])
        require(output_of([ski, "compile", "--to", "unlambda", packed]).strip() == backticks,
                packed.name)
        ratios.append((program.stem, packed.stat().st_size / best))
        rows.append([f"`{program.stem}`", leaves, best, packed.stat().st_size,
                     f"{ratios[-1][1]:.2f}"])
    rows.append(["geometric mean", "", "", "", summary(ratios, 2)])
    table("Bytes", ["Program", "leaves", "best compressor", ".skb", "ratio"], rows)
    if peers.lambdalisp_repo:
        times = [succeed([ski, "eval", "-l", path, "x"], repeats=51).seconds * 1000
                 for path in [programs[-1], scratch / "lambdalisp.skb"]]
        print(f"\nLoading LambdaLisp: {times[0]:.1f} ms from text, {times[1]:.1f} ms from .skb")


def agreement(ski: Path, peers: Peers, scratch: Path) -> None:
    results: dict[str, list[bool]] = {}

    def compare(group: str, ours: list[str | Path], our_input: bytes, theirs: list[str | Path],
                their_input: bytes, limit: int | None = None) -> None:
        expected = run_once(theirs, their_input, limit, peer=True)
        actual = run_once([ski, "run", *ours], our_input, limit)
        if expected.status != 0 and actual.digest != expected.digest:
            print(f"{group}: no verdict, {Path(theirs[0]).name} fails on {our_input[:30]!r}")
        else:
            results.setdefault(group, []).append(actual.digest == expected.digest)

    if peers.msullivan and peers.lazyk_repo:
        for program in sorted(peers.lazyk_repo.glob("eg/**/*.lazy")):
            text = INPUTS.get(program.stem, TEXT)
            compare("msullivan/LazyK `eg/`", [program], text, [peers.msullivan, program], text,
                    COMPARED_BYTES.get(program.stem))
    if repo := peers.lambdalisp_repo:
        blc = repo / "bin/lambdalisp.blc"
        forms: dict[str, list[str | Path]] = {"BLC": ["--io", "bytes", blc],
                                              "Lazy K": [blc.with_suffix(".lazy")]}
        for example in sorted(repo.glob("examples/*")):
            answers = repo / "test" / (example.name + ".in")
            text = example.read_bytes() + (answers.read_bytes() if answers.exists() else b"")
            for form, arguments in forms.items():
                if peers.uni:
                    compare(f"LambdaLisp examples, {form} form, against uni.c", arguments, text,
                            [peers.uni, "-xx"], pack_bits(blc.read_bytes()) + text)
    if peers.irori and peers.msullivan and peers.uni:
        for source in sorted(EXAMPLES.glob("*.ski")):
            written = scratch / "written.lazy"
            output_of([ski, "compile", source, "-o", written])
            for peer in [peers.irori, peers.msullivan]:
                text = b",[.,]!" + TEXT
                compare("our `.lazy` output on both peers", [source], text, [peer, written], text,
                        40 if source.stem == "primes" else None)
        for name, io in [("w.blc8", "bytes"), ("w.blc", "bits")]:
            flags = ["-b"] if io == "bits" else []
            output_of([ski, "compile", "-p", "reverse", "-o", scratch / name])
            compare("our BLC output on uni.c", ["--io", io, "reverse"], b"00101",
                    [peers.uni, *flags], (scratch / name).read_bytes() + b"00101")
    if results:
        table("Same output", ["Programs", "agree", "of"],
              [[group, sum(agree), len(agree)] for group, agree in results.items()])


def sizes_suite(ski: Path, peers: Peers) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        sizes(ski, peers, Path(scratch))


def agreement_suite(ski: Path, peers: Peers) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        agreement(ski, peers, Path(scratch))
