"""Solution sets, against exhaustive search."""

import itertools
import math
import random

import numpy
import oracle
import pytest

from fsum import (
    C,
    L,
    LimitError,
    ParseError,
    System,
    UnsupportedError,
    divide,
    generate,
    solve,
    unknowns,
)

SMALL = [system for n in range(5) for system in {System(f) for f in oracle.all_maps(n)}]


def sums_of(components, over, most_copies):
    for copies in itertools.product(range(most_copies + 1), repeat=len(components)):
        yield sum(map(System.__mul__, components, copies), System(0, over))


def assert_is(solutions, expected, candidates):
    listed = list(solutions)
    assert len(listed) == solutions.count() == len(expected)
    assert all(solution in expected for solution in listed)
    assert bool(solutions) == bool(expected) == (solutions.reason is None)
    assert solutions.one() in (expected or [None])
    assert [value for value in candidates if value in solutions] == expected


def test_division_of_any_systems_over_n():
    rng = random.Random(4)
    for _ in range(60):
        a = rng.choice([system for system in SMALL if system.size == 2])
        b = rng.choice([a * rng.choice(SMALL), rng.choice(SMALL)])
        assert_is(divide(a, b, transients=True), [x for x in SMALL if a * x == b], SMALL)


@pytest.mark.parametrize(("over", "most_copies"), [("F2", 1), ("F3", 2), ("B", 1)])
def test_division_within_bounds(over, most_copies):
    rng = random.Random(5)
    candidates = list(sums_of([C(1), C(2), C(3), C(6), L(1)], over, most_copies))
    for _ in range(30):
        a = rng.choice(candidates)
        b = rng.choice([a * rng.choice(candidates), rng.choice(candidates)])
        solutions = divide(a, b, cycles_dividing=6, chains_up_to=1)
        assert_is(solutions, [x for x in candidates if a * x == b], candidates)


@pytest.mark.parametrize("names", ["x y", "y x", "b a", "X x", "x01 x1", "C3 map", "α x"])
def test_each_unknown_keeps_its_own_name(names):
    u, v = unknowns(names)
    left = (u - 1) * (v + C(3)) ** 2 - -u * C(2)
    values = list(sums_of([C(1), C(2), C(3), C(6)], "F2", 1))
    pairs = list(itertools.product(values, repeat=2))
    candidates = [dict(zip(names.split(), pair, strict=True)) for pair in pairs]
    expected = []
    for (s, t), candidate in zip(pairs, candidates, strict=True):
        value = (s - 1) * (t + C(3)) ** 2 + s * C(2)
        assert left(**candidate) == value
        if value == C(6):
            expected.append(candidate)
    assert expected
    assert_is(solve(left, C(6), over="F2", cycles_dividing=6), expected, candidates)


def test_a_polynomial_is_bracketed_as_it_was_made():
    (x,) = unknowns("x")
    a = System("C2 - C3", "Z")
    makers = [
        lambda x: 5 - (x - a),
        lambda x: -(x + a) * -3,
        lambda x: (-x) ** 2 - x**2 * (a * x) ** 3,
        lambda x: (x**2) ** 3 + numpy.int64(2) * x,
        lambda x: a - -x + 10**5000 * x,
    ]
    for make in makers:
        for value in [a + 1, -2]:
            assert make(x)(x=System(value, "Z")) == make(System(value, "Z"))
    assert repr(makers[0](x)) == "5 - (x - (C2 - C3))"
    assert (x + 1)(x=2) == 3


def test_all_forms_of_an_equation_agree():
    (x,) = unknowns("x")
    forms = [
        solve("C2 x = 2C2"),
        solve("C2 x", "2C2"),
        solve(2 * C(2), "C2 x"),
        solve(C(2) * x, 2 * C(2)),
        solve(2 * C(2) == C(2) * x),
        solve([C(2) * x == 2 * C(2), "2 C2 x = 4C2"]),
        solve("a x = k a", names={"a": C(2), "k": 2}),
        divide("C2", "2C2"),
    ]
    for solutions in forms:
        assert set(solutions) == {2, C(2)}
        assert {"x": 2} in solutions


