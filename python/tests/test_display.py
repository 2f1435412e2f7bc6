"""What a notebook shows, and pictures."""

import itertools
from io import StringIO
from pathlib import Path
from xml.etree import ElementTree

import nbclient
import nbformat
import numpy
import pytest
import sympy
from IPython.core.formatters import DisplayFormatter

from fsum import C, L, LimitError, System, atoms, divide, draw, solve, unknowns

EXAMPLES = Path(__file__).parents[2] / "examples"


def shown(value):
    forms, _ = DisplayFormatter().format(value)
    return forms


def labels(svg):
    return {
        "".join(text.itertext()).strip()
        for text in ElementTree.fromstring(svg).findall(".//{*}text")
    }


def test_cycles_and_chains_show_as_latex():
    a = C(12) + 2 * L(3)
    assert shown(a) == {"text/plain": str(a), "text/latex": r"$\displaystyle C_{12} + 2L_{3}$"}
    assert System(sympy.latex(a)) == a


def test_a_system_with_trees_shows_as_a_picture():
    forms = shown(System([0, 0, 1]))
    assert forms.keys() == {"text/plain", "image/svg+xml"}
    assert forms["image/svg+xml"].count("<circle") == 3


@pytest.mark.parametrize(
    ("value", "part"),
    [
        (L(10**5) ** 2, "<100000 terms over N: 2L1 + 2L2 + "),
        (-(L(999, "Z") ** 2), "… - 2L998 - L999>"),
        (C(3**10**5), "C(a number of 158497 bits)"),
        (System(numpy.random.default_rng(6).integers(0, 10**5, 10**5)), " states]"),
    ],
    ids=["terms", "signs", "digits", "states"],
)
def test_a_huge_value_shows_a_summary(value, part):
    (x,) = unknowns("x")
    for form in [value, [value], x * value, x == value, divide(1, value)]:
        forms = shown(form)
        assert forms.keys() == {"text/plain"}
        assert len(forms["text/plain"]) < 3000
    assert part in shown(value)["text/plain"]
    assert System(repr(value), value.semiring) == value


def test_a_solution_set_shows_its_description():
    (u,) = unknowns("u")
    assert "u_0 ∈ [C3, C1]" in shown(solve(C(3) * u, C(3), over="F2"))["text/plain"]
    assert "differ from it by" in repr(divide(C(2), C(2), over="Z"))
    assert repr(divide(C(2), C(6))).startswith("Solvable over N. One solution:\n  x = C3\n")
    assert repr(solve("C2 = C2")) == "It holds over N."
    assert repr(C(6).factorizations()).endswith("[C2, C3]")


def test_names_stay_text_in_a_picture():
    names = ["<b>&", r"\end{x}", "a'"]
    picture = draw(dict(itertools.pairwise(names)))
    assert set(names) <= labels(picture.svg)
    assert r"\end{x}" not in picture.tikz
    assert {"0", "1"} <= labels(draw(numpy.array([1, 1])).svg)
    assert {"on", "off"} <= labels(draw(StringIO("state,next\non,off\noff,on")).svg)
    assert "T3 = C3 + C15" in labels(draw(atoms(15)).svg)


def test_a_picture_that_is_too_large_says_so():
    with pytest.warns(UserWarning, match="names of the states do not fit"):
        draw([0] * 2000)
    with pytest.raises(LimitError, match="too large to draw"):
        draw(sum(map(C, range(1, 1000))))


def test_a_picture_replaces_its_file_and_leaves_no_other(tmp_path):
    picture = draw(C(3))
    (tmp_path / "a.TEX").write_text("old")
    picture.save(tmp_path / "a.TEX")
    with pytest.raises(ValueError, match=r"\.svg"):
        picture.save(tmp_path / "a.png")
    with pytest.raises(FileNotFoundError, match="a.svg"):
        picture.save(tmp_path / "missing" / "a.svg")
    assert [path.read_text("utf-8") for path in tmp_path.iterdir()] == [picture.tikz]


def test_the_notebook_gives_the_outputs_that_it_shows():
    def outputs(notebook):
        cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
        return [[out.get("data", out.get("text")) for out in cell.outputs] for cell in cells]

    notebook = nbformat.read(EXAMPLES / "squaring.ipynb", as_version=4)
    stored = outputs(notebook)
    nbclient.execute(notebook, cwd=str(EXAMPLES))
    assert any(stored)
    assert outputs(notebook) == stored
