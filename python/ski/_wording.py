"""The library's messages advise flags and commands. This gives the same advice for Python."""
import re

_REWORDINGS = [(re.compile(pattern), replacement) for pattern, replacement in [
    (r"--max-(steps|memory|output)\b", r"Limits(max_\1=…)"),
    (r"--timeout\b", "Limits(timeout=…)"),
    (r"without --from\b", "without a format"),
    (r"--from (\w+)", r"format='\1'"),
    (r"--to (\w+)", r"notation='\1'"),
    (r"--io gives", "convention=… gives"),
    (r"--io (\w+)", r"convention='\1'"),
    (r"--(names|engine|algorithm) (\w+)", r"\1='\2'"),
    (r"^--basis:", "basis:"),
    (r"prove --classical\b", "prove(metamath=True)"),
    (r"--loose\b", "loose=True"),
    (r"--as bool, number or list\b", "to_bool(), int() or to_list()"),
    (r"--as number\b", "int()"),
    (r"--as list\b", "to_list()"),
    (r"\badd -p\b", "use Session(prelude=True)"),
    (r"(?<= )-p (?=has|makes|declares)", "Session(prelude=True) "),
    (r"\bread_questions reads them all", "equiv_all answers them all"),
    (r"\bski (verify|equiv|prove)\b", r"ski.\1"),
]]


def reworded(message: str) -> str:
    for pattern, replacement in _REWORDINGS:
        # `sub` imports a module even without a match, which fails while Python is exiting.
        if pattern.search(message):
            message = pattern.sub(replacement, message)
    return message
