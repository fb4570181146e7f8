#!/usr/bin/env python3
"""Puts one fault at a time into a short cut, and shows whether the random tests notice.

It works on a copy of the project, in build-mutants. An argument picks faults by their names.
"""
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
COPY = ROOT / "build-mutants"
SECONDS_FOR_TESTS = 600


class Mutant(NamedTuple):
    name: str
    file: str
    right: str
    wrong: str


MUTANTS = [
    Mutant("specialiser: a repetition's count is taken for a numeral's value",
           "native/specialise/values.cpp",
           """      const auto* value = std::get_if<NumeralValue>(&draft_.object(object).number);
      return value != nullptr ? std::optional(value->scalar) : std::nullopt;""",
           """      const Scalar* value = stored_scalar(draft_.object(object));
      return value != nullptr ? std::optional(*value) : std::nullopt;"""),
    Mutant("specialiser: a product is folded as a sum",
           "native/specialise/values.cpp",
           "(way), Operation::Multiply);", "(way), Operation::Add);"),
    Mutant("specialiser: a new number that is 0 is taken for a positive one",
           "native/specialise/values.cpp",
           'a new number is 0">(after), kFalse,', 'a new number is 0">(after), kNumber,'),
    Mutant("x86-64: a product may overflow",
           "native/backend/x64/conditions.cpp",
           "a_.mul(x86::rcx);\n        a_.jc(otherwise_);", "a_.mul(x86::rcx);"),
    Mutant("x86-64: a sum may overflow",
           "native/backend/x64/conditions.cpp",
           "a_.add(x86::rax, right); });\n        a_.jc(otherwise_);",
           "a_.add(x86::rax, right); });"),
    Mutant("x86-64: a spare register keeps a field that only one way has loaded",
           "native/backend/x64/operands.cpp",
           "other.register_of(*spare.held) != spare.reg", "!other.emitter_"),
    Mutant("x86-64: an old thunk that is updated in place is not remembered",
           "native/backend/x64/calls.cpp",
           "a_.jump_to(a_.stubs.remember_node, Emitter::Condition::NotBelow);", ""),
    Mutant("specialiser: a continuation makes the thunk that it waited for again",
           "native/specialise/draft.cpp", "roots = {first};", "roots = {}; (void)first;"),
    Mutant("output: a byte may have too few bits",
           "native/builtins/output.cpp", "unless(lacks_bits,", "when(HasSlot{kList, kFalse},"),
    Mutant("x86-64: the mask for a remainder is the divisor",
           "native/backend/x64/conditions.cpp", "a_.dec(x86::rcx);", ""),
    Mutant("x86-64: a cycle of moves overwrites a register",
           "native/backend/x64/calls.cpp",
           "load(kWaiting.at(waiting.size()), next->source);\n"
           "        waiting.push_back(next->target);",
           "load(next->target, next->source);"),
    Mutant("portable: a selection passes its fields in reverse",
           "native/backend/portable/code.cpp",
           "call.arguments.rbegin(); operand != call.arguments.rend(); ++operand)\n"
           "      words_.push(1 +",
           "call.arguments.begin(); operand != call.arguments.end(); ++operand)\n"
           "      words_.push(1 +"),
    Mutant("numerals: a partly known quotient loses what is left over",
           "native/numerals/lazy.cpp",
           "{heap_.make_number(unused), m.rest}", "{heap_.make_number(0), m.rest}"),
    Mutant("numerals: each link of a settled chain gets the whole sum",
           "native/numerals/lazy.cpp", "total -= part;", "(void)part;"),
    Mutant("iteration: a pattern matches whatever its known counts are",
           "native/iteration/normal_forms.cpp", "a.index == b.index) &&", "true) &&"),
    Mutant("iteration: the steps after the last whole period are left out",
           "native/iteration/iteration.cpp", "left.small().value_or(0)", "0"),
    Mutant("speculation: a suspended thunk forgets its work",
           "native/speculation.cpp", "node = thunk;", "node = heap_.make(kIdentity, {0});"),
    Mutant("numerals: a repetition's count has 32 bits",
           "native/numerals/numerals.cpp", "static_cast<std::uint32_t>(*small >> 32)", "0U"),
    Mutant("built-in: dropping pairs loses count after the first",
           "native/builtins/routines.cpp",
           "place(0), constant(count), 1 + count}", "place(0), constant(1), 1 + count}"),
    Mutant("built-in: leq needs its first operand first",
           "native/builtins/operators.h",
           "AtMost, Evaluates::SecondThenFirst", "AtMost, Evaluates::FirstThenSecond"),
    Mutant("pass: a named boolean is merged into the λ around it",
           "native/passes/inline.cpp", " && !expressions_.rule_of(body).is_selector", ""),
    Mutant("built-in: the counts of nested iterations are added",
           "native/builtins/routines.cpp",
           "Operation::Multiply, n, place(1), 2}", "Operation::Add, n, place(1), 2}"),
    Mutant("pass: a power of numerals may overflow",
           "native/passes/symbolic.cpp",
           "if (__builtin_mul_overflow(result, cell.number, &result)) return kStuck;",
           "if (__builtin_mul_overflow(result, cell.number, &result)) break;"),
    Mutant("pass: S (S I (K h)) t is a pair, whatever t is",
           "native/passes/data.cpp",
           "!terms.applies(cell.tail, kK))", "!terms.is_apply(cell.tail))"),
    Mutant("pass: a small numeral is unrolled once too seldom",
           "native/passes/symbolic.cpp",
           "for (; number > 1; --number) function", "for (; number > 2; --number) function"),
    Mutant("layout: constant factors are added",
           "native/layout/recipes.cpp",
           "slot == kSum ? Compute::Operation::Add : Compute::Operation::Multiply",
           "Compute::Operation::Add"),
    Mutant("fusion: S K g is I even where the spelling is kept",
           "graph/fusion.cpp",
           "spelling_ != Spelling::Kept && f == immediate(Op::K)", "f == immediate(Op::K)"),
    Mutant("fusion: B f I is f even where η is kept",
           "graph/fusion.cpp",
           "spelling_ == Spelling::UpToEta && g", "spelling_ != Spelling::Kept && g"),
]


