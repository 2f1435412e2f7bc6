"""The paper's structure, against its definitions."""

import itertools
from io import StringIO

import pytest

from fsum import (
    C,
    L,
    LimitError,
    ParseError,
    System,
    UnsupportedError,
    atoms,
    compare,
    info,
    limits,
    polynomial,
    unknowns,
)

# The sums of the cycles whose length divides 6 are a ring of their own.
RING = [
    sum(subset, System(0, "F2"))
    for size in range(5)
    for subset in itertools.combinations([C(1), C(2), C(3), C(6)], size)
]


def ideal(a):
    return {a * x for x in RING}


def test_properties_of_one_sum():
    for a in RING:
        facts = info(a)
        assert facts.idempotent == (a * a == a)
        assert facts.nilpotent == (a * a == 0)
        assert facts.unit == (1 in ideal(a))
        assert facts.regular == (a in ideal(a * a))
        assert facts.coregular == info(a + 1).regular
        assert facts.support * a == a
        assert ideal(facts.representative) == ideal(a)
        assert sum(level * C(2**i) for i, level in a.levels().items()) == a


def test_relations_between_two_sums():
    idempotents = [e for e in RING if e * e == e]
    for a, b in itertools.product(RING, repeat=2):
        facts = compare(a, b)
        assert facts.divides == (b in ideal(a))
        assert facts.divided_by == (a in ideal(b))
        assert facts.r == (ideal(a) == ideal(b)) == (facts.unit is not None)
        assert facts.r_star == all((a * x == 0) == (b * x == 0) for x in RING)
        assert facts.r_tilde == all((e * a == a) == (e * b == b) for e in idempotents)
        assert ideal(facts.intersection) == ideal(a) & ideal(b)


def test_a_polynomial_has_an_inverse_or_a_collision():
    (t,) = unknowns("t")
    for a, b in itertools.product(RING, repeat=2):
        p = a * t**5 + b * t + C(3)
        facts = polynomial(p)
        assert all(facts.reduced(t=x) == p(t=x) for x in RING)
        if facts.bijective:
            assert all(facts.inverse(t=p(t=x)) == x for x in RING)
        else:
            x, y = facts.collision
            assert x != y
            assert p(t=x) == p(t=y)


def test_a_reduced_polynomial_stays_over_f2():
    assert polynomial("x^4", over="F2").reduced(x=C(2)) == 0


def test_an_answer_modulo_2_never_passes_for_one_over_n():
    (x,) = unknowns("x")
    for call in [
        lambda: compare(C(3), 3 * C(3)),
        lambda: compare("C3", "3C3"),
        lambda: compare(1, 3, over="F3"),
        lambda: polynomial(C(2) * x),
        lambda: polynomial(x**2),
        lambda: polynomial("x^2"),
        C(2).levels,
    ]:
        with pytest.raises(UnsupportedError, match='over="F2"'):
            call()
    assert compare(C(3), 3 * C(3), over="F2").r
    assert compare("3C3", C(3, "F2")).over == polynomial(x**2, over="F2").over == "F2"
    assert info(C(2, "Z")).over == "Z"
    with pytest.raises(AttributeError, match="idempotent"):
        _ = info(C(1)).idempotent


def test_the_shape_of_any_system():
    facts = info(2 * System([0, 0, 1]) + L(2))
    assert (facts.size, facts.components, facts.depth) == (8, 3, 2)
    assert (facts.cycle_type, facts.basins) == (2, {3: 2, 2: 1})


@pytest.mark.parametrize("text", ["0", "5", "C2 - C3", "C4 + 2C6"])
def test_the_minimal_polynomial_vanishes(text):
    a = System(text, "Z")
    assert info(a).minimal_polynomial(x=a) == 0


def test_a_fact_past_a_limit_raises_and_the_others_stand():
    with limits(max_terms=64):
        facts = info("C3 + C5 + C7 + C11 + C13 + C17 + C19 + C23")
    assert facts.size == 98
    assert "past a limit" in repr(facts)
    with pytest.raises(LimitError, match="minimal_polynomial"):
        _ = facts.minimal_polynomial


@pytest.mark.parametrize(("family", "top"), [(atoms(45), C(1)), (atoms(chains=7), L(7))])
def test_atoms_are_disjoint_and_fill_the_top(family, top):
    assert sum(family.values()) == top
    assert all(a * b == 0 for a, b in itertools.combinations(family.values(), 2))


def test_bad_atoms_are_refused():
    with pytest.raises(ValueError, match="odd"):
        atoms(6)
    with pytest.raises(TypeError, match="exactly one"):
        atoms(3, chains=3)
    with pytest.raises(ParseError, match="line 2"):
        atoms(lattice=StringIO("a < b\nb < < c"))
