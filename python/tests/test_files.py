"""Files, pipes and Boolean networks."""

import gzip
import os
import pickle
import warnings
from io import BytesIO, StringIO

import pytest

from fsum import C, L, LimitError, ParseError, System, convert, generate, info, load, read


@pytest.mark.parametrize("to", ["images", "gap", "digraph6", "csv"])
def test_what_is_written_reads_back(to):
    with warnings.catch_warnings():
        # GAP forgets the last fixed points, though its text has them.
        warnings.simplefilter("ignore" if to == "gap" else "error")
        for system in generate(4):
            assert load(StringIO(convert(system, to)), format=to) == system


def test_a_format_that_loses_states_warns():
    with pytest.warns(UserWarning, match="the number of states is 3"):
        text = convert(C(2) + 1, "cycles")
    assert load(StringIO(text), points=3) == C(2) + 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_file_reads_however_it_was_saved(tmp_path, encoding, line_end):
    path = tmp_path / "light.CSV"
    content = line_end.join(["state;next", "grün;rot", "", "rot;grün", "aus;"]).encode(encoding)
    path.write_bytes(content)
    for source in [path, str(path), BytesIO(content)]:
        assert load(source) == C(2) + L(1)


def test_keywords_settle_what_a_file_does_not():
    with pytest.raises(ParseError, match="line 1.*set the base"):
        load(StringIO("[2, 1, 1]"))
    assert load(StringIO("[2, 1, 1]"), base=0) == System([2, 1, 1])
    assert load(StringIO("[2, 1, 1]"), base=1) == System([1, 0, 0])
    assert load(StringIO("3C2"), over="F2").terms() == [(C(2), 1)]
    with pytest.warns(UserWarning, match="assumed 2 states") as notes:
        load(StringIO("(1,2)"))
    assert notes[0].filename == __file__


def test_a_bad_file_is_named(tmp_path):
    path = tmp_path / "bad.txt"
    for reader in [load, read]:
        with pytest.raises(FileNotFoundError):
            reader(path)
    for content in [b"", b"\x1f\x8b\0", b"state,next\na,b\na,c"]:
        path.write_bytes(content)
        with pytest.raises(ParseError, match="bad.txt"):
            load(path)
    with pytest.raises(ParseError, match="use fsum.load"):
        list(read(path, format="csv", keep_going=True))
    with pytest.raises(ValueError, match="the format is one of"):
        load(path, format="xlsx")


def test_records_come_as_a_pipe_gives_them():
    out, into = os.pipe()
    with open(out, "rb") as source, open(into, "wb", buffering=0) as sink:
        records = read(source)
        for length in (2, 3):
            sink.write(f"C{length}\n".encode())
            assert next(records) == C(length)


def test_an_open_file_stays_open():
    packed = BytesIO(gzip.compress(b"C2\nC3\n"))
    with gzip.open(packed) as source:
        assert list(read(source)) == [C(2), C(3)]
        assert not source.closed


def test_a_record_that_fails_is_never_skipped():
    text = "C2\n\nC0\nC2^99999999999\nC3\n"
    with pytest.raises(ParseError, match=r"record 2 \(line 3\)"):
        list(read(StringIO(text)))
    kinds = [type(found) for found in read(StringIO(text), keep_going=True)]
    assert kinds == [System, ParseError, LimitError, System]


def test_a_list_of_records_never_seems_to_end_at_an_error():
    records = read(StringIO("L100^2\nC3\n"), max_terms=10)
    with pytest.raises(LimitError):
        next(records)
    assert list(records) == [C(3)]

    too_long = read(BytesIO(b"C2" + b" " * 2**25 + b"\nC3"), max_terms=1, keep_going=True)
    for _ in range(2):
        with pytest.raises(LimitError, match="bytes of text"):
            next(too_long)


def test_an_error_of_the_source_goes_on_as_it_is():
    class Failing:
        def read(self, _):
            raise ConnectionResetError

    with pytest.raises(ConnectionResetError):
        load(Failing())
    records = read(Failing(), keep_going=True)
    with pytest.raises(ConnectionResetError):
        next(records)
    with pytest.raises(LimitError, match="cut short"):
        next(records)


def shift_register(variables):
    """Each variable copies the one before it. The first stays on, so all end up on."""
    return StringIO(
        "targets, factors\nv0, 1\n" + "".join(f"v{i}, v{i - 1}\n" for i in range(1, variables))
    )


@pytest.mark.parametrize("variables", [3, 17])
def test_a_network_is_the_map_of_its_rules(variables):
    states = 2**variables
    explicit = System([(2 * state + 1) % states for state in range(states)])
    assert load(shift_register(variables)).periodic() == explicit.periodic()
    assert load(shift_register(variables)).over("F2") == explicit
    assert info(load(shift_register(variables))).depth == variables
    assert str(load(shift_register(variables))) == str(explicit)


def test_a_large_network_has_its_cycles_and_no_trees():
    net = load(shift_register(100))
    assert (net.size, net.periodic(), net.over("F2").periodic()) == (2**100, 1, 1)
    assert (info(net).components, info(net).cycle_type) == (1, 1)
    assert repr(net) == "<a Boolean network of 100 variables, over N>"
    for call in [lambda: net * 2, net.factor, lambda: pickle.dumps(net)]:
        with pytest.raises(LimitError, match="periodic"):
            call()
    with pytest.raises(LimitError):
        _ = info(net).depth


def test_keep_going_reads_the_records_after_an_unclosed_bracket():
    records = read(StringIO("C2\n[1,2\nC3\nC4\n\0\nC5\n"), keep_going=True)
    results = [None if isinstance(record, ParseError) else record for record in records]
    assert results == [C(2), None, C(3), C(4), None, C(5)]
