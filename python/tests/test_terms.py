"""Making terms, taking them apart, their identity, and the sessions that own them."""
import copy
import gc
import pickle
import weakref

import pytest

import ski
from ski import I, K, S

VARIED = [r"S (K x) y", r"\x y. y x z", r"\x:a -> b. x", "B3 S' ι", "dup x = x x; two = dup; two K"]


def test_a_call_applies_and_a_str_is_source_text():
    assert S(K)(K)("x") == S(K, K, "x") == ski.parse("S K K x")
    assert str(K("f x")) == "K (f x)"
    assert K() == K


def test_a_term_is_compact_whatever_is_defined():
    session = ski.Session(prelude=True)
    assert str(session.parse("Lxy")) == "L x y"
    assert session.variable("not").kind == "variable"


def test_parts():
    term = ski.parse("S K (K x)")
    assert (term.kind, term.function, term.argument) == ("application", S(K), K("x"))
    assert (term.size, term.has_redex, term.has_free_variable) == (4, False, True)
    assert (S.kind, S.name, str(K.body.body.body) == K.body.name) == ("combinator", "S", True)


def test_a_lambda_comes_apart_and_together():
    term = ski.parse(r"\x. f x x")
    assert (term.kind, term.name, str(term.body), term.has_lambda) == ("lambda", "x", "f x x", True)
    assert ski.abstract(term.name, term.body) == term


def test_a_missing_part_fails_a_pattern():
    def head(term):
        match term:
            case ski.Term(function=function):
                return head(function)
        return term

    assert head(ski.parse("S K K")) == S
    with pytest.raises(ski.NoSuchPart, match="only an application"):
        S.argument


@pytest.mark.parametrize("notation", ski.CHOICES["notation"])
def test_each_notation_reads_back(notation):
    term = ski.parse("S (K S) K")
    text = f"{term:{notation}}"
    format = notation if notation in ski.CHOICES["format"] else "auto"
    assert ski.equiv(ski.Session().parse(text, format=format), term)


def test_format_takes_what_a_str_takes():
    assert f"{S(K):>5}|{K}" == "  S K|K"


def test_spans_are_in_characters():
    marked = ski.parse(r"\α. α (K β)").mark([(True, True)])
    assert [marked.text[span.begin:span.end].strip("()") for span in marked.spans] == ["K β"]
    with pytest.raises(ski.InputError, match="part of another"):
        S(K, K).mark([(False,), (False, True)])


@pytest.mark.parametrize("text", VARIED)
def test_equal_terms_of_two_sessions_are_equal_and_hash_alike(text):
    other = ski.Session()
    other.parse("y (z K) (x K) S")
    here, there = ski.parse(text), other.parse(text)
    assert here == there and hash(here) == hash(there)
    assert here != there(K) and here != text


def test_a_name_with_another_meaning_is_another_term():
    assert ski.parse("f = K; f") != ski.Session().parse("f = S; f")


@pytest.mark.parametrize("text", VARIED)
def test_pickle_and_copy(text):
    term = ski.Session().parse(text)
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(term, protocol)) == term
    assert copy.copy(term) is copy.deepcopy(term) is term


def test_results_and_errors_pickle():
    for result in [ski.prove("a -> a"), ski.prove("a"), K.type(), ski.equiv(S, K), ski.census(3),
                   ski.find(S(K, S)), next(I("x").trace()), ski.read("f = K; f")]:
        assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(ski.ParseError) as caught:
        ski.parse("S (K")
    assert pickle.loads(pickle.dumps(caught.value)).column == caught.value.column


def test_a_damaged_snapshot_is_refused_or_is_some_term():
    session = ski.Session(limits=ski.Limits(max_steps=1000))
    snapshot = ski.parse(r"dup x = x x; two = dup; \x:a -> b. two K x y").snapshot()
    refused = 0
    for place in range(len(snapshot)):
        with pytest.raises(ski.InputError):
            session.restore(snapshot[:place])
        for byte in b"\0\1\2\x7f\xffacilnrv >":
            try:
                term = session.restore(snapshot[:place] + bytes([byte]) + snapshot[place + 1:])
                str(term), term.eval(), term.beta_reduce(), term.draw(), term.type()
            except ski.Error:
                refused += 1
    assert refused > len(snapshot)


def test_depth_is_no_obstacle():
    term = ski.Session().parse("K (" * 200_000 + "x" + ")" * 200_000)
    assert pickle.loads(pickle.dumps(term)).eval().size == 200_001
    assert repr(term) == "<a term of 200,001 leaves>"


def test_a_term_keeps_its_session_alive_and_no_longer():
    session = ski.Session(prelude=True)
    term, watched = session.parse("add 2 3"), weakref.ref(session)
    del session
    gc.collect()
    assert int(term) == 5
    del term
    assert watched() is None


def test_a_term_of_another_session_is_copied_in():
    one, other = ski.Session(), ski.Session(prelude=True)
    term = one.parse("K")(other.parse("add 2 3"), "y")
    assert term.session is one and int(term) == 5
    assert one.term(S).session is one
    assert one.encode([other.parse("7")]).to_list() == [7]


def test_the_default_session_gives_way():
    session = ski.Session(prelude=True)
    assert K(session.parse("1")).session is session
    assert ski.equiv(session.parse("add 2 2"), "4")


def test_definitions():
    session = ski.Session(prelude=True)
    assert session.define("twice f x = f (f x); not = I") == 2
    session.definitions["four"] = "twice twice"
    assert int(session.parse("four")) == 4
    assert [session.definitions[name].kind for name in ("four", "twice")] == [
        "abbreviation", "rule"]
    assert session.definitions.source("twice") == "twice f x = f (f x)"
    del session.definitions["not"]
    assert not session.parse("not true")
    with pytest.raises(ski.InputError, match="prelude"):
        del session.definitions["not"]
    with pytest.raises(KeyError):
        del session.definitions["thrice"]
    session.definitions.clear()
    assert "four" not in session.definitions and "add" in session.definitions


def test_saved_definitions_load(tmp_path):
    session, other = ski.Session(prelude=True), ski.Session()
    session.define("square n = mul n n; nine = square 3")
    session.definitions.save(tmp_path / "saved.ski")
    assert other.load(tmp_path / "saved.ski") == 2
    assert int(other.parse("square nine")) == 81


def test_a_document_leaves_its_definitions_out_of_force():
    session = ski.Session()
    document = session.read("dup = S I I\n'dup x\ndup y")
    assert [each.role for each in document.statements] == ["definition", "trace", "term"]
    assert not session.definitions
    assert session.define(document) == 1 and list(session.definitions) == ["dup"]


def test_unfinished_text():
    assert [ski.Session().is_unfinished(text) for text in ("S (K", "S K")] == [True, False]
