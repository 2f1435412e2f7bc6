//! The lists of systems against all labelled maps, and their counts against the OEIS.

use std::collections::HashSet;
use std::time::Instant;

use fsum_transformations::generate::{Kind, PartError, Systems};
use fsum_transformations::{Component, FormalSum, LimitError, Limits, N, Natural, PartialMap};
use itertools::Itertools;

type System = FormalSum<N, Component>;

const KINDS: [Kind; 4] = [
    Kind::Total,
    Kind::Partial,
    Kind::Permutation,
    Kind::Injective,
];

/// The systems of each kind on this many states, and the connected ones.
fn families(states: usize) -> impl Iterator<Item = Systems> {
    let all = KINDS.map(|kind| Systems::new(states, kind));
    all.into_iter().chain(all.map(Systems::connected))
}

fn list(systems: Systems) -> Vec<System> {
    systems.iter(&Limits::default()).unwrap().collect()
}

fn count(systems: Systems) -> u64 {
    systems.count(&Limits::default()).unwrap().to_u64().unwrap()
}

fn labelled_maps(states: usize) -> impl Iterator<Item = PartialMap> {
    let images = (0..states).map(Some).chain([None]).collect_vec();
    let lists = vec![images; states].into_iter().multi_cartesian_product();
    lists.map(|images| PartialMap::new(images).unwrap())
}

fn has_kind(map: &PartialMap, kind: Kind) -> bool {
    match kind {
        Kind::Total => map.is_total(),
        Kind::Partial => true,
        Kind::Permutation => map.is_total() && map.is_injective(),
        Kind::Injective => map.is_injective(),
        _ => unreachable!(),
    }
}

fn is_connected(system: &System) -> bool {
    matches!(system.terms(), [(_, copies)] if copies.is_one())
}

#[test]
fn each_labelled_map_is_listed_once_up_to_isomorphism() {
    for states in 0..=6 {
        for kind in KINDS {
            let maps = labelled_maps(states).filter(|map| has_kind(map, kind));
            let mut expected: HashSet<System> = maps.map(|map| map.components()).collect();
            let all = Systems::new(states, kind);
            assert_lists(all, &expected);
            expected.retain(is_connected);
            assert_lists(all.connected(), &expected);
        }
    }
}

fn assert_lists(systems: Systems, expected: &HashSet<System>) {
    let listed = list(systems);
    assert_eq!(listed.len(), expected.len(), "{systems:?}");
    assert_eq!(&HashSet::from_iter(listed), expected, "{systems:?}");
    assert_eq!(count(systems), expected.len() as u64, "{systems:?}");
}

/// Checks the forms of the first systems against the canonical form of the map, and that they all
/// differ. It asks only at every `stride`-th step, so that the forms have to catch up.
fn assert_forms_agree(systems: Systems, stride: usize, most: usize) {
    let mut cursor = systems.cursor(&Limits::default()).unwrap();
    let mut seen = HashSet::new();
    for step in 0..most {
        let Some(mut current) = cursor.advance() else {
            assert!(cursor.advance().is_none());
            return;
        };
        if step % stride != 0 {
            continue;
        }
        assert_eq!(current.map().states(), systems.states());
        assert!(has_kind(current.map(), systems.kind()));
        let system = current.map().components();
        let mut text = b"before ".to_vec();
        current.append_text(&mut text);
        assert_eq!(String::from_utf8(text).unwrap(), format!("before {system}"));
        assert_eq!(current.system(), system);
        assert!(seen.insert(system));
    }
}

#[test]
fn the_map_the_sum_and_the_text_are_one_system() {
    for states in 0..=11 {
        for systems in families(states) {
            assert_forms_agree(systems, 1, usize::MAX);
            assert_forms_agree(systems, 7, usize::MAX);
        }
    }
    for systems in families(14) {
        assert_forms_agree(systems, 101, usize::MAX);
    }
}

#[test]
fn large_systems_come_at_once() {
    for systems in families(1000) {
        assert_forms_agree(systems, 1, 100);
        assert_forms_agree(systems.part(700, 1000).unwrap(), 1, 20);
    }
    for systems in families(200_000) {
        assert_forms_agree(systems, 1, 2);
    }
}

/// Checks the formula on all these terms, which start at one state, and the list on the small ones.
fn assert_counts(systems: impl Fn(usize) -> Systems, terms: &[u64]) {
    for (states, &term) in (1..).zip(terms) {
        assert_eq!(count(systems(states)), term, "{states} states");
        if term < 2_000_000 {
            let listed = systems(states).iter(&Limits::default()).unwrap().count();
            assert_eq!(listed as u64, term, "{states} states");
        }
    }
}

