"""Other systems' objects, in and out. A system is imported only once it is given or asked for."""

from .._values import Converters
from . import arrays, entries, exports, fields
from .sage import inward, notation, outward


def install() -> None:
    """Fills the table through which the values reach these modules."""
    Converters.read_field = fields.read_field
    Converters.read_element = entries.read_element
    Converters.read_matrix = arrays.read_matrix
    Converters.read_word = arrays.read_word
    Converters.read_array = arrays.read_array
    Converters.to_numpy = exports.to_numpy
    Converters.to_sympy = exports.to_sympy
    Converters.to_flint = exports.to_flint
    Converters.to_galois = exports.to_galois
    Converters.to_sage = outward.to_sage
    Converters.origin_of_base = notation.origin_of_base
    Converters.check_text = inward.check_text
    Converters.check_embeddings = inward.check_embeddings
