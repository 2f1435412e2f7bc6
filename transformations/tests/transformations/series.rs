//! Files of many maps: where each record ends, and what they all share.

use std::io::{self, Read};

use fsum_transformations::Limits;
use fsum_transformations::formats::{Options, Record, Records, read};
use itertools::Itertools;

fn records(source: impl Read + Send + 'static) -> Records<'static> {
    let records = Records::new(source, &Limits::default()).unwrap();
    records.with_options(&Options::default())
}

fn streamed(text: &str) -> Records<'static> {
    records(io::Cursor::new(text.to_string()))
}

/// The components of a record, or its error.
fn answer(record: io::Result<Record>) -> String {
    let record = match record {
        Ok(record) => record,
        Err(error) => return error.to_string(),
    };
    match read(
        &record.text,
        &Options::default().with_conventions(record.conventions),
    ) {
        Ok(reading) => reading.map().components().to_string(),
        Err(error) => error.to_string(),
    }
}

/// Gives one byte at a time, as a slow pipe may.
struct Trickle(io::Cursor<String>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(1).read(buffer)
    }
}

#[test]
fn a_list_of_maps_gives_a_record_for_each() {
    let files = [
        "[ Transformation( [ 2, 3, 1 ] ),\r\n  # a comment, [\r\n  PartialPerm( [ 1, 3 ], [ 3, 1 ] ) ];",
        "gens := [ (1,2,3), PartialPerm([3,0,1]) ];",
        "[ (1,2,3), (1,3), <empty partial perm> ]",
        "[ [ 1 .. 3 ] -> [ 2, 3, 1 ], [ 1, 3 ] -> [ 3, 1 ] ]",
        "[[1,2,0],[1,0,null]]",
        "[[ 1  2  0]\n [ 1  0 -1]]",
        "array([[ 1,  2,  0],\n       [ 1,  0, -1]], dtype=int8)",
        "[(1, 2, 0), (1, 0, None)]",
        "{{2, 3, 1}, {3, 0, 1}}",
        "[{\"a\": \"]\", \"]\": \",\", \",\": \"a\"}, {0: 1, 1: 0, 2: null}]",
        "digraph {\na -> b -> c -> a\n}\ndigraph { a -> b -> a; c }",
        "\nGraph 1, order 3.\n010\n001\n100\n\nGraph 2, order 3.\n010\n100\n000\n",
        "3\n0 1 0\n0 0 1\n1 0 0\n3\n0 1 0\n1 0 0\n0 0 0\n",
        "3 3\n0 1  1 2\n2 0\n3 2\n0 1  1 0\n",
    ];
    for file in files {
        let trickled = records(Trickle(io::Cursor::new(file.into())));
        for records in [streamed(file), trickled] {
            let answers = records.map(answer).filter(|sum| sum != "0").collect_vec();
            assert_eq!(answers, ["C3", "C2 + L1"], "{file:?}");
        }
    }
}

#[test]
fn a_list_of_maps_need_not_end_to_be_read() {
    let head = format!("[ {}", "(1,2,3), ".repeat(100_000));
    let endless = io::Cursor::new(head).chain(io::repeat(b' '));
    assert!(
        records(endless)
            .take(100_000)
            .all(|record| record.unwrap().text == "(1,2,3)")
    );

    let answers = streamed("[ (1,2),\n (1,2,3),\n (1,")
        .map(answer)
        .collect_vec();
    assert_eq!(
        answers,
        ["C2", "C3", "line 3: the list of maps is never closed"]
    );
}

#[test]
fn a_bracket_that_is_never_closed_loses_no_later_line() {
    let describe = |record: io::Result<Record>| match record {
        Ok(record) => format!("{}: {}", record.line_range(), record.text),
        Err(error) => error.to_string(),
    };
    let list_records = |text| streamed(text).map(describe).collect_vec();
    assert_eq!(
        list_records("C2\n[1,\n2\nC3\n\n\0\n(1,\n 2)\n"),
        [
            "line 1: C2",
            "lines 2-3: [1,\n2",
            "line 4: C3\n",
            "line 6: this is not text in UTF-8 or UTF-16",
            "lines 7-8: (1,\n 2)"
        ]
    );
    assert_eq!(list_records("<1\nC3"), ["line 1: <1", "line 2: C3"]);
    assert_eq!(
        list_records("[ (1,2),\n (1,2,3),\n (1,\n 2,\n 3\n"),
        [
            "line 1: (1,2)",
            "line 2: (1,2,3)",
            "lines 3-5: the list of maps is never closed"
        ]
    );
}

#[test]
fn the_lists_of_one_map_stay_one_record() {
    for text in [
        "[(1, 2), (3, 4)]",
        "[ [ 2 ], [  ] ]",
        "[[0, 1], [1, 2]]",
        "[\n2,\n1\n]",
    ] {
        assert_eq!(
            streamed(text)
                .map(|record| record.unwrap().text)
                .collect_vec(),
            [text]
        );
    }
}

#[test]
fn all_partial_maps_of_three_points_share_their_base() {
    let lists = (0..3)
        .map(|_| 0..=3_usize)
        .multi_cartesian_product()
        .collect_vec();
    let file = lists.iter().map(|list| format!("{list:?}")).join("\n");
    let expected = lists.iter().map(|list| {
        let images = list.iter().map(|image| image.checked_sub(1));
        let map = fsum_transformations::PartialMap::new(images).unwrap();
        map.components().to_string()
    });
    let answers = streamed(&file).with_look_ahead().map(answer);
    assert_eq!(answers.collect_vec(), expected.collect_vec());
}

#[test]
fn a_guess_has_a_note_and_a_contradiction_is_an_error() {
    let mut lists = streamed("[0, 0, 0]\n[2, 1, 1]\n[3, 0, 0]");
    let first = lists.next().unwrap().unwrap();
    assert!(first.notes[0].starts_with("assumed that all lists count from 0"));
    assert_eq!(answer(lists.next().unwrap()), "map[1,1,2]");
    assert!(answer(lists.next().unwrap()).contains("line 1 set the base of the file to 0"));

    let cycles = streamed("(1,2)\n(0,1)").map(answer).collect_vec();
    assert!(cycles[1].contains("line 1 set the base of the file to 1"));
    let cycles = streamed("(0 1)\n(1 2)").map(answer).collect_vec();
    assert_eq!(cycles, ["C2", "C1 + C2"]);
}

#[test]
fn other_records_settle_whether_numbers_are_from_nauty() {
    let last = |text| streamed(text).map(answer).last().unwrap();
    assert_eq!(last("3 0\n3 1 0 2"), "L1 + L2");
    assert_eq!(last("0 1 2 3\n3 1 0 2"), "C1 + C3");
    assert!(last("3 1 0 2").ends_with("set the format"));
}
