"""package.py WORK ARGUMENT…: times the Python package. Prints the seconds, and then the result."""

import statistics
import sys
import timeit
from pathlib import Path

import numpy

import fsum

# The fewest runs whose median ignores one outlier.
RUNS = 3
PRODUCTS = 50_000


def product(first: str, second: str) -> tuple[float, object]:
    """One product of two sums."""
    names = {"a": fsum.System(first), "b": fsum.System(second)}
    times = timeit.repeat("a * b", globals=names, number=PRODUCTS, repeat=RUNS)
    return statistics.median(times) / PRODUCTS, names["a"] * names["b"]


def array(file: str) -> tuple[float, object]:
    """The system of an array of 64-bit images."""
    images = numpy.fromstring(Path(file).read_text(), dtype=numpy.int64, sep=" ")
    times = timeit.repeat(lambda: fsum.System(images), number=1, repeat=RUNS)
    return statistics.median(times), fsum.System(images).periodic()


def generate(states: str) -> tuple[float, object]:
    """A loop in Python over all the total maps of a size."""

    def count() -> int:
        return sum(1 for _ in fsum.generate(int(states)))

    return statistics.median(timeit.repeat(count, number=1, repeat=RUNS)), count()


def main() -> None:
    work, *arguments = sys.argv[1:]
    if work == "product":
        seconds, result = product(*arguments)
    elif work == "array":
        seconds, result = array(*arguments)
    else:
        seconds, result = generate(*arguments)
    print(seconds, result, sep="\n")


if __name__ == "__main__":
    main()