def copy_what_differs():
    """Files that are unchanged keep their times, so a second run compiles little."""
    listed = subprocess.check_output(["git", "ls-files", "-coz", "--exclude-standard"],
                                     cwd=ROOT, text=True)
    files = {name for name in listed.split("\0") if (ROOT / name).is_file()}
    for name in files:
        copy = COPY / name
        if not copy.exists() or copy.read_bytes() != (ROOT / name).read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(ROOT / name, copy)
    for copy in [*COPY.glob("src/**/*.*"), *COPY.glob("tests/unit/*.*")]:
        if str(copy.relative_to(COPY)) not in files:
            copy.unlink()


def build(*arguments):
    done = subprocess.run(["cmake", *arguments], cwd=COPY, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stdout)


def failing_test():
    """The name of the first random test that fails or crashes, or None."""
    build("--build", "--preset", "checked", "--target", "ski_unit_tests")
    done = subprocess.run(
        ["timeout", str(SECONDS_FOR_TESTS), COPY / "build-checked/tests/ski_unit_tests",
         "--gtest_filter=*Random*Test.*", "--gtest_fail_fast"],
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace", check=False)
    if done.returncode == 0:
        return None
    started = re.findall(r"\[ RUN +\] (\S+)", done.stdout)
    passed = re.findall(r"\[ +(?:OK|SKIPPED) \] (\S+)", done.stdout)
    return next((name for name in started if name not in passed), "the counts of short cuts")


def main():
    chosen = [each for each in MUTANTS if len(sys.argv) < 2 or sys.argv[1] in each.name]
    if not chosen:
        sys.exit(f"no fault has '{sys.argv[1]}' in its name")
    for mutant in chosen:
        if (ROOT / "src" / mutant.file).read_text(encoding="utf-8").count(mutant.right) != 1:
            sys.exit(f"src/{mutant.file} has changed; update the row for '{mutant.name}'")
    copy_what_differs()
    build("--preset", "checked", "-DSKI_WERROR=OFF")
    if test := failing_test():
        sys.exit(f"{test} fails without any fault")
    caught = 0
    for mutant in chosen:
        path = COPY / "src" / mutant.file
        text = path.read_text(encoding="utf-8")
        path.write_text(text.replace(mutant.right, mutant.wrong), encoding="utf-8")
        test = failing_test()
        path.write_text(text, encoding="utf-8")
        caught += test is not None
        print(f"{mutant.name}\n  {'caught by ' + test if test else 'MISSED'}", flush=True)
    print(f"{caught} of {len(chosen)} caught")
    return 0 if caught == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
