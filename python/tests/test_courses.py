"""Strategies, trees and assignments."""
import pytest

import ski


def test_a_trace_says_why_it_stops():
    steps = list(ski.parse(r"(\x.x) (\y.I y)").trace("value"))
    assert [step.stop for step in steps] == [None, "value"]
    assert str(ski.parse(r"(\x y.x x) (I a)").eval("need")) == "let x = I a in λy.x x"
    assert "let x = I I in x x" in repr(ski.parse(r"(\x.x x) (I I)").trace("need"))


def test_verify_takes_a_strategy_and_indices():
    assert ski.verify("K a (I b) -> a", strategy="name").stop == "normal_form"
    wrong = ski.verify("K a (I b) -> a", strategy="value")
    assert [str(each.term) for each in wrong.fault.alternatives] == ["K a b"]
    assert ski.verify("(λλ1) 0 -> λ1", format="debruijn0")


def test_trees():
    tree = ski.parse(r"\f x.f x").typing_tree()
    assert tree.failure is None
    assert [each.rule for each in tree.root.premises[0].premises[0].premises] == ["T-Var"] * 2
    failed = ski.parse(r"\x.x x").typing_tree("ml")
    assert isinstance(failed.failure, ski.NoType)
    assert failed.root.judgement == "⊢ λx.x x : ?"
    assert ski.parse("I a").evaluation_tree("value").root.judgement == "I a ⇓ a"
    assert r"\Downarrow" in ski.parse("I a").evaluation_tree(notation="latex").text
    with pytest.raises(ski.InputError):
        ski.parse("I a").evaluation_tree("parallel")


def test_an_assignment(tmp_path):
    texts = {"1": "task: t\nname: f\npoints: 2\nhidden: f x = x", "2": "task: t\nderive: I a"}
    for name, text in texts.items():
        (tmp_path / f"{name}.exercise").write_text(text)
    marks = ski.mark_assignment(sorted(tmp_path.iterdir()),
                                {"a": "f = K", "b": {"x.ski": "f = I", "2.txt": "I a -> a"}})
    assert [(each.verdict, each.is_hidden) for each in marks["a"].values()] == [
        ("wrong", True), ("missing", False)]
    assert {name: mark.points for name, mark in marks["b"].items()} == {"f": 2, "2": 1}
    assert ski.Exercise(texts["2"]).check("I a -> a").steps == 1
