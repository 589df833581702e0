"""Our notation for an extension of Sage's, with Sage's moduli, embedding and automorphisms."""

from typing import Any

from ..._values import Origin
from .rings import absolute, is_cyclotomic, sage, tower
from .roots import RootOfUnity, is_principal, root_of_unity

# The names of the radicals of a tower, from the lowest up.
RADICALS = "abcdfghjklmn"


def embedding(ring: Any, base: Any) -> Any:
    """The map from K to L that Sage uses."""
    if not hasattr(ring, "prime_subfield") or not ring.is_field():
        raise TypeError(f"{ring} is no field")
    base = ring.prime_subfield() if base is None else base
    if hasattr(base, "codomain"):
        if base.codomain() is not ring:
            raise ValueError(f"the embedding does not go to {ring}")
        return base
    if not hasattr(base, "prime_subfield"):
        raise TypeError(f"{base} is no field of Sage")
    found = ring.coerce_map_from(base)
    if found is None:
        raise ValueError("Sage has no map from K to L: pass one of K.embeddings(L) in place of K")
    return found.__copy__()


def origin_of_base(origin: Origin) -> Origin:
    """K over its prime field."""
    base = origin.embedding.domain()
    return Origin(base, embedding(base, None))


def notation(origin: Origin) -> str:
    ring, into = origin
    base = into.domain()
    if ring.is_finite():
        return finite_extension(ring, into)
    if not hasattr(ring, "absolute_degree"):
        raise TypeError(f"{ring} is no number field or finite field")
    if base is sage("QQ"):
        return over_rationals(ring)
    root = root_of_unity(base)
    if root is not None and is_cyclotomic(ring):
        return cyclotomic_extension(ring, into, root)
    if root is not None and tower(ring)[0] is base and is_coercion(ring, into):
        return radical_extension(ring, root)
    raise ValueError(
        "K must be QQ, or else a CyclotomicField, Q(i) or Q(sqrt(-3)) that lies under a "
        "CyclotomicField or under roots of polynomials x^n - a"
    )


def is_coercion(ring: Any, into: Any) -> bool:
    """Whether `into` is the map that Sage applies by itself."""
    base = into.domain()
    return bool(ring.has_coerce_map_from(base) and into(base.gen()) == ring(base.gen()))


def finite_extension(ring: Any, into: Any) -> str:
    base = into.domain()
    d = base.degree()
    top = f"GF({order_and_modulus(ring)})"
    if d == 1:
        return top
    image = into(base.gen())
    if d == ring.degree():
        if image != ring.gen():
            raise ValueError("a field extends itself only by the identity")
        return f"{top}/{top}"
    return f"{top}/GF({order_and_modulus(base)}, z{d} = {polynomial(image.polynomial().list())})"


def order_and_modulus(ring: Any) -> str:
    p = ring.characteristic()
    m = ring.degree()
    return str(p) if m == 1 else f"{p}^{m}, {polynomial(ring.modulus().list())}"


def over_rationals(ring: Any) -> str:
    if ring is sage("QQ"):
        return "Q"
    if is_cyclotomic(ring):
        return f"Q(zeta{ring._n()})"

    simple = absolute(ring)
    x = simple.gen()
    roots = [g(x) for g in simple.automorphisms()]
    if len(roots) < simple.degree():
        raise ValueError(f"{ring} is not Galois")
    images = ", ".join(polynomial(root.list()) for root in roots if root != x)
    return f"Q[x]/({polynomial(simple.polynomial().list())}; {images})"


def cyclotomic_extension(ring: Any, into: Any, root: RootOfUnity) -> str:
    """Q(ζ_c)/Q(ζ_d). Our notation means ζ_d = ζ_c^(c/d), or else the principal roots."""
    c = ring._n()
    d = root.order
    if c % d == 0:
        usual = into(root.zeta) == ring.gen() ** (c // d)
    else:
        usual = is_coercion(ring, into) and is_principal(ring) and is_principal(into.domain())
    if not usual:
        raise ValueError("K's root of unity must be the usual power of L's")
    return f"Q(zeta{c})/Q(zeta{d})"


def radical_extension(ring: Any, root: RootOfUnity) -> str:
    """Roots of x^n - r for some r in a cyclotomic field, one on top of another."""
    zeta = f"zeta{root.order}"
    coordinates = root.zeta.coordinates_in_terms_of_powers()
    generators = [zeta]
    for name, step in zip(RADICALS, tower(ring)[1:], strict=False):
        text = polynomial(coordinates(radicand(step)), zeta)
        generators.append(f"{name} = ({text})^(1/{step.relative_degree()})")
    return f"Q({', '.join(generators)})/Q({zeta})"


def radicand(step: Any) -> Any:
    """The r of a field that is made by a root of x^n - r, as an element of the lowest field."""
    f = step.relative_polynomial().monic()
    if f.number_of_terms() != 2 or not f[0]:
        raise ValueError(f"L must be made by roots of polynomials x^n - a, and {f} is none")
    r = -f[0]
    for _ in tower(step)[2:]:
        r, *others = r.list()
        if any(others):
            raise ValueError(f"L is made by a root of {f}, whose constant term is not in K")
    return r


def polynomial(coefficients: Any, name: str = "x") -> str:
    terms = [f"({c})*{name}^{i}" for i, c in enumerate(coefficients) if c]
    return " + ".join(terms) or "0"
