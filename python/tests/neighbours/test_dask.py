"""The search in the docs, on a Dask cluster on this machine's loopback."""

import subprocess
import sys
from pathlib import Path

from fsum import System

PAGE = Path(__file__).parents[3] / "docs/python.md"


def test_the_search_in_the_docs(tmp_path):
    script = tmp_path / "search.py"
    script.write_text(PAGE.read_text("utf-8").split("```python")[1].split("```")[0], "utf-8")
    found = subprocess.check_output([sys.executable, script], text=True)
    assert found.split() == [str(System("map[1,1,1] * map[1,1,2,2]"))]
