#!/usr/bin/env python3
"""Measures whole processes side by side, checks their output, and prints Markdown tables."""
import argparse
from collections.abc import Callable
from pathlib import Path

import arithmetic
import baseline
import compilers
import halting
import haskell
import lazy_k
import logic
import marking
import modules
import native
import optimiser
import portable
import programs
import published_logic
import python_package
import reading
import reduction
import scaling
import search
import solving
import unlambda
from peers import Peers

SUITES: dict[str, Callable[[Path, Peers], None]] = {
    "lazyk": lazy_k.suite,
    "reduction": reduction.suite,
    "lambda": compilers.suite,
    "native": native.suite,
    "portable": portable.suite,
    "arithmetic": arithmetic.suite,
    "haskell": haskell.suite,
    "8cc": native.compiler_suite,
    "logic": logic.suite,
    "published": published_logic.suite,
    "unlambda": unlambda.suite,
    "search": search.suite,
    "solving": solving.suite,
    "halting": halting.suite,
    "scaling": scaling.suite,
    "python": python_package.suite,
    "pack": programs.sizes_suite,
    "optimise": optimiser.suite,
    "modules": modules.suite,
    "marking": marking.suite,
    "baseline": baseline.suite,
    "reading": reading.suite,
    "agreement": programs.agreement_suite,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE",
                        help=f"any of {', '.join(SUITES)}; all by default")
    parser.add_argument("--ski", type=Path, metavar="PATH",
                        default=Path(__file__).resolve().parent.parent / "build/ski")
    Peers.add_options(parser)
    options = parser.parse_args()
    if unknown := set(options.suites) - set(SUITES):
        parser.error(f"no suite named {', '.join(unknown)}")
    for name in options.suites or SUITES:
        SUITES[name](options.ski, Peers.from_options(options))


if __name__ == "__main__":
    main()
