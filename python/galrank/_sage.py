"""Sage's fields. Sage is imported only once one of its objects is given or asked for."""

from __future__ import annotations

import cmath
import importlib
import itertools
import warnings
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core as native
from . import _entries

if TYPE_CHECKING:
    from ._values import Element, Field

HOMES = {
    "QQ": "rings.rational_field",
    "GF": "rings.finite_rings.finite_field_constructor",
    "NumberField": "rings.number_field.number_field",
    "CyclotomicField": "rings.number_field.number_field",
    "matrix": "matrix.constructor",
    "FreeModule": "modules.free_module",
}


def sage(name: str) -> Any:
    """One of Sage's names. Its modules can be imported only after one of those that gather them."""
    for whole in ("sage.all", "sage.all__sagemath_modules"):
        try:
            importlib.import_module(whole)
        except ImportError:
            continue
        return getattr(importlib.import_module(f"sage.{HOMES[name]}"), name)
    raise ImportError("this needs Sage or passagemath")


def is_cyclotomic(ring: Any) -> bool:
    return "NumberField_cyclotomic" in type(ring).__name__


def is_principal(ring: Any) -> bool:
    """Whether the generator is the root of unity, or the square root, that our notation means."""
    if ring.coerce_embedding() is None:
        return True
    z = complex(ring.gen())
    if is_cyclotomic(ring):
        return abs(z - cmath.exp(2j * cmath.pi / int(ring._n()))) < 1e-9
    return z.real + z.imag > 0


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


def polynomial(coefficients: Any, name: str = "x") -> str:
    return " + ".join(f"({c})*{name}^{i}" for i, c in enumerate(coefficients) if c) or "0"


