"""Prints the reference page of the standard library, from the modules beside this file.

A public name's entry is its signature, the comment above that, and its first test.
"""
import re
from pathlib import Path

MODULES = ["list", "text", "option", "int", "map", "set", "heap", "parser"]
INTRODUCTION = """\
# The standard library

```console
$ ski eval -p --as data 'import std/list; sorton length ["pear", "fig", "apple"]'
["fig", "pear", "apple"]
```

These modules are built into `ski`. An import brings a module's own names, and not those that it
imports: to take apart what `find` gives, import `std/option` too.
The prelude's types are in [`prelude/signatures.ski`](../prelude/signatures.ski).

`scripts/library-page` writes this page from the comments in `std/`."""


def prose(lines: list[str]) -> str:
    return "\n".join(line[2:] for line in lines if line.startswith("#"))


def section(name: str) -> str:
    text = (Path(__file__).parent / f"{name}.ski").read_text(encoding="utf-8")
    heading, *paragraphs = (block.splitlines() for block in text.split("\n\n"))
    parts = [f"## std/{name}", prose(heading[1:])]
    rows = ["| Name | What it does | Example |", "|---|---|---|"]
    for lines in paragraphs:
        code = [line for line in lines if not line.startswith("#")]
        if code[0].startswith("data "):
            parts += ["\n".join(["```haskell", *code, "```"]), prose(lines)]
        elif re.match(r"[a-z]\w* : ", code[0]):
            example = next(line for line in code if line.startswith("test: "))[len("test: "):]
            cells = [f"`{code[0]}`", prose(lines).replace("\n", " "), f"``{example}``"
                     if "`" in example else f"`{example}`"]
            if not cells[1]:
                raise SystemExit(f"std/{name}.ski: {code[0]} has no comment")
            rows.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
    return "\n\n".join(part for part in [*parts, "\n".join(rows)] if part)


if __name__ == "__main__":
    if {path.stem for path in Path(__file__).parent.glob("*.ski")} != set(MODULES):
        raise SystemExit("MODULES does not list the modules of std/")
    print("\n\n".join([INTRODUCTION, *map(section, MODULES)]))
