"""Maps as lists of images, with sums, products and isomorphism by their definitions."""

import itertools
from collections import Counter


def all_maps(states):
    """Every partial map on these numbered states."""
    return map(list, itertools.product([None, *range(states)], repeat=states))


def random_map(rng, most_states):
    states = rng.randint(0, most_states)
    return [rng.choice([None, *range(states)]) for _ in range(states)]


def union(f, g):
    return f + [None if image is None else image + len(f) for image in g]


def product(f, g):
    return [None if u is None or v is None else u * len(g) + v for u in f for v in g]


def shape(f):
    """The components with their numbers of copies, which is equal only for isomorphic maps."""

    def orbit(state):
        seen = []
        while state is not None and state not in seen:
            seen.append(state)
            state = f[state]
        return seen

    periodic = {state for state in range(len(f)) if state in orbit(f[state])}

    def tree(root):
        children = [v for v, image in enumerate(f) if image == root and v not in periodic]
        return tuple(sorted(tree(child) for child in children))

    components = Counter(("tree", tree(root)) for root, image in enumerate(f) if image is None)
    for state in periodic:
        if state == min(orbit(state)):
            trees = [tree(root) for root in orbit(state)]
            rotations = [tuple(trees[i:] + trees[:i]) for i in range(len(trees))]
            components["cycle", min(rotations)] += 1
    return components
