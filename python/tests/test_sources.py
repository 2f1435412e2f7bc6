"""Systems from the values that people hold."""

import array
import itertools
import random
import subprocess
import sys

import networkx
import numpy
import oracle
import pytest
from sympy.combinatorics import Cycle, Permutation

from fsum import C, L, LimitError, ParseError, System, limits


def test_every_source_gives_the_map_that_it_holds():
    rng = random.Random(2)
    for _ in range(100):
        f = oracle.random_map(rng, 7)
        signed = [-1 if image is None else image for image in f]
        named = {f"s{v}": None if image is None else f"s{image}" for v, image in enumerate(f)}
        digraph = networkx.MultiDiGraph()
        digraph.add_nodes_from(named)
        digraph.add_edges_from(arc for arc in named.items() if arc[1])
        systems = [
            *map(System, [f, tuple(signed), iter(f), array.array("b", signed), named, digraph]),
            *(System(numpy.array(signed, dtype)) for dtype in ["i1", ">i4", "i8", object]),
            System(numpy.repeat(numpy.array(signed, int), 2)[::2]),
            System(numpy.ma.masked_equal(numpy.array(signed, int) % 9, 8)),
            System.from_function(named.get, named),
            System(System(f).to_networkx()),
        ]
        for system in systems:
            assert oracle.shape(system.images()) == oracle.shape(f)


def test_a_large_array_gives_what_its_list_does():
    images = numpy.random.default_rng(3).integers(-1, 20_000, 20_000)
    assert System(images) == System(images.tolist())


def test_a_permutation_keeps_its_fixed_points():
    assert System(Permutation(0, 1, size=4)) == C(2) + 2
    assert System(Cycle(1, 2)(3, 4, 5)) == 1 + C(2) + C(3)


def test_a_value_that_is_no_key_has_no_image():
    assert System({"u": "v", "w": None}) == L(2) + L(1)
    assert System({1: -1, -1: 1}) == C(2)
    with pytest.warns(UserWarning, match="-1 is a state"):
        assert System({0: -1}) == L(2)
    with pytest.warns(UserWarning, match="keys are of another type, such as '0'"):
        assert System({"0": 1, "1": 0}) == 2 * L(2)


def test_a_mapping_may_iterate_in_another_order_than_its_items():
    class Backwards(dict):
        def __iter__(self):
            return reversed(self.keys())

    assert System(Backwards({0: 0, 1: 1})) == 2


def test_a_system_keeps_its_coefficients():
    assert System(C(2, "F3")).semiring == "F3"
    assert System(C(2, "F3"), over="N").semiring == "N"


@pytest.mark.parametrize(
    ("value", "error", "message"),
    [
        ([0, 5, 9], ValueError, "state 1 has the image 5, and the states are 0 to 2"),
        ([0, -2], ValueError, "state 1 has the image -2"),
        ([0, 2**32], ValueError, "state 1 has the image 4294967296"),
        ([0, 10**5000], ValueError, "state 1 has"),
        ([0, 1.0], TypeError, "state 1 has the image 1.0"),
        (numpy.array([0, 2**32, 1]), ValueError, "state 1 has the image 4294967296"),
        (numpy.array([0, 255], numpy.uint8), ValueError, "state 1 has the image 255"),
        (numpy.array([0, 2**64 - 1], numpy.uint64), ValueError, "state 1 has the image 1844"),
        (numpy.array([0, -2]), ValueError, "state 1 has the image -2"),
        (numpy.array([0.0]), TypeError, "state 0"),
        (numpy.array([False]), TypeError, "dtype bool"),
        (numpy.eye(2, dtype=int), ValueError, r"shape \(2, 2\)"),
        ({"a": ["b"]}, TypeError, r"state 'a' has the image \['b'\]"),
        ({"a": float("nan")}, ValueError, "state 'a' has the image nan"),
        (networkx.DiGraph(["ab", "ac"]), ValueError, "state 'a' has two arcs out"),
        (networkx.MultiDiGraph(["ab", "ab"]), ValueError, "state 'a' has two arcs out"),
        (networkx.Graph(["ab"]), TypeError, "undirected"),
        ({0, 1}, TypeError, "made from set"),
        (b"\0", TypeError, "made from bytes"),
        (None, TypeError, "made from NoneType"),
        ("C3 +", ParseError, "column"),
        ("", ParseError, "column 1"),
        ("C2 x", ParseError, "fsum.solve"),
        (range(10**12), LimitError, "states"),
        (numpy.broadcast_to(0, 10**12), LimitError, "states"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_bad_value_says_where(value, error, message):
    with pytest.raises(error, match=message):
        System(value)


@pytest.mark.parametrize(
    ("f", "states", "error", "message"),
    [
        (lambda n: n - 1, range(3), ValueError, "state 0 has the image -1, which is not among"),
        (lambda s: s, "aba", ValueError, "state 'a' is given twice"),
        (lambda s: s, [[1]], TypeError, r"state \[1\] is not hashable"),
        (lambda s: [s], [1], TypeError, r"state 1 has the image \[1\]"),
        (lambda n: n // n, range(2), ZeroDivisionError, "by zero"),
        (lambda n: n, range(10**30), LimitError, "states"),
    ],
)
def test_a_bad_function_says_where(f, states, error, message):
    with pytest.raises(error, match=message):
        System.from_function(f, states)


def test_states_that_never_end_reach_the_limit():
    with limits(max_terms=100):
        with pytest.raises(LimitError):
            System(itertools.repeat(0))
        with pytest.raises(LimitError):
            System.from_function(abs, itertools.count())


def test_no_other_package_is_imported():
    program = "import sys, fsum; fsum.System({0: 0}); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "fsum" in modules
    assert not {"numpy", "sympy", "networkx", "sage", "typing_extensions"} & set(modules)


def test_booleans_of_numpy_are_no_images():
    mask = numpy.array([True, False])
    for value in [mask, mask[:0], list(mask), numpy.ma.array(mask), mask[0]]:
        with pytest.raises(TypeError):
            System(value)
