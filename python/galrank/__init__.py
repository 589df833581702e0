"""Rank-metric codes over Galois extensions, decoded exactly.

A word is an N×n matrix over K, or equally a vector over L. Wherever one is expected, lists and the
objects of numpy, SymPy, python-flint, galois and Sage will do.

>>> field = Field("type(7,7)")
>>> code = Code(field, "rm:4")
>>> sent = code.encode(code.random_message(seed=1))
>>> decoded = code.decode(code.transmit(sent, rank=10, seed=1))
>>> decoded.codeword == sent, decoded.rank
(True, 10)
"""

from . import _converters
from ._code import Bounds, Code, Decoded, Decoder
from ._core import __version__
from ._display import Figure
from ._errors import BeyondRadius, DivisionByZero, Tie, Undecided, Undecoded
from ._files import Document, read
from ._matrix_code import MatrixCode
from ._operator import Operator
from ._polynomial import SkewPolynomial
from ._simulate import Results, simulate
from ._sketch import Sketch
from ._values import Automorphism, Element, Field, Group, Matrix, Word

_converters.install()

__all__ = [
    "Automorphism",
    "BeyondRadius",
    "Bounds",
    "Code",
    "Decoded",
    "Decoder",
    "DivisionByZero",
    "Document",
    "Element",
    "Field",
    "Figure",
    "Group",
    "Matrix",
    "MatrixCode",
    "Operator",
    "Results",
    "Sketch",
    "SkewPolynomial",
    "Tie",
    "Undecided",
    "Undecoded",
    "Word",
    "__version__",
    "read",
    "simulate",
]
