"""Maps from the types of Python and of other packages, as images of the states 0, 1, ….

No package is imported for that: a value can only be of one that its user has imported.
"""

import array
import importlib
import itertools
import math
import reprlib
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Sized
from typing import Any, NamedTuple

from fsum._errors import LimitError

Images = list[int | None]

_AS_TUPLE = "; write a list, an array or a vector as a tuple"

# Not just any sequence: many of Sage's count from 1, and would be misread.
_LISTS = (list, tuple, range, array.array, Iterator)

# A state that is a Python object takes the memory of this many numbered ones, or more. So does a
# node of NetworkX.
_COST_OF_AN_OBJECT = 4
_COST_OF_A_NODE = 16


class Map(NamedTuple):
    """A map whose states are numbered."""

    images: Iterable[object]
    """Integers and None; or bytes, with 32 bits for each image."""
    states: Sequence[object] = ()
    """What each number stands for, unless that is the number itself."""


def numbered(value: Any, most_states: int) -> Map:
    """Any map that `System` takes, with its states."""
    if _is(value, "numpy", "ndarray"):
        return Map(_of_array(value, most_states))
    if _is(value, "sympy.combinatorics.permutations", "Permutation"):
        return Map(value.array_form)
    if _is(value, "sympy.combinatorics.permutations", "Cycle"):
        return Map(value.list())
    if _is(value, "networkx", "Graph"):
        return _of_graph(value, value.edges(), most_states)
    if _is(value, "sage.graphs.generic_graph", "GenericGraph"):
        return _of_graph(value, value.edge_iterator(labels=False), most_states)
    if _is(value, "sage.combinat.permutation", "Permutation"):
        # It is a sequence that counts from 1.
        points = range(1, len(value) + 1)
        return of_function(lambda point: value[point - 1], points, most_states)
    if _is(value, "sage.groups.perm_gps.permgroup_element", "PermutationGroupElement"):
        return of_function(value, value.parent().domain(), most_states)
    if _is(value, "sage.sets.finite_set_map_cy", "FiniteSetMap_MN"):
        return of_function(value, value.domain(), most_states)
    if _is(value, "sage.dynamics.finite_dynamical_system", "DiscreteDynamicalSystem"):
        if value.ground_set() is None:
            raise ValueError("this dynamical system does not list its states")
        return of_function(value.evolution(), value.ground_set(), most_states)
    if isinstance(value, Mapping):
        return _of_mapping(value, most_states)
    if isinstance(value, _LISTS):
        return Map(value)
    raise TypeError(
        f"a System cannot be made from {type(value).__name__}: give an expression, an integer, "
        "a list or array of images, a dict, a permutation or a digraph. "
        "System.from_function takes a function, and fsum.load a file"
    )