def test_an_unknown_is_one_unknown_beside_a_text():
    x0, x_1 = unknowns("x0 x_1")
    assert not solve(x0 == C(2), "x0 = C3")
    with pytest.raises(ValueError, match="beside a text"):
        solve(x_1 == C(2), "x_1 = C3")


def test_unknowns_come_sorted_and_find_their_values():
    v, u = unknowns("v u")
    solutions = solve(v * C(2) + u * 3, C(2) + 6)
    assert list(solutions.one().items()) == [("u", 2), ("v", 1)]
    assert solutions.one()[v] == 1
    assert {u: 2, v: 1} in solutions
    assert [v, u].index(u) == 1
    assert (u**2)(C(2)) == 2 * C(2)


def test_names_are_read_over_the_coefficients_of_the_question():
    assert solve("x = a b", names={"a": -1, "b": "C2 - 1"}, over="Z").one() == 1 - C(2, "Z")


def test_a_bare_unknown_as_the_second_side_is_ambiguous():
    (x,) = unknowns("x")
    for left, right in itertools.product([x**2, "x^2"], [x, "x"]):
        with pytest.raises(TypeError, match=r"solve\(p == 0\).*solve\(p == x\)"):
            solve(left, right)
    assert set(solve(x**2 == x)) == {0, 1}
    assert solve(C(2), x).one() == C(2)
    assert solve("y", "x", names={"x": C(3)}).one() == C(3)


def test_the_symbols_of_the_paper_need_f2():
    assert solve("x", "Z_3", over="F2").one() == L(1) + L(3)
    with pytest.raises(ParseError, match='over="F2"'):
        solve("Z_3 x = L1")
    with pytest.raises(ParseError, match="x_0 beside x"):
        solve("x = x_0", over="F2")


def test_an_equation_with_no_unknown_is_checked():
    assert list(solve(C(2) * C(3), C(6))) == [{}]
    assert "left side is C2" in solve(C(2), C(3)).reason


def test_an_infinite_set_is_listed_lazily():
    solutions = divide(C(3, "F2"), C(3))
    first = list(itertools.islice(solutions, 50))
    assert solutions.count() == math.inf
    assert len(set(first)) == 50
    assert all(C(3) * x == C(3) for x in first)
    assert all(C(3) * direction == 0 for direction in itertools.islice(solutions.directions(), 9))


def test_a_count_is_exact_or_a_limit_that_states_it():
    assert solve("0 x = 0", over="F2", cycles_dividing=2**99).count() == 2**100
    with pytest.raises(LimitError, match=r"the count is 2\^1000000000000"):
        solve("0 x = 0", over="F2", no_cycles=True, chains_up_to=10**12).count()


def test_a_count_out_of_reach_has_a_lower_bound():
    with pytest.raises(LimitError, match=r"there are at least \S+ solutions"):
        solve("C2 x + C3 y = 10^30 C6").count()


def test_the_intervals_hold_exactly_the_solutions():
    a = System("C3 + C10", "F2")
    b = a * (C(5) + C(6))
    intervals = divide(a, b, cycles_dividing=30).intervals()
    for x in sums_of([C(d) for d in (1, 2, 3, 5, 6, 10, 15, 30)], "F2", 1):
        conditions = [(x.levels().get(i, 0), *intervals.level(i)) for i in (0, 1)]
        is_within = all(low * e == low and e * up == e for e, low, up in conditions)
        assert is_within == (a * x == b)
    with pytest.raises(ValueError, match="no level 2"):
        intervals.level(2)
    assert divide(a, C(7)).intervals() is None


def test_a_solution_too_long_to_expand_is_still_a_text():
    a = System("C3 + C5 + C7 + C11 + C13 + C17 + C19 + C23", "F2")
    b = System("C6 + C20 + C56 + C176 + C416 + C1088 + C2432 + C5888", "F2")
    solutions = divide(a, a * b, max_terms=10**6)
    assert a * System(solutions.one_as_text(), "F2") == a * b


