import pytest

import ski


def test_a_proof_has_a_certificate_that_checks():
    proof = ski.parse("S S S (S S) S S").prove_divergence()
    assert proof.has_head_normal_form
    [check] = ski.check_certificates(proof.certificate)
    assert check and (check.term, check.beta, check.line) == ("S S S (S S) S S", False, None)
    [forged] = ski.check_certificates(proof.certificate.replace("term S S S", "term K S S"))
    assert not forged and forged.line > 0


def test_only_the_beta_normal_form_may_be_missing():
    term = ski.parse("S (K (S I I)) (K (S I I))")
    assert term.prove_divergence() is None
    assert "question beta" in term.prove_divergence(beta=True).certificate


def test_eval_raises_at_once():
    with pytest.raises(ski.NoNormalForm):
        ski.parse("S S S (S S) S S").eval()


def test_a_malformed_certificate_is_a_parse_error():
    with pytest.raises(ski.ParseError) as raised:
        ski.check_certificates("ski certificate 1\nquestion weak\nterm S (K\nagain\n")
    assert raised.value.line == 3


def test_census_of_lambda_terms():
    census = ski.census(bits=range(18, 23), certificates=True)
    assert [row.diverging for row in census] == [1, 0, 1, 0, 7]
    assert repr(census).split()[0] == "bits"
    assert sum(map(bool, ski.check_certificates("".join(census.certificates)))) == 9
    with pytest.raises(TypeError):
        ski.census(3, bits=3)
