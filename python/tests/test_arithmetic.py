"""The operators, against explicit digraphs, and the rule by which coefficients mix."""

import operator
import random

import numpy
import oracle
import pytest
import sympy

from fsum import C, L, LimitError, System, UnsupportedError, limits

REDUCTIONS = {
    "N": lambda copies: copies,
    "Z": lambda copies: copies,
    "B": lambda copies: min(copies, 1),
    "F2": lambda copies: copies % 2,
    "F3": lambda copies: copies % 3,
}


class Residue:
    """As an element of Sage's GF(3)."""

    modulus = 3

    def __index__(self):
        return 2


def reduced(f, over):
    copies = {component: REDUCTIONS[over](n) for component, n in oracle.shape(f).items()}
    return {component: n for component, n in copies.items() if n}


@pytest.mark.parametrize("over", REDUCTIONS)
def test_sums_and_products_are_those_of_digraphs(over):
    rng = random.Random(1)
    for _ in range(200):
        f, g = oracle.random_map(rng, 5), oracle.random_map(rng, 5)
        a, b = System(f, over), System(g)
        for value, explicit in [
            (a + b, oracle.union(f, g)),
            (b * a, oracle.product(f, g)),
            (a**2, oracle.product(f, f)),
            (3 * a + 1, oracle.union(oracle.product([0, 1, 2], f), [0])),
        ]:
            assert value.semiring == over
            assert oracle.shape(value.images()) == reduced(explicit, over)


def test_equal_systems_are_the_isomorphic_maps():
    classes = {}
    for f in oracle.all_maps(4):
        classes.setdefault(System(f), set()).add(frozenset(oracle.shape(f).items()))
    shapes = [shape for alike in classes.values() for shape in alike]
    assert len(classes) == len(shapes) == len(set(shapes))


def test_terms_add_up_to_the_sum():
    a = System("3C2 - 2^70 L3 + map[1,1]", "Z")
    assert a.terms() == [(C(2), 3), (L(3), -(2**70)), (System([0, 0]), 1)]
    assert sum(copies * component for component, copies in a.terms()) == a
    assert System.from_terms(a.terms() * 2) == 2 * a
    assert System.from_terms([(C(2) + 1, -1), (C(2), 5)], "F3") == C(2) + 2
    assert f"{C(2):>4}" == "  C2"
    assert a.size == 6 - 3 * 2**70 + 2


@pytest.mark.parametrize("n", [1, 2**63 - 1, 2**63, 2**64, 2**128, 10**5000], ids=int.bit_length)
def test_integers_of_any_size_go_in_and_out(n):
    assert C(n).size == L[n].size == System(n).size == n
    assert System(-n, "Z").size == -n
    assert hash(System(-n, "Z")) == hash(-n)


@pytest.mark.parametrize("two", [2, numpy.int64(2), numpy.uint8(2), sympy.Integer(2)])
def test_integers_of_other_packages_mix_in(two):
    assert two * C(two) == C[two] * two == C(2) ** two == C(2) + C(2)
    assert two + C(1) == C(1) + two == 3
    assert System(two) == two


def test_subtraction_needs_negatives():
    assert 1 - C(2).over("Z") == System("1 - C2", "Z")
    assert -C(2).over("F5") == 4 * C(2)
    assert C(2).over("F5") + -1 == C(2) + 4
    for refused in [
        lambda: 2 * C(2) - C(2),
        lambda: -C(2).over("B"),
        lambda: C(2) * -1,
        lambda: System("-C2", "Z").over("N"),
    ]:
        with pytest.raises(ValueError, match="no negatives"):
            refused()
    assert C(1) != -1


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul])
def test_only_sums_over_n_take_on_other_coefficients(operation):
    for other in ["Z", "B", "F3"]:
        with pytest.raises(TypeError, match=f"over {other} does not mix with one over F2"):
            operation(C(3, "F2"), C(3, other))


def test_only_the_empty_system_is_false():
    assert not System(0)
    assert L(1)


@pytest.mark.parametrize("over", REDUCTIONS)
def test_repeated_addition_matches_from_terms_and_keeps_earlier_results(over):
    rng = random.Random(3)
    summands = [System(0, over)]
    for _ in range(1000):
        summand = rng.choice([C, L])(rng.randint(1, 300), rng.choice(["N", over]))
        summands.append(rng.choice([summand, summand, summand**2, System(2)]))
    totals = [summands[0]]
    for summand in summands[1:]:
        totals.append(rng.choice([totals[-1] + summand, summand + totals[-1]]))
    for count in rng.sample(range(1, 1000), 50):
        expected = System.from_terms(((summand, 1) for summand in summands[:count]), over)
        assert totals[count - 1] + totals[count - 1] == 2 * expected
        assert (totals[count - 1], totals[count - 1].semiring) == (expected, over)


def test_an_addition_to_a_long_sum_obeys_the_limits_of_its_own_block():
    total = sum(map(C, range(1, 101)))
    with limits(max_terms=100):
        assert len((total + C(7)).terms()) == 100
        with pytest.raises(LimitError):
            total + C(101)
    longer = total + C(101)
    with limits(max_terms=10):
        assert len(longer.terms()) == 101


def test_the_join_is_that_of_idempotents():
    e = C(3, "F2")
    assert e | C(5) == e + C(5) + e * C(5)
    with pytest.raises(ValueError, match="joins idempotents"):
        e | C(2)
    with pytest.raises(UnsupportedError, match='over="F2"'):
        C(3) | C(5)


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: C(0), ValueError),
        (lambda: L[-1], ValueError),
        (lambda: C(2.0), TypeError),
        (lambda: C(2) ** -1, ValueError),
        (lambda: C(2) ** 0.5, TypeError),
        (lambda: pow(C(2), 2, 3), TypeError),
        (lambda: C(6) / C(2), TypeError),
        (lambda: C(2) * Residue(), TypeError),
        (lambda: System.from_terms([(C(2), -1)]), ValueError),
        (lambda: System.from_terms([(C(2), 0.5)]), TypeError),
        (lambda: C(2) * 1.5, TypeError),
        (lambda: C(2) + "C3", TypeError),
        (lambda: C(2).over("F4"), ValueError),
        (lambda: C(2).over(None), ValueError),
        (lambda: C(2) ** 10**100, LimitError),
        (lambda: C(1 << 10**7), LimitError),
        (lambda: C(2**40).images(), LimitError),
        (lambda: System(-1, "Z").images(), ValueError),
    ],
)
def test_bad_operands_are_refused(call, error):
    with pytest.raises(error):
        call()
