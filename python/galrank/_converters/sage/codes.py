"""Sage's codes in the rank metric. A code crosses as the arguments that describe it."""

import importlib
from typing import Any

from ..._arguments import package_of
from ..._values import Field, Matrix, Word
from . import ore
from .rings import is_cyclotomic


def is_code(value: Any) -> bool:
    return package_of(value) == "sage" and hasattr(value, "rank_weight_of_vector")


def field_of_code(code: Any) -> Field:
    large = code.base_field()
    small = code.sub_field()
    if large.is_finite() and not large.has_coerce_map_from(small):
        raise ValueError(
            "Sage has no map from the code's sub_field to its base_field: choose one, "
            "as in Code(Field(L, K.embeddings(L)[0]), code)"
        )
    return Field(large, small)


def describe(field: Field, code: Any) -> dict[str, Any]:
    """The arguments of a code over `field` with the same ranks and the same generator matrix."""
    if (
        code.extension_degree() != field.degree
        or code.sub_field().degree() != field.base._dimension
    ):
        raise ValueError(f"its ranks are over {code.sub_field()}, which is not the K of {field}")
    if hasattr(code, "evaluation_points"):
        twist = ore.twist_of(ore.automorphism(field, code.twisting_homomorphism()))
        if twist is not None:
            return {
                "code": f"gabidulin:{code.dimension()}",
                "points": Word(field, [code.base_field()(x) for x in code.evaluation_points()]),
                "twist": None if twist == 1 else twist,
            }
    return {"generator": Matrix(field, code.generator_matrix())}


def to_sage(description: dict[str, Any], generator: Matrix) -> Any:
    field = generator.field
    dimension, length = generator.shape
    if dimension == 0:
        raise ValueError("Sage has no zero code in the rank metric")
    rows = generator.to_sage()
    large = rows.base_ring()
    small = subfield(field, large)

    is_gabidulin = description["code"].startswith("gabidulin:") and "interleave" not in description
    points = rows.row(0)
    if is_gabidulin and field.characteristic and Word(field, points).rank() == length:
        theta = large.frobenius_endomorphism(small.degree() * description.get("twist", 1))
        family = importlib.import_module("sage.coding.gabidulin_code").GabidulinCode
        return family(large, length, dimension, small, theta, points.list())
    family = importlib.import_module("sage.coding.linear_rank_metric").LinearRankMetricCode
    # Sage asks for the rank, and can fail to find that of a dense matrix over a cyclotomic field.
    return family(rows.sparse_matrix() if is_cyclotomic(large) else rows, small)


def subfield(field: Field, large: Any) -> Any:
    """K as a field that Sage can map to L, which it must do to find a rank."""
    small = field.base.to_sage()
    if field.characteristic:
        # There is only one subfield of this order.
        return small if large.has_coerce_map_from(small) else large.subfield(small.degree())
    if field.base._dimension > 1 or not large.is_absolute():
        raise ValueError(
            "Sage has ranks over a number field only from an absolute field down to QQ"
        )
    return small