#[test]
fn the_counts_are_those_of_the_oeis() {
    let a001372 = [
        1,
        3,
        7,
        19,
        47,
        130,
        343,
        951,
        2615,
        7318,
        20491,
        57903,
        163898,
        466199,
        1328993,
        3799624,
        10884049,
        31241170,
        89814958,
        258604642,
        745568756,
        2152118306,
        6218869389,
        17988233052,
    ];
    let a002861 = [1, 2, 4, 9, 20, 51, 125, 329, 862, 2311];
    let a126285 = [
        2, 6, 16, 45, 121, 338, 929, 2598, 7261, 20453, 57738, 163799, 465778, 1328697, 3798473,
    ];
    let a000041 = [
        1, 2, 3, 5, 7, 11, 15, 22, 30, 42, 56, 77, 101, 135, 176, 231, 297, 385, 490, 627,
    ];
    let a000712 = [
        2, 5, 10, 20, 36, 65, 110, 185, 300, 481, 752, 1165, 1770, 2665, 3956, 5822, 8470, 12230,
    ];
    assert_counts(|n| Systems::new(n, Kind::Total), &a001372);
    assert_counts(|n| Systems::new(n, Kind::Total).connected(), &a002861);
    assert_counts(|n| Systems::new(n, Kind::Partial), &a126285);
    assert_counts(|n| Systems::new(n, Kind::Permutation), &a000041);
    assert_counts(|n| Systems::new(n, Kind::Injective), &a000712);

    let partitions = Systems::new(1000, Kind::Permutation).count(&Limits::default());
    let expected = "24061467864032622473692149727991";
    assert_eq!(partitions.unwrap().to_string(), expected);
}

#[test]
fn the_formulas_count_the_lists() {
    for systems in (0..=14).flat_map(families) {
        let listed = systems.iter(&Limits::default()).unwrap().count();
        assert_eq!(count(systems), listed as u64, "{systems:?}");
    }
}

fn parts(systems: Systems, parts: usize) -> impl Iterator<Item = Systems> {
    (1..=parts).map(move |number| systems.part(number, parts).unwrap())
}

#[test]
fn the_parts_are_disjoint_and_make_the_whole() {
    let small = [0, 1, 2, 3, 5, 10].into_iter().flat_map(families);
    let larger = [
        Systems::new(30, Kind::Permutation),
        Systems::new(18, Kind::Injective),
    ];
    for systems in small.chain(larger) {
        let whole: HashSet<System> = list(systems).into_iter().collect();
        for number in [1, 2, 3, 7, 40] {
            let mut left = whole.clone();
            for part in parts(systems, number) {
                let listed = list(part);
                assert_eq!(count(part), listed.len() as u64);
                for system in listed {
                    assert!(left.remove(&system), "{system} in {part:?}");
                }
            }
            assert!(left.is_empty(), "{systems:?} in {number} parts");
        }
    }
}

#[test]
fn the_parts_are_of_about_one_size() {
    let families = [
        Systems::new(15, Kind::Total),
        Systems::new(15, Kind::Total).connected(),
        Systems::new(14, Kind::Partial),
        Systems::new(14, Kind::Partial).connected(),
        Systems::new(60, Kind::Permutation),
        Systems::new(35, Kind::Injective),
    ];
    for systems in families {
        for number in [2, 3, 16, 100] {
            let sizes = parts(systems, number).map(count).collect_vec();
            assert_eq!(sizes.iter().sum::<u64>(), count(systems));
            let share = count(systems) as f64 / number as f64;
            for size in sizes {
                let ratio = size as f64 / share;
                assert!((0.75..1.25).contains(&ratio), "{systems:?}: {ratio}");
            }
        }
    }
}

#[test]
fn a_part_that_does_not_exist_is_refused() {
    let systems = Systems::new(5, Kind::Total);
    assert_eq!(systems.part(0, 0), Err(PartError::Parts(0)));
    assert!(systems.part(1, usize::MAX).is_err());
    assert!(systems.part(0, 3).is_err());
    assert_eq!(
        systems.part(4, 3).unwrap_err().to_string(),
        "the parts are numbered from 1 to 3, so there is no part 4"
    );
}

#[test]
fn absurd_sizes_are_limits() {
    let limits = Limits::default();
    for states in [1 << 30, usize::MAX] {
        for kind in KINDS {
            let systems = Systems::new(states, kind);
            assert!(systems.count(&limits).is_err());
            assert!(systems.iter(&limits).is_err());
        }
        let cycles = Systems::new(states, Kind::Permutation).connected();
        assert_eq!(cycles.count(&limits), Ok(Natural::ONE));
    }
}

#[test]
fn a_count_looks_at_the_clock() {
    let late = Limits::default().with_deadline(Instant::now());
    let systems = Systems::new(100, Kind::Total);
    assert_eq!(systems.count(&late), Err(LimitError::Time));
    let half = systems.part(1, 2).unwrap();
    assert_eq!(half.count(&late), Err(LimitError::Time));
}

#[test]
fn an_iterator_can_go_on_in_another_thread() {
    let systems = Systems::new(7, Kind::Partial);
    let mut iter = systems.iter(&Limits::default()).unwrap();
    assert_eq!(iter.nth(99).as_ref(), list(systems).get(99));
    let rest = std::thread::spawn(move || iter.collect_vec());
    assert_eq!(rest.join().unwrap(), list(systems)[100..]);
}

#[test]
fn skipping_to_a_late_part_obeys_the_deadline() {
    let expired = Limits::default().with_deadline(Instant::now());
    for kind in KINDS {
        let part = Systems::new(3000, kind)
            .part(9_999_999, 10_000_000)
            .unwrap();
        let mut cursor = part.cursor(&Limits::default()).unwrap();
        assert_eq!(cursor.try_advance(&expired).err(), Some(LimitError::Time));
        // The search was left midway, so it must not seem to continue or to end.
        let retry = cursor.try_advance(&Limits::default());
        assert_eq!(retry.err(), Some(LimitError::Time));
    }
}
