"""`==`, `hash` and `<` obey Python's rules."""

import io
import itertools
import random
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
import sympy

from fsum import C, L, LimitError, System, divide, generate, load, polynomial, unknowns

TEXTS = ["0", "1", "2", "3", "C3", "2C3", "3C3", "C3 + L2", "map[1,1]"]
SYSTEMS = [System(text, over) for text in TEXTS for over in ["N", "Z", "B", "F2", "F3"]]
SYSTEMS += [System(text, over) for text in ["-1", "-C3", "C2 - 2"] for over in ["Z", "F3"]]
NUMBERS = [0, 1, 2, 3, -1, True, 2.0, 2.5, Fraction(2), Decimal(2), 2 + 0j]


def load_network(rule, variable_count=40, over=None):
    rules = "".join(f"v{i}, {rule.format(i)}\n" for i in range(variable_count))
    return load(io.StringIO(rules), format="bnet", over=over)


def test_systems_are_equal_when_their_texts_are():
    for a, b in itertools.product(SYSTEMS, repeat=2):
        assert (a == b) is (str(a) == str(b))
        assert (a != b) is (str(a) != str(b))


def test_equality_is_transitive_and_agrees_with_hash():
    values = [*SYSTEMS, *NUMBERS, None, "C3", divide(1, 1), divide(1, 1)]
    for a in values:
        equal_values = [b for b in values if a == b]
        assert {hash(b) for b in equal_values} == {hash(a)}
        assert all(b == c for b, c in itertools.product(equal_values, repeat=2))
    assert System(2) != 1 << 10**7
    assert len(set(SYSTEMS)) == len(set(map(str, SYSTEMS)))


@pytest.mark.parametrize("two", [numpy.int64(2), numpy.float64(2), sympy.Integer(2)])
def test_numbers_of_other_packages_compare_as_with_an_int(two):
    assert (System(2) == two) is True
    assert (System(2, "F2") == two) is False


def test_an_equation_is_made_whatever_its_coefficients_are():
    (x,) = unknowns("x")
    assert repr(C(2, "Z") * x == C(3, "F2")) == "C2*x == C3"
    assert [C(2), 1, x].index(x) == 2
    assert C(3) in {polynomial("C3", "F2").reduced}


def test_the_order_is_total_and_starts_with_the_size():
    values = [*SYSTEMS, *generate(4, "partial"), 0, 2, -1, 5]
    random.Random(4).shuffle(values)
    ordered = sorted(values)
    for a, b in itertools.combinations(ordered, 2):
        assert a <= b
        assert b >= a
        assert (a < b) is (b > a) is (a != b)
        assert System(a, "Z").size <= System(b, "Z").size
    assert sorted([L(2), C(3), C(2)]) == [C(2), L(2), C(3)]
    with pytest.raises(TypeError):
        sorted([C(2), "C3"])


def test_a_network_with_no_table_compares_by_its_rules_size_and_cycles():
    negations = load_network("!v{}")
    constants = load_network("0")
    assert constants == load_network("0", over="Z")
    assert constants != load_network("0", variable_count=41)
    assert constants != negations == 2**39 * C(2)
    assert constants != 2**40 == load_network("v{}")
    assert sorted([constants, C(2)]) == [C(2), constants]
    # These are isomorphic, which only their trees would show. False would be a wrong answer.
    with pytest.raises(LimitError):
        _ = constants == load_network("1")
