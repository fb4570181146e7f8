"""Python's values as terms, and back."""
import pytest
from support import ENGINES

import ski
from ski._digits import from_digits


@pytest.fixture
def session():
    return ski.Session(prelude=True)


@pytest.mark.parametrize("engine", ENGINES)
def test_each_kind_goes_both_ways(session, engine):
    assert session.parse("pow")(2, 10).to_int(engine=engine) == 1024
    assert session.parse("not")(False).to_bool(engine=engine) is True
    assert session.parse("tail")(b"\xff\0a").to_bytes(engine=engine) == b"\0a"
    assert session.parse("append")(ski.encode("λ"), ski.encode("x")).to_str(engine=engine) == "λx"
    assert session.parse("reverse")([1, (2, 3), 4]).to_list(engine=engine) == [4, [2, 3], 1]


def test_the_built_in_conversions(session):
    assert int(session.parse("mul 6 7")) == 42
    assert (bool(session.parse("leq 1 2")), bool(session.parse("leq 2 1"))) == (True, False)
    assert bytes(session.parse("show 42")) == b"42"


def test_encoding_is_the_preludes_without_the_prelude(session):
    assert ski.encode([3, True, "a"]) == session.parse('cons 3 (cons true (cons "a" nil))')


def test_a_str_in_a_list_is_text(session):
    assert session.parse("unlines")(["S K", "x"]).to_str() == "S K\nx\n"


def test_list_items():
    assert ski.encode([]).to_list() == []
    assert [type(item) for item in ski.encode([True, False]).to_list()] == [bool, bool]
    assert ski.encode([ski.variable("x"), 2]).to_list() == [ski.variable("x"), 2]


def test_a_list_of_any_depth():
    value = [7]
    for _ in range(20_000):
        value = [value]
    back, depth = ski.Session().encode(value).to_list(), 0
    while back != [7]:
        back, depth = back[0], depth + 1
    assert depth == 20_000


def test_a_shared_list_is_encoded_once():
    value = [1]
    for _ in range(40):
        value = [value, value]
    assert ski.Session().encode(value).size > 2**40


@pytest.mark.parametrize("number", [0, 2**64 - 1, 2**64, 2**2048, 3**200, 10**512, 7**4000],
                         ids=lambda number: f"{number.bit_length()} bits")
def test_an_int_is_the_numeral_with_its_digits(session, number):
    assert session.encode(number) == session.parse(str(number))
    assert from_digits(str(number)) == number


def test_digits_beyond_pythons_own_limit(session):
    assert str(session.encode(10**20_000 - 1)) == "9" * 20_000
    assert from_digits(str(session.encode(3**50_000))) == 3**50_000


def test_large_numbers_come_back(session):
    assert int(session.parse("pow 2 100")) == 2**100
    assert session.parse("pow 7 10000").to_evident_int() == 7**10_000
    assert int(session.parse("succ")(3**20_000)) == 3**20_000 + 1
    numbers = [1, [2**64 - 1, 2**64], 10**5000]
    assert session.encode(numbers).to_list() == numbers


def test_what_cannot_be_encoded():
    cycle = [1]
    cycle.append([cycle])
    for value, error in [(-1, ValueError), (cycle, ValueError), (1.5, TypeError),
                         ([None], TypeError), ({1}, TypeError)]:
        with pytest.raises(error):
            ski.K(value)


@pytest.mark.parametrize("read", [int, bool, bytes, ski.Term.to_list])
def test_what_cannot_be_decoded(read):
    with pytest.raises(ski.DecodeError, match="not"):
        read(ski.S)


def test_text_that_is_not_utf8():
    with pytest.raises(ski.DecodeError, match="to_bytes"):
        ski.encode(b"a\xff").to_str()


def test_a_rule_that_is_called_by_digits_is_no_numeral():
    session = ski.Session()
    session.define("7 f x = f (f x)")
    assert "2" in session.parse("7").other_names()


def test_evident_numbers_and_other_names(session):
    assert [session.parse(text).to_evident_int() for text in ("add 1 1", "not true", "S")] == [
        2, None, None]
    assert "I" in session.parse("S K K").other_names()