def digraph_of(images: Images, most_states: int) -> Any:
    """The DiGraph of NetworkX that has an arc from each state to its image."""
    _admit(len(images), most_states // _COST_OF_A_NODE)
    digraph = importlib.import_module("networkx").DiGraph()
    digraph.add_nodes_from(range(len(images)))
    digraph.add_edges_from(arc for arc in enumerate(images) if arc[1] is not None)
    return digraph


def _is(value: object, module: str, name: str) -> bool:
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


def _admit(states: int, most_states: int) -> None:
    if states > most_states:
        raise LimitError(
            f"this needs more than the limit of {most_states} states (max_terms moves it)"
        )


def _of_array(images: Any, most_states: int) -> Iterable[object]:
    numpy = sys.modules["numpy"]
    if images.ndim != 1:
        raise ValueError(f"an array of images has one axis, and this has the shape {images.shape}")
    if images.dtype.kind == "b":
        raise TypeError("an array of images has integers, and this has the dtype bool")
    states = len(images)
    _admit(states, most_states)
    if _is(images, "numpy.ma", "MaskedArray"):
        return (None if image is numpy.ma.masked else image for image in images)
    if images.dtype.kind not in "iu" or states == 0:
        # Each entry is looked at alone, and the first that is no integer is named.
        return (image for image in images)
    if int(images.min()) < -1 or int(images.max()) >= states:
        state = int(numpy.argmax((images < -1) | (images >= states)))
        raise ValueError(
            f"state {state} has the image {images[state]}, and the states are 0 to {states - 1}"
        )
    packed: bytes = images.astype(numpy.uint32, copy=False).tobytes()
    return packed


def _numbers(states: Iterable[object], most_states: int) -> dict[object, int]:
    """The place of each state. It refuses too many before it takes their memory."""
    most_objects = most_states // _COST_OF_AN_OBJECT
    if isinstance(states, range):
        # Its length may be too large for `len`.
        _admit(len(states[: most_objects + 1]), most_objects)
    elif isinstance(states, Sized) and not _is(states, "sage.structure.parent", "Parent"):
        _admit(len(states), most_objects)
    listed = list(itertools.islice(states, most_objects + 1))
    _admit(len(listed), most_objects)

    numbers: dict[object, int] = {}
    for number, state in enumerate(listed):
        try:
            first = numbers.setdefault(state, number)
        except TypeError:
            raise TypeError(f"state {reprlib.repr(state)} is not hashable{_AS_TUPLE}") from None
        if first != number:
            raise ValueError(f"state {reprlib.repr(state)} is given twice")
    return numbers


def _about(state: object, image: object) -> str:
    return f"state {reprlib.repr(state)} has the image {reprlib.repr(image)}"


def of_function(f: Callable[[Any], object], states: Iterable[object], most_states: int) -> Map:
    """The map that a function gives on some states."""
    numbers = _numbers(states, most_states)
    images: Images = []
    for state in numbers:
        try:
            image = f(state)
        except Exception as error:
            if sys.version_info >= (3, 11):
                error.add_note(f"at state {reprlib.repr(state)}")
            raise
        try:
            number = numbers.get(image)
        except TypeError:
            raise TypeError(f"{_about(state, image)}, which is not hashable{_AS_TUPLE}") from None
        if number is None and image is not None:
            raise ValueError(f"{_about(state, image)}, which is not among the states")
        images.append(number)
    return Map(images, list(numbers))


def _of_mapping(mapping: Mapping[object, object], most_states: int) -> Map:
    """A value that is no key is a state with no image."""
    _admit(len(mapping), most_states // _COST_OF_AN_OBJECT)
    arcs = list(mapping.items())
    numbers = _numbers([state for state, _ in arcs], most_states)
    images: Images = []
    for state, image in arcs:
        if image is None and None not in numbers:
            images.append(None)
            continue
        if isinstance(image, float) and math.isnan(image):
            raise ValueError(f"{_about(state, image)}; None stands for no image")
        try:
            images.append(numbers.setdefault(image, len(numbers)))
        except TypeError:
            raise TypeError(f"{_about(state, image)}, which is not hashable{_AS_TUPLE}") from None

    states = list(numbers)
    if doubt := _doubt(keys=states[: len(arcs)], others=states[len(arcs) :], images=images):
        warnings.warn(doubt, stacklevel=3)
    images += [None] * (len(states) - len(arcs))
    return Map(images, states)


def _doubt(keys: list[object], others: list[object], images: Images) -> str | None:
    """Why the values of a dict that are no keys may not be meant as states of their own."""
    if -1 in set(others):
        return "in a dict, -1 is a state like any other; None stands for no image"
    reaches_a_key = any(image is not None and image < len(keys) for image in images)
    if others and not reaches_a_key and type(others[0]) not in set(map(type, keys)):
        return (
            f"no value of this dict is a key, so {reprlib.repr(others[0])} and the others are "
            f"states with no image; the keys are of another type, such as {reprlib.repr(keys[0])}"
        )
    return None


def _of_graph(graph: Any, arcs: Iterable[tuple[object, object]], most_states: int) -> Map:
    if not graph.is_directed():
        raise TypeError("this graph is undirected, and a System needs a digraph")
    numbers = _numbers(graph, most_states)
    states = list(numbers)
    images: Images = [None] * len(states)
    for state, image in arcs:
        earlier = images[numbers[state]]
        if earlier is not None:
            raise ValueError(
                f"state {reprlib.repr(state)} has two arcs out, "
                f"to {reprlib.repr(states[earlier])} and to {reprlib.repr(image)}"
            )
        images[numbers[state]] = numbers[image]
    return Map(images, states)
