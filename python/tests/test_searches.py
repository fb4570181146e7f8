"""`find` and `census`."""
import pytest

import ski
from ski import K, S


def test_find():
    found = ski.find("F x y = y x")
    assert found and str(found.term("a", "b").eval()) == "b a"
    assert (found.term.size, found.exhausted_leaves, found.unknown) == (7, 6, "F")


def test_find_all_over_a_basis():
    assert set(ski.find("F x = x", all=True).solutions) == {S(K, K), S(K, S)}
    assert str(ski.Session(prelude=True).find("F x y = y x", basis="B,M,T")) == "T"


def test_nothing_found_gives_an_upper_bound():
    found = ski.find("F x y = y x", max_leaves=3)
    assert not found and found.term is None and found.exhausted_leaves == 3
    assert str(found.upper_bound("a", "b").eval()) == "b a"


def test_a_search_that_is_cut_short_is_not_a_no():
    found = ski.find("F a b c d e = e d c b a", limits=ski.Limits(timeout=0.05))
    assert found.limit.limit == "timeout"
    with pytest.raises(ski.Undecided):
        bool(found)


def test_census():
    six, seven = census = ski.census(range(6, 8), listed="diverging", threads=2)
    assert (six.terms, six.normal, six.halting, six.typable) == (2688, 544, 2688, 1867)
    assert (seven.diverging, seven.largest_normal_form.score, seven.most_steps.score) == \
        (2, 41, 15)
    assert seven.largest_normal_form.term.eval().size == 41
    assert [term.size for term in census.listed] == [7, 7]
    assert census.draw().text.startswith(("graph", "digraph"))


def test_the_limit_on_steps_is_for_each_term():
    assert ski.census(6, limits=ski.Limits(max_steps=2))[0].unknown > 0


def test_a_stopped_census_resumes_from_its_checkpoint(tmp_path):
    def stop(usage):
        if usage.search and usage.search.fraction > 0:
            raise InterruptedError

    def terms_done():
        session = ski.Session(on_progress=stop)
        with pytest.raises(InterruptedError):
            session.census(13, checkpoint=checkpoint, threads=1, limits=ski.Limits(max_steps=50))
        return int(checkpoint.read_text().splitlines()[2].split()[1])

    checkpoint = tmp_path / "census"
    assert 0 < terms_done() < terms_done()
    assert list(tmp_path.iterdir()) == [checkpoint]
    with pytest.raises(ski.InputError, match="another job"):
        ski.find("F x = x", checkpoint=checkpoint)


def test_a_checkpoint_that_cannot_be_written(tmp_path):
    with pytest.raises(FileNotFoundError):
        ski.census(3, checkpoint=tmp_path / "missing/census")