def notation(ring: Any, into: Any) -> str:
    """Our notation for the extension, with Sage's moduli, embedding and automorphisms."""
    base = into.domain()
    if ring.is_finite():
        top, m, d = finite_notation(ring), ring.degree(), base.degree()
        if d == m > 1 and into(base.gen()) != ring.gen():
            raise ValueError("a field extends itself only by the identity")
        if d in (1, m):
            return top if d == 1 else f"{top}/{top}"
        root = polynomial(into(base.gen()).polynomial().list())
        return f"{top}/{finite_notation(base)[:-1]}, z{d} = {root})"
    if not hasattr(ring, "absolute_degree"):
        raise TypeError(f"{ring} is no number field or finite field")
    if ring is sage("QQ"):
        return "Q"
    if base is sage("QQ"):
        if is_cyclotomic(ring):
            return f"Q(zeta{ring._n()})"
        whole = absolute(ring)
        roots = [g(whole.gen()) for g in whole.automorphisms()]
        if len(roots) < whole.degree():
            raise ValueError(f"{ring} is not Galois")
        images = ", ".join(polynomial(root.list()) for root in roots if root != whole.gen())
        return f"Q[x]/({polynomial(whole.polynomial().list())}; {images})"
    if (
        is_cyclotomic(base)
        and ring.has_coerce_map_from(base)
        and into(base.gen()) == ring(base.gen())
    ):
        zeta = f"zeta{base._n()}"
        if is_cyclotomic(ring):
            c, d = ring._n(), base._n()
            usual = ring.gen() ** (c // d) if c % d == 0 else None
            if into(base.gen()) != usual and not (
                usual is None and is_principal(ring) and is_principal(base)
            ):
                raise ValueError("K's root of unity must be the usual power of L's")
            return f"Q(zeta{c})/Q({zeta})"
        f = ring.relative_polynomial().monic()
        if ring.base_field() is base and f.number_of_terms() == 2:
            return f"Q({zeta}, a = ({polynomial((-f[0]).list(), zeta)})^(1/{f.degree()}))/Q({zeta})"
    raise ValueError("K is QQ, or a CyclotomicField under another one or under a root of x^n - a")


def finite_notation(ring: Any) -> str:
    p, m = ring.characteristic(), ring.degree()
    return f"GF({p})" if m == 1 else f"GF({p}^{m}, {polynomial(ring.modulus().list())})"


def absolute(ring: Any) -> Any:
    return ring if ring.is_absolute() else ring.absolute_field("x")


def fraction(x: Any) -> Any:
    return int(x) if x.denominator() == 1 else (int(x.numerator()), int(x.denominator()))


class Prime:
    """Q or GF(p), inside any of our fields."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring

    def item(self, x: Any) -> Any:
        return int(x) if self.ring.characteristic() else fraction(x)

    def export(self, entries: native.Word) -> list[Any]:
        return [self.ring(number) for number in entries.numbers()]


class Digits:
    """A finite field with our modulus."""

    def __init__(self, ring: Any, field: Field) -> None:
        self.ring, self.field = ring, field

    def item(self, x: Any) -> Any:
        return _entries.from_numbers(self.field, [int(x.to_integer())])

    def export(self, entries: native.Word) -> list[Any]:
        # NTL's own conversion is several times as fast as the one for all fields.
        ntl = "ntl_gf2e" in type(self.ring).__name__
        return list(
            map(self.ring._cache.fetch_int if ntl else self.ring.from_integer, entries.numbers())
        )


class Powers:
    """A number field, whose absolute generator is `image` in ours."""

    def __init__(self, ring: Any, image: Element) -> None:
        self.ring, self.whole, self.field = ring, absolute(ring), image.field
        self.change = power_matrix(image, self.whole.degree())
        self.down, self.up = (ring, ring) if ring is self.whole else self.whole.structure()

    def item(self, x: Any) -> Any:
        coordinates = self.up(x).vector() * self.change
        return _entries.from_numbers(self.field, [fraction(c) for c in coordinates])

    @cached_property
    def inverse(self) -> Any:
        return self.change.inverse()

    def export(self, entries: native.Word) -> list[Any]:
        rows = sage("matrix")(
            sage("QQ"), entries.length(), self.field._dimension, Prime(sage("QQ")).export(entries)
        )
        return [self.down(self.whole(row.list())) for row in rows * self.inverse]


def power_matrix(x: Element, count: int) -> Any:
    """The coordinates over Q of 1, x, x², …"""
    powers = itertools.accumulate([x] * (count - 1), lambda a, b: a * b, initial=x.field(1))
    return sage("matrix")(sage("QQ"), [Prime(sage("QQ")).export(power._core) for power in powers])


Bridge = Prime | Digits | Powers


class Bridges:
    """The conversions between one of our fields and Sage's fields that are known to lie in it."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self.known: dict[int, tuple[Any, Bridge | None]] = {}
        self.adopted: dict[tuple[int, bool], Field] = {}

    def find(self, ring: Any) -> Bridge | None:
        if id(ring) not in self.known:
            self.known[id(ring)] = ring, self.make(ring)
        return self.known[id(ring)][1]

    def make(self, ring: Any) -> Bridge | None:
        field, p = self.field, int(ring.characteristic())
        own = field._origin is not None and field._origin[0] is ring
        if not ring.is_exact():
            raise ValueError(f"entries of {ring} are not exact")
        if p:
            _entries.check_characteristic(field, p)
            if ring.cardinality() == p:
                return Prime(ring)
            if not hasattr(ring, "from_integer") or field._dimension == 1:
                return None
            modulus = sum(int(c) * p**i for i, c in enumerate(ring.modulus().list()))
            return Digits(ring, field) if modulus == field._modulus else None
        if ring is sage("QQ") or ring is sage("QQ").ring_of_integers():
            return Prime(ring)
        if field.characteristic or not hasattr(ring, "absolute_polynomial"):
            return None
        if own and field.base._dimension > 1 and not is_cyclotomic(ring):
            parts = absolute(ring).structure()[0](absolute(ring).gen()).list()
            return Powers(
                ring, field(sum(field.base(c) * field("a") ** j for j, c in enumerate(parts)))
            )
        if is_cyclotomic(ring):
            name = f"zeta{ring._n()}"
        elif ring.absolute_degree() == field._dimension and (own or field._origin is None):
            name = str(field.basis()[1]) if str(field).startswith("Q(sqrt(") else "x"
        else:
            return None
        sources = [ring] if field._origin is None else [ring, field._origin[0]]
        if not own and name != "x" and not all(map(is_principal, sources)):
            return None
        try:
            image = field(name)
        except ValueError:
            return None
        f = absolute(ring).polynomial().list()
        return None if sum(field(c) * image**j for j, c in enumerate(f)) else Powers(ring, image)

    def item(self, x: Any) -> Any:
        if (
            not hasattr(x, "parent")
            or not hasattr(x.parent(), "characteristic")
            or "Infinity" in type(x).__name__
        ):
            raise TypeError(f"a {type(x).__name__} is no entry")
        if not x.parent().is_exact() and hasattr(x.parent(), "precision") and x.imag() == 0:
            return _entries.exact_float(x.real(), int(x.parent().precision()))
        if bridge := self.find(x.parent()):
            return bridge.item(x)
        if self.field.degree > 1 and self.field.base._bridges.find(x.parent()):
            self.doubt_the_embedding(x.parent())
            return self.field.base(x)._core.embed(self.field._core)
        raise ValueError(
            f"an element of {x.parent()} is not known to lie in {self.field}: "
            "make the field from Sage's, as galrank.Field(L, K)"
        )

    def doubt_the_embedding(self, ring: Any) -> None:
        """Warns as a file of Sage's would, if Sage puts K elsewhere in L than a notation has."""
        field, d = self.field, self.field.base._dimension
        made_here = getattr(vars(field.base._bridges).get("own"), "ring", None) is ring
        if field._origin is None and field.characteristic and d > 1 and not made_here:
            for doubt in native.Document.parse(f"[z{d}]".encode(), None).warnings(field._core):
                warnings.warn(doubt, stacklevel=2)

    def digits(self, ring: Any, entries: list[Any]) -> list[int] | None:
        """The quick way in for a finite field."""
        bridge = self.find(ring) if ring.is_finite() else None
        if isinstance(bridge, Digits):
            return [int(x.to_integer()) for x in entries]
        return None if bridge is None else list(map(int, entries))

    def adopt(self, ring: Any, as_base: bool) -> Field:
        """This field, made to answer in the Sage field that a word came in."""
        field = self.field
        home = field.base if as_base else field
        if as_base:
            self.doubt_the_embedding(ring)
        if home._origin is not None or not ring.is_exact() or home._dimension == 1:
            return field
        bridge = home._bridges.find(ring)
        if not isinstance(bridge, Digits) and not (
            isinstance(bridge, Powers) and bridge.change.is_square()
        ):
            return field
        if (id(ring), as_base) not in self.adopted:
            twin = self.adopted[id(ring), as_base] = field._wrap(field._core, None)
            target = twin.base if as_base else twin
            target._bridges.known[id(ring)] = ring, bridge
            target._bridges.own = bridge
        return self.adopted[id(ring), as_base]

    @cached_property
    def own(self) -> Bridge:
        """The conversion into the field that results go to."""
        field, p, m = self.field, self.field.characteristic, self.field._dimension
        if field._origin is not None:
            ring = field._origin[0]
        elif m == 1:
            ring = sage("GF")(p) if p else sage("QQ")
        elif p:
            modulus = [field._modulus // p**i % p for i in range(m + 1)]
            ring = sage("GF")(p**m, str(field(p, integers="digits")), modulus=modulus)
        elif (c := str(field).removeprefix("Q(zeta").removesuffix(")")).isdigit():
            ring = sage("CyclotomicField")(int(c))
        else:
            return self.by_primitive_element()
        bridge = self.find(ring)
        if bridge is None:
            raise ValueError(f"{ring} is not {field}")
        return bridge

    def by_primitive_element(self) -> Bridge:
        """Sage needs one generator. It is the second basis element if that serves."""
        field, n = self.field, self.field._dimension
        for k in itertools.count():
            x = (
                field.random_element(seed=k, height=k)
                if k
                else field.basis()[min(1, field.degree - 1)]
            )
            relations = power_matrix(x, n + 1).left_kernel().basis()
            if len(relations) == 1:
                break
        ring = sage("NumberField")(sage("QQ")["x"](relations[0].list()).monic(), "x", check=False)
        bridge = Powers(ring, x)
        self.known[id(ring)] = ring, bridge
        return bridge
