"""`solve`, and what `find` and `compile` share with it."""
import pytest

import ski


def test_a_solution_has_values_and_a_certificate():
    solution = ski.solve("exists i. forall x. i x = x", basis="sk")
    assert solution and solution.szs_status == "Theorem"
    assert str(ski.parse(f"({solution.values['i']}) a").eval()) == "a"
    [check] = ski.check_certificates(solution.certificate)
    assert check and check.is_proof and check.term == solution.goal


def test_a_refutation_is_false_and_an_open_problem_is_neither():
    assert not ski.solve("exists y. y = f y", basis="S,W")
    unknown = ski.solve("exists y. y = f y", basis="S,B", limits=ski.Limits(timeout=0.05))
    assert unknown.result == "unknown"
    with pytest.raises(ski.Undecided):
        bool(unknown)


def test_any_basis():
    assert str(ski.express("\\x y.y x", "C,I")) == "C I"
    with pytest.raises(ski.Error, match="drop"):
        ski.express("K", "B,C,I")
    assert ski.find("F x y = x", basis="B,W").lacking == "drop"
    assert list(map(str, ski.find("P x (Q x) = x", unknowns=["P", "Q"]).solutions)) == ["K", "K"]
