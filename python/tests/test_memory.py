"""A computation that does not fit in memory raises, and the interpreter goes on."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")

PROGRAM = """
import collections, os, resource
# Each thread takes address space, so their number is fixed.
os.environ["RAYON_NUM_THREADS"] = "2"
from fsum import *
resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
try:
    {work}
except LimitError as error:
    assert "out of memory" in str(error), error
except MemoryError:
    pass
else:
    raise AssertionError("it fitted")
"""


def assert_out_of_memory(work, follow_up=""):
    program = PROGRAM.format(work=work) + follow_up
    command = [sys.executable, "-c", program]
    result = subprocess.run(command, capture_output=True, check=False, timeout=120)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    "work",
    [
        'System("map[1,1]") ** 25',
        'solve("x + y = L30000000 + L30000001")',
        'solve("x + y = L5000000 + L5000001")',
        'solve("x + y = L2500000 + L2500001")',
        "L(8 * 10**6) ** 2",
        "C(6 * 10**7).images()",
        "System(range(6 * 10**7))",
        "collections.deque(generate(20000))",
    ],
)
def test_a_computation_that_is_refused_frees_its_memory(work):
    assert_out_of_memory(work, 'assert (System("map[1,1]") ** 21).size == 2**21')


@pytest.mark.parametrize(
    "work",
    [
        'solve("a x = a", names={"a": L(2 * 10**6) ** 2}, over="B")',
        "[a.terms() for a in [L(10**5) ** 2] * 1000]",
        "[C(n) for n in range(2**40000, 2**40001)]",
    ],
)
def test_allocations_that_no_size_check_foresees_raise(work):
    assert_out_of_memory(work)
