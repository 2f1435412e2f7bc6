"""Pickles are a stored format."""

import copy
import pickle

import pytest

from fsum import C, L, LimitError, System, info, limits, solve, unknowns

# As the first release wrote them. Add to these, and never change one.
STORED = [
    (
        (
            b"c__builtin__\ngetattr\np0\n(cfsum\nSystem\np1\nV_restore\np2\ntp3\nRp4\n"
            b"(V-C1 + 2C3 + L2 + map[_,1,1]\np5\nVZ\np6\ntp7\nRp8\n."
        ),
        System("2C3 - 1 + L2 + map[3,3,_]", "Z"),
    ),
    (
        (
            b"\x80\x04\x95H\x00\x00\x00\x00\x00\x00\x00\x8c\x08builtins\x94\x8c\x07getattr\x94\x93\x94"
            b"\x8c\x04fsum\x94\x8c\x06System\x94\x93\x94\x8c\x08_restore\x94\x86\x94R\x94"
            b"\x8c\x032C3\x94\x8c\x02F5\x94\x86\x94R\x94."
        ),
        System("2C3", "F5"),
    ),
]


@pytest.mark.parametrize(("stored", "system"), STORED, ids=["protocol 0", "protocol 4"])
def test_a_stored_pickle_opens(stored, system):
    opened = pickle.loads(stored)
    assert (opened, opened.semiring) == (system, system.semiring)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
@pytest.mark.parametrize("over", ["N", "Z", "B", "F2", f"F{2**127 - 1}"])
def test_a_system_comes_back_with_its_coefficients(protocol, over):
    for system in [System(0, over), System("3C_{2^200} + L2 + map[1,1]", over)]:
        opened = pickle.loads(pickle.dumps(system, protocol))
        assert (opened, opened.semiring) == (system, over)
        assert copy.deepcopy(system) is copy.copy(system) is system


def test_a_pickle_opens_whole_under_any_limits():
    system = L(10**4) ** 2
    with limits(max_terms=1, timeout=1e-9):
        opened = pickle.loads(pickle.dumps(system))
    assert opened == system


def test_what_a_task_may_take_or_return_pickles_too():
    def copied(value):
        return pickle.loads(pickle.dumps(value))

    (u,) = unknowns("u")
    intervals = solve("C3 x = C3", over="F2").intervals()
    assert copied(C) is C
    assert solve(copied(C(2) * u**2 == 9 * C(2))).count() == 2
    assert copied(info(C(2))).size == 2
    assert copied(intervals) == intervals
    assert isinstance(copied(LimitError("why")), LimitError)
