"""Each public name has a docstring with an example, and each example runs."""

import doctest
import inspect
from pathlib import Path

import pytest

import fsum

ROOT = Path(__file__).parents[2]


def public_values():
    yield "fsum", fsum
    for name in fsum.__all__:
        value = getattr(fsum, name)
        if name != "__version__":
            yield name, value
        if inspect.isclass(value):
            for member in vars(value):
                is_field = member in getattr(value, "_fields", ())
                if not member.startswith("_") and not is_field:
                    yield f"{name}.{member}", getattr(value, member)


def assert_runs(text, name, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted > 0
    assert outcome.failed == 0


@pytest.mark.parametrize(("name", "value"), list(public_values()))
def test_docstring(name, value):
    assert_runs(value.__doc__, name, {name: getattr(fsum, name) for name in fsum.__all__})


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "python/README.md"])
def test_page(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    blocks = (ROOT / page).read_text("utf-8").split("```")[1::2]
    sessions = [block.removeprefix("pycon") for block in blocks if block.startswith("pycon")]
    assert_runs("\n".join(sessions), page, {})
