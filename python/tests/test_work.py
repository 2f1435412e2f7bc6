"""Limits, interrupts and threads. The long work here would not end in days, so no test is timed."""

import _thread
import collections
import io
import itertools
import multiprocessing
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from fsum import C, L, LimitError, System, divide, generate, limits, read

HARD = C(720720)
ENDLESS = {
    "a count": lambda: generate(40, part=(1, 2)).count(),
    "a late part": lambda: collections.deque(generate(10**5, part=(10**7, 10**7)), maxlen=0),
    "a list": lambda: collections.deque(generate(40), maxlen=0),
    "solutions": lambda: collections.deque(divide(HARD, 720720 * HARD), maxlen=0),
    "an infinite set": lambda: collections.deque(divide(C(3, "F2"), C(3)), maxlen=0),
}


@pytest.mark.parametrize("work", ENDLESS.values(), ids=ENDLESS)
def test_long_work_lets_another_thread_run_and_interrupt_it(work):
    timer = threading.Timer(0.1, _thread.interrupt_main)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        work()
    timer.join()
    assert C(2) * C(3) == C(6)


@pytest.mark.parametrize("work", ENDLESS.values(), ids=ENDLESS)
def test_a_timeout_is_a_limit_in_any_thread(work):
    def limited():
        with limits(timeout=0.05), pytest.raises(LimitError, match="time limit"):
            work()

    limited()
    with ThreadPoolExecutor() as pool:
        pool.submit(limited).result()


def test_a_list_that_reached_a_limit_never_seems_to_end():
    systems = generate(40, timeout=0.01)
    with pytest.raises(LimitError, match="time limit"):
        collections.deque(systems, maxlen=0)
    with pytest.raises(LimitError, match="cut short"):
        next(systems)


def test_a_list_that_is_complete_stays_so():
    systems = generate(2)
    assert len(list(systems)) == 3
    assert list(systems) == []


def test_a_block_holds_until_it_ends_and_a_keyword_comes_first():
    product = L(30) * L(30)
    with limits(max_terms=10), limits(timeout=1000):
        with pytest.raises(LimitError, match="10 terms"):
            L(30) * L(30)
        assert L(30) in divide(L(30), product, max_terms=10**6)
    assert L(30) * L(30) == product


def test_a_block_moves_the_limits_of_an_earlier_set():
    quotients = divide(1, L(30) * L(30), over="F3")
    with limits(max_terms=2), pytest.raises(LimitError):
        list(quotients)
    assert quotients.one() == L(30) * L(30)


def test_no_limit_promises_more_memory_than_there_is():
    with limits(max_terms=10**30), pytest.raises(LimitError):
        L(10**14) * L(10**14)


@pytest.mark.parametrize(
    "keywords", [{"max_terms": 0}, {"timeout": -1}, {"timeout": float("nan")}], ids=str
)
def test_bad_limits_are_refused(keywords):
    with pytest.raises(ValueError, match=next(iter(keywords))):
        divide(1, 1, **keywords)


def test_threads_share_a_solution_set():
    quotients = divide(C(60), 60 * C(60))
    with ThreadPoolExecutor(4) as pool:
        counts = pool.map(lambda _: len(set(quotients)), range(4))
        assert set(counts) == {quotients.count()}


@pytest.mark.parametrize(
    "make_iterator",
    [
        lambda: generate(12),
        lambda: iter(divide(C(60), 60 * C(60))),
        lambda: read(io.StringIO("".join(f"C{n}\n" for n in range(1, 20000)))),
    ],
)
def test_threads_that_share_an_iterator_get_each_item_once(make_iterator):
    iterator = make_iterator()
    with ThreadPoolExecutor(4) as pool:
        shares = list(pool.map(list, [iterator] * 4))
    items = collections.Counter(itertools.chain.from_iterable(shares))
    assert items == collections.Counter(make_iterator())


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_other_processes_take_and_return_systems(method):
    # These are large enough for a thread of their own, here and there.
    systems = [System([0] * 5000) * C(length) for length in (2, 3)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.starmap(pow, zip(systems, itertools.repeat(1))) == systems


@pytest.mark.parametrize(
    "work",
    [
        "fsum.System(range(10**6))",
        "list(fsum.read(io.StringIO('C2\\n' * 10**6)))",
        "list(fsum.generate(14))",
        "fsum.System.from_function(lambda n: time.sleep(0.001), range(10**4))",
        "fsum.System(dict.fromkeys(range(10**5), 0))",
        "fsum.System(time.sleep(0.001) for _ in range(10**4))",
        "fsum.System.from_terms((fsum.C(1), time.sleep(0.001) or 1) for _ in range(10**4))",
        "fsum.C(SlowInteger())",
    ],
)
def test_the_interpreter_can_exit_while_a_daemon_thread_works(work):
    program = f"""
import io, threading, time, fsum
class SlowInteger:
    def __index__(self):
        time.sleep(0.001)
        return 1
class SlowFinalizer:
    def __del__(self, sleep=time.sleep):
        sleep(0.05)
# This keeps the process alive until the daemon thread has asked for the GIL again.
fsum.finalizer = SlowFinalizer()
def work():
    while True:
        {work}
threading.Thread(target=work, daemon=True).start()
time.sleep(0.1)
"""
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
