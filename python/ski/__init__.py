"""Combinatory logic and the λ-calculus: reduce, compile, run, type, prove, draw and search.

>>> from ski import S, K
>>> S(K)(K)("x").eval()
x

The functions here are the methods of `default_session`. A `Session` of your own has its own
definitions and limits, and frees its terms when it goes.
"""
from ski import _native
from ski._inputs import FileName
from ski._markup import MarkedText, Span
from ski.checks import ElsaCheck, MetamathCheck
from ski.definitions import Definitions
from ski.documents import Document, Statement, Translation, TranslationStep
from ski.errors import (Advice, DecodeError, Diagnostic, Error, InputError, LimitError,
                        NoNormalForm, NoSuchPart, Note, NoType, ParseError, ProgramError,
                        SessionBusy, Undecided)
from ski.exercises import Exercise, Mark, Marking, mark_assignment
from ski.formulas import Formula, HilbertProof, ProofLine, Typing
from ski.halting import CertificateCheck, Divergence
from ski.limits import Limits, SearchProgress, Usage
from ski.notebook import _register_if_in_ipython, load_ipython_extension
from ski.pictures import Picture
from ski.programs import Program, Unlambda
from ski.proofs import Countermodel, Proof, World
from ski.searches import Census, CensusRow, Champion, Found
from ski.sessions import Session, default_session
from ski.solving import Solution
from ski.steps import Contraction, MachineState, Redex, Step, Trace
from ski.terms import Term, TermLike
from ski.trees import DerivationTree, Inference
from ski.typed_programs import MlTyping, Profile, ProfileRow, TestResult
from ski.verdicts import Alternative, Comparison, Fault, Observation, Verification

__all__ = [
    "Advice", "Alternative", "B", "C", "CHOICES", "Census", "CensusRow", "CertificateCheck",
    "Champion", "Comparison", "Contraction", "Countermodel", "DecodeError", "Definitions",
    "DerivationTree", "Diagnostic", "Divergence", "Document", "ElsaCheck", "Error", "Exercise",
    "Fault", "Formula", "Found", "HilbertProof", "I", "Inference", "InputError", "K", "LimitError",
    "Limits", "MachineState", "Mark", "MarkedText", "Marking", "MetamathCheck", "MlTyping",
    "NoNormalForm", "NoSuchPart", "NoType", "Note", "Observation", "ParseError", "Picture",
    "Profile", "ProfileRow", "Program", "ProgramError", "Proof", "ProofLine", "Redex", "S",
    "SearchProgress", "Session", "SessionBusy", "Span", "Statement", "Step", "Term", "TermLike",
    "TestResult", "Trace", "Translation", "TranslationStep", "Typing", "Undecided", "Unlambda",
    "Usage", "Verification", "W", "World", "abstract", "census", "check_certificates", "check_elsa",
    "check_metamath", "default_session", "define", "encode", "equiv", "equiv_all", "find",
    "load_ipython_extension", "load_program", "mark_assignment", "parse", "parse_formula", "prove",
    "read", "restore", "variable", "verify", "Solution", "express", "solve",
]
__version__ = _native.VERSION

CHOICES = {option: tuple(names) for option, names in _native.CHOICES.items()}
"""The names that each option takes, such as `CHOICES["notation"]`."""

abstract = default_session.abstract
census = default_session.census
check_certificates = default_session.check_certificates
check_elsa = default_session.check_elsa
check_metamath = default_session.check_metamath
define = default_session.define
encode = default_session.encode
equiv = default_session.equiv
equiv_all = default_session.equiv_all
express = default_session.express
find = default_session.find
parse = default_session.parse
parse_formula = default_session.parse_formula
prove = default_session.prove
read = default_session.read
solve = default_session.solve
variable = default_session.variable
verify = default_session.verify

S, K, I, B, C, W = map(parse, "SKIBCW")  # noqa: E741


def restore(snapshot: bytes) -> Term:
    """The term that `Term.snapshot` was taken of. Older pickles refer to this function."""
    return default_session.restore(snapshot)


def load_program(*paths: FileName, format: str = "auto", names: str = "auto",
                 convention: str | None = None, limits: Limits | None = None) -> Program:
    """`Session.load_program`, in a new session, because it may put the prelude in force."""
    return default_session._scratch().load_program(*paths, format=format, names=names,
                                                   convention=convention, limits=limits)


_register_if_in_ipython()
