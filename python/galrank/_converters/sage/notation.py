"""Our notation for an extension of Sage's, with Sage's moduli, embedding and automorphisms."""

from typing import Any

from ..._values import Origin
from .rings import absolute, is_cyclotomic, is_principal, sage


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
    if is_cyclotomic(base) and is_coercion(ring, into):
        if is_cyclotomic(ring):
            return cyclotomic_extension(ring, into)
        if ring.base_field() is base and ring.relative_polynomial().number_of_terms() == 2:
            return radical_extension(ring, base)
    raise ValueError("K is QQ, or a CyclotomicField under another one or under a root of x^n - a")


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


def cyclotomic_extension(ring: Any, into: Any) -> str:
    """Q(ζ_c)/Q(ζ_d). Our notation means ζ_d = ζ_c^(c/d), or else the principal roots."""
    base = into.domain()
    c = ring._n()
    d = base._n()
    if c % d == 0:
        usual = into(base.gen()) == ring.gen() ** (c // d)
    else:
        usual = is_principal(ring) and is_principal(base)
    if not usual:
        raise ValueError("K's root of unity must be the usual power of L's")
    return f"Q(zeta{c})/Q(zeta{d})"


def radical_extension(ring: Any, base: Any) -> str:
    """A root of x^n - r over a cyclotomic field. The root gets the name a."""
    zeta = f"zeta{base._n()}"
    f = ring.relative_polynomial().monic()
    radicand = polynomial((-f[0]).list(), zeta)
    return f"Q({zeta}, a = ({radicand})^(1/{f.degree()}))/Q({zeta})"


def polynomial(coefficients: Any, name: str = "x") -> str:
    terms = [f"({c})*{name}^{i}" for i, c in enumerate(coefficients) if c]
    return " + ".join(terms) or "0"
