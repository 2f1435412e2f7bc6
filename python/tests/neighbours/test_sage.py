"""The package in Sage, with the preparser on."""

import doctest
import importlib
from pathlib import Path

from sage.repl.preparse import preparse

PAGE = Path(__file__).parents[3] / "docs/python.md"
DISTRIBUTIONS = ["modules", "combinat", "graphs", "groups"]

SESSION = """
sage: from fsum import C, L, System, divide, generate, solve, unknowns
sage: type(2) is int
False
sage: 2*C[2] + 3, C(2)*2, 3 == System(3), System(3) == 3, C[2] == 2, C[2^70].size == 2^70
(3C1 + 2C2, 2C2, True, True, False, True)
sage: prod([C[2], C[3]]), sum([C[2], L[3]]), System([1, 0, -1])
(C6, C2 + L3, C2 + L1)
sage: C[3].over(ZZ) - 1, 5*C[3].over(GF(3)), C[3].over(Zmod(5)).semiring, C[3].over(NN).semiring
(-C1 + C3, 2C3, 'F5', 'N')
sage: x, = unknowns("x")
sage: solve(2*x^2 == 4*C[2], timeout=60.5).one()
C2
sage: divide(C[6], 6*C[6], cycles_dividing=2).count(), generate(5, part=(1, 1)).count()
(4, 47)
sage: latex(C[12] + 2*L[2])
C_{12} + 2L_{2}
sage: all(System(p) == sum(C[n] for n in p.cycle_type()) for p in Permutations(5))
True
sage: System(SymmetricGroup(4)((1, 2))), System(SymmetricGroup(list("abc"))(("a", "b")))
(2C1 + C2, C1 + C2)
sage: System(FiniteSetMaps(3)([0, 0, 1])), System(FiniteSetMaps("ab").from_dict(dict(a="b", b="a")))
(map[1,1,2], C2)
sage: System(DiscreteDynamicalSystem(range(7), lambda n: n^2 % 7)).periodic()
2C1 + C2
sage: System.from_function(lambda n: n^2, Zmod(7))
C1 + map[1,1] + map[2,1,1,2]
sage: System(DiGraph({"a": ["a"], (0, 1): ["a"], 2: []}, loops=True))
L1 + map[1,1]
sage: System(DiGraph({0: [1, 2]}))
Traceback (most recent call last):
ValueError: state 0 has two arcs out, to 1 and to 2
sage: GF(3)(2) * C[2]
Traceback (most recent call last):
TypeError: ...
sage: System([n^2 for n in Zmod(7)]).periodic()
2C1 + C2
sage: System(Composition([1, 1]))
Traceback (most recent call last):
TypeError: a System cannot be made from ...
"""


def assert_runs(session):
    names = {}
    for distribution in DISTRIBUTIONS:
        names |= vars(importlib.import_module(f"passagemath_{distribution}"))
    lines = []
    for line in session.splitlines():
        is_typed = line.startswith("sage: ")
        lines.append(">>> " + preparse(line.removeprefix("sage: ")) if is_typed else line)
    test = doctest.DocTestParser().get_doctest("\n".join(lines), names, "Sage", None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert outcome.attempted > 0
    assert outcome.failed == 0


def test_the_session_in_the_docs():
    assert_runs(PAGE.read_text("utf-8").split("```sage")[1].split("```")[0])


def test_integers_rings_and_maps_of_sage():
    assert_runs(SESSION)
