"""Renaming a program's definitions and binders changes no result, trace, mark or status.

In the templates, `$name` is a definition and `%name` a binder. Each program runs with those names
as they stand, with fresh ones, and with names that mean something to the prelude or to ski itself.
"""
import random
import re
import tempfile
import unittest
from pathlib import Path

from support import ski

SEED = 1
PROGRAMS = 12
PLACEHOLDER = re.compile(r"[$%]\w+")
# A word in the output, unless it is a verdict or one of the free variables v98 and v99.
NAME = re.compile(r"(?<![\w'])(?!(v98|v99|equivalent|different|unknown|right|wrong)\b)"
                  r"[a-z_][\w']*", re.A)

# These have a meaning already. The templates use none of them, so a definition may hide any.
PRELUDE_NAMES = ("cons nil pair exit getchars putchars append concat unlines true false id "
                 "const fix head length absurd").split()
OTHER_NAMES = ("mutual_1_g mutual_1_h mutual_2_g mutual_1_ping f x g h a b n s z it t1 t2 "
               "self input").split()

PURE = r"""
$cons %h %t %f = %f %h %t
$nil %x %y = %y
$exit %x = %x
$plus %m %n %f %x = %m %f (%n %f %x)
$mutual_1_g %x %y = %x %y
$g = (\%f. (\%x. %x %x) (\%x. %f (%x %x))) (\%g %a. %a)
"""
# Above its definition, a name of the prelude keeps that meaning, so these never get one.
MUTUAL = """
$ping %x = %x $pong
$pong %y = %y K $ping
"""
FUNCTIONS = ["$cons", "$nil", "$exit", "$plus", "$mutual_1_g", "$g"]


def random_term(chance, leaves, atoms, depth=0):
    if leaves == 1:
        return chance.choice(atoms)
    if depth < 3 and chance.random() < 0.25:
        binder = "%" + "fxz"[depth]
        return rf"(\{binder}. {random_term(chance, leaves, [*atoms, binder, binder], depth + 1)})"
    left = chance.randint(1, leaves - 1)
    return (f"({random_term(chance, left, atoms, depth)} "
            f"{random_term(chance, leaves - left, atoms, depth)})")


def random_jobs(chance):
    """Command lines, each with the file that it writes, if any."""
    def term(*more):
        return random_term(chance, chance.randint(2, 5), [*FUNCTIONS, *more])

    def number():
        return f"$plus {chance.randint(0, 2)} ($exit {chance.randint(0, 2)})"

    def wrapped(inner):
        return chance.choice(["{}", "{}", "$exit ({})", "$mutual_1_g I ({})"]).format(inner)

    def items():
        text = "$nil"
        for _ in range(chance.randint(0, 3)):
            text = f"$cons {chance.choice([0, 1, 10, 104])} ({text})"
        return text

    pure = f"{PURE}$own %a %b = {term('%a', '%b')}\n"
    program = f"{pure}{MUTUAL}$two = {number()}\n"
    anything = ["$own", "$ping", "$two", "S", "K", "v98", "v99"]
    output = wrapped(chance.choice([items(), items(), f"print ({items()})"]))
    answer = f"{pure}answer = {chance.choice(['$g', '$exit $g', term('$own')])}"
    jobs = [
        ["eval", "-p", f"{program}{term(*anything)}\n{term(*anything)}\n$mutual_1_g v98\n$two"],
        ["eval", "-p", "--to", "debruijn", program + term(*anything)],
        ["trace", "-p", f"{program}{wrapped(number())}\n{term(*anything)}\n$g v98"],
        ["trace", "-p", "--beta", program + term(*anything)],
        ["run", "-p", f"{program}main = {output}"],
        ["equiv", f"{pure}{MUTUAL}$cons v98 v99 K = v98\n"
                  f"({term('$own')}) = {term('$ping', 'K')}"],
        # With a plain =, a line about a name of the prelude may be a question.
        ["equiv", "-p", f"{program.replace('=', ':=')}$two = {number()}\n{term()} == {term()}"],
        ["type", "-p", f"{program}{term(*anything)}\n{term()}"],
        ["check", "identity.exercise", answer],
    ]
    yield from ((job, None) for job in jobs)
    yield ["compile", "-p", "-o", "p.lazy", f"{program}main = {wrapped(items())}"], "p.lazy"


def namings(chance, placeholders):
    yield {each: each[1:] for each in placeholders}
    yield {each: f"name_{i}" for i, each in enumerate(placeholders)}
    for _ in range(2):
        mutual = dict(zip(["$ping", "$pong"], chance.sample(OTHER_NAMES, 2)))
        names = [name for name in PRELUDE_NAMES + OTHER_NAMES if name not in mutual.values()]
        yield dict(zip(placeholders, chance.sample(names, len(placeholders)))) | mutual


class Renaming(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "identity.exercise").write_text(
            "task: t\nallow: λ\ncheck: answer v98 = v98\n", encoding="utf-8")

    def outcome(self, arguments, written):
        limit = [] if written else ["--max-steps", "60" if arguments[0] == "trace" else "100000"]
        done = ski(*arguments, *limit, cwd=self.folder)
        text = (self.folder / written).read_text() if written else done.stdout.decode()
        if arguments[0] in ("eval", "trace", "equiv", "check"):
            text = NAME.sub("_", text)
        return done.returncode, text

    def test_names_decide_nothing(self):
        chance = random.Random(SEED)
        successes = set()
        for _ in range(PROGRAMS):
            for job, written in random_jobs(chance):
                placeholders = sorted(set(PLACEHOLDER.findall(job[-1])))
                texts = [PLACEHOLDER.sub(lambda found: names[found[0]], job[-1])
                         for names in namings(chance, placeholders)]
                usual, *others = (self.outcome([*job[:-1], text], written) for text in texts)
                with self.subTest(job[0]):
                    self.assertNotEqual(usual[0], 2, texts[0])
                    for text, other in zip(texts[1:], others):
                        self.assertEqual(other, usual, f"{job[:-1]}\n{texts[0]}\n\nand\n{text}")
                if usual[0] == 0:
                    successes.add(job[0])
        self.assertEqual(successes, {"eval", "trace", "run", "equiv", "type", "check", "compile"})