def test_factorizations_are_the_products_of_irreducibles():
    nontrivial = [system for system in SMALL if system.size > 1]
    products = {a * b for a in nontrivial for b in nontrivial if a.size * b.size == 4}
    for system in nontrivial:
        assert system.is_irreducible() == (system not in products)
        assert math.prod(system.factor()) == system
        for factors in system.factorizations():
            assert math.prod(factors) == system
            assert factors[::-1] in system.factorizations()
    assert [C(2), C(3)] not in (2 * C(2)).factorizations()
    assert C(1).factor() == []
    with pytest.raises(ValueError, match="no factorization"):
        L(1).factor()


def test_roots():
    squares = {system**2: system for system in SMALL}
    for system in [*SMALL, *squares]:
        assert system.root(2) == squares.get(system)
    assert System("C3 + C5", "F2").root(10**30) == C(3) + C(5)


@pytest.mark.parametrize("kind", ["total", "partial", "permutation", "injective"])
def test_generation_lists_each_system_once(kind):
    def is_of_kind(f):
        images = [image for image in f if image is not None]
        is_total = len(images) == len(f)
        is_injective = len(set(images)) == len(images)
        verdicts = {"total": is_total, "permutation": is_total and is_injective}
        return {**verdicts, "injective": is_injective, "partial": True}[kind]

    expected = {System(f) for f in oracle.all_maps(4) if is_of_kind(f)}
    parts = [system for i in (1, 2, 3) for system in generate(4, kind, part=(i, 3))]
    assert set(parts) == set(generate(4, kind)) == expected
    assert len(parts) == generate(4, kind).count() == len(expected)
    connected = {s for s in expected if oracle.shape(s.images()).total() == 1}
    assert set(generate(4, kind, connected=True)) == connected
    assert set(generate(4, kind, irreducible=True)) == set(filter(System.is_irreducible, expected))


x, y = unknowns("x y")


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: solve(), ValueError, "no equation"),
        (lambda: solve(x), TypeError, "takes equations"),
        (lambda: solve(x == 1, x), TypeError, "finds the unknowns itself"),
        (lambda: solve(C(2) == C(3)), TypeError, "truth value"),
        (lambda: solve(x, [1]), TypeError, "cannot be a list"),
        (lambda: solve("C2 q = 1"), ParseError, r"column 4.*\(at 'q'\)"),
        (lambda: solve("C0 x", "C2"), ParseError, "column 1"),
        (lambda: 2 * unknowns("x"), TypeError, "with the comma"),
        (lambda: solve(C(2, "Z") * x == C(2, "F2")), TypeError, "does not mix"),
        (lambda: solve(x - 1, 0), ValueError, "^these coefficients have no negatives"),
        (lambda: solve(x, 1, names={"x": 1}), ValueError, "both an unknown"),
        (lambda: solve("x = 1", names={"C3": 1}), ValueError, "cannot be a name"),
        (lambda: solve(x * x, 1, over="F3"), UnsupportedError, "linear"),
        (lambda: solve(x, C(2, "Z"), over="F3"), TypeError, "does not mix"),
        (lambda: divide(C(2, "Z"), C(2), over="N"), TypeError, "does not mix"),
        (lambda: divide(System([0, 0], "F2"), 1), UnsupportedError, "cycles and chains"),
        (lambda: divide(1, 1, cycles_dividing=0), ValueError, "at least 1"),
        (lambda: divide(1, 1, cycles_dividing=2, no_cycles=True), ValueError, "contradict"),
        (lambda: divide(1, 1).intervals(), UnsupportedError, 'over="F2"'),
        (lambda: "C1" in divide(1, 1), TypeError, "expected a System"),
        (lambda: {"x": 1} in solve(x + y, 1), ValueError, "keys"),
        (lambda: bool(x + 1 == 1 + x), TypeError, "neither true nor false"),
        (lambda: x * C(2, "Z") + C(2, "F3"), TypeError, "does not mix"),
        (lambda: (x + y)(x=1), TypeError, "no value: y"),
        (lambda: C(2).root(0), ValueError, "at least 1"),
        (lambda: generate(3, "some"), ValueError, "kind"),
        (lambda: generate(3, part=(3, 2)), ValueError, "part"),
        (lambda: next(generate(10**12)), LimitError, "limit"),
    ],
)
def test_a_bad_question_says_why(call, error, message):
    with pytest.raises(error, match=message):
        call()
