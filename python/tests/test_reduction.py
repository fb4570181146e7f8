"""Evaluating, tracing and translating."""
from itertools import islice

import pytest
from support import ENGINES, OMEGA

import ski
from ski import I, K, S


def texts(steps):
    return [str(step.term) for step in steps]


def test_strategies():
    term = ski.parse("K (x (I y)) z")
    assert (str(term.eval()), str(term.eval("head"))) == ("x y", "x (I y)")


@pytest.mark.parametrize("engine", ENGINES)
def test_beta_normal_form(engine):
    assert ski.parse("S (K S) K").beta_reduce(engine=engine).format("debruijn") == "λλλ3 (2 1)"


@pytest.mark.parametrize("engine", ENGINES)
def test_weak_normal_form(engine):
    assert str(ski.parse("S f g x").eval(engine=engine)) == "f x (g x)"
    assert str(ski.parse("S f g K").eval(engine=engine)) == "f K (g K)"


def test_only_normal_order_has_a_choice_of_engine():
    with pytest.raises(ski.InputError, match="normal order"):
        ski.parse("I x").eval("head", engine="portable")


def test_a_trace_starts_with_the_term():
    steps = list(ski.parse("S K K x").trace())
    assert texts(steps) == ["S K K x", "K x (K x)", "x"]
    assert [(step.number, step.rule, step.next) for step in steps] == [
        (0, "", ((),)), (1, "S", ((),)), (2, "K", ())]


def test_a_trace_is_lazy_and_has_a_limit():
    omega = ski.parse(OMEGA)
    assert len(list(islice(omega.trace(limits=ski.Limits(max_steps=0)), 1500))) == 1500
    trace = omega.trace()
    assert len(list(islice(trace, 1001))) == 1001
    with pytest.raises(ski.LimitError, match="1,000 steps"):
        next(trace)
    assert texts(I("x").trace(limits=ski.Limits(max_steps=1))) == ["I x", "x"]


def test_a_beta_step_tells_its_renamings():
    _, step = ski.parse(r"(\x y. x y) y").trace(beta=True)
    assert step.rule == "β" and [old for old, _ in step.renamings] == ["y"]


def test_a_parallel_step():
    assert texts(ski.parse("f (I x) (K y z)").trace("parallel")) == ["f (I x) (K y z)", "f x y"]


def test_choosing_the_redex():
    term = ski.parse("K x (I y)")
    outer, inner = term.redexes()
    assert (outer, inner) == (ski.Redex((), "K"), ski.Redex((True,), "I"))
    assert (str(term.contract(inner)), str(term.contract(()))) == ("K x y", "x")
    assert term.redexes(1) == [outer]
    with pytest.raises(ski.InputError, match="no redex"):
        term.contract([False])


def test_the_stack_machine():
    states = [(str(state.term), [*map(str, state.stack)], state.move)
              for state in ski.parse("K x y").trace_stack()]
    assert states == [("K x y", [], ""), ("K x", ["y"], "push"), ("K", ["x", "y"], "push"),
                      ("x", [], "K")]


def test_the_stack_machine_shows_the_start_of_an_endless_run():
    states = []
    with pytest.raises(ski.LimitError):
        states.extend(ski.parse(OMEGA).trace_stack(limits=ski.Limits(max_steps=3)))
    assert [state.move for state in states if state.move != "push"] == ["", "S", "I", "S"]


@pytest.mark.parametrize("algorithm", ski.CHOICES["algorithm"])
@pytest.mark.parametrize("basis", [None, *ski.CHOICES["basis"]])
def test_compiling_keeps_the_meaning(algorithm, basis):
    compiled = ski.parse(r"\x y z. z (x y) x").compile(algorithm, basis)
    assert not compiled.has_lambda
    assert str(compiled("a", "b", "c").eval()) == "c (a b) a"


def test_translation_steps():
    translation = ski.parse(r"\x. x x").translate(steps=True)
    assert (translation.term, translation.text, translation.leaves) == (S(I, I), "S I I", 3)
    last = translation.steps[-1]
    assert (str(last.variable), str(last.subject), last.result) == ("x", "x x", S(I, I))


def test_the_best_algorithm_names_its_candidates():
    translation = ski.parse(r"\x y z. z y x").translate("best")
    assert translation.leaves == min(translation.candidates.values())
    assert translation.steps == ()


def test_a_document_keeps_its_references():
    results = ski.read(r"first = \x y. x; main = \z. first").translate()
    assert [*map(str, results)] == ["first = K", "main = K first"]


def test_expansions():
    term = ski.parse("dup x = x x; pair = K dup; pair")
    assert str(term.expand("abbreviations")) == "K dup"
    assert term.expand() == K(r"\x. x x")
    assert term.expand("combinators").function.kind == "lambda"
