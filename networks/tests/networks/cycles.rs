//! Cycles without a table, against the table.

use std::assert_matches;
use std::collections::BTreeMap;
use std::time::Duration;

use fastrand::Rng;
use fsum_cycles::{Cycle, FormalSum, N, Natural};
use fsum_networks::{Format, LimitError, Limits};
use itertools::Itertools;

use crate::{images, parse};

type CycleType = FormalSum<N, Cycle>;

fn cycles(text: &str) -> CycleType {
    let network = parse(text, Format::Bnet);
    network.cycles(&Limits::default()).unwrap()
}

/// Takes the image of the set of states until it stands still, and walks round what is left.
fn cycles_in_table(text: &str) -> CycleType {
    let images = images(text, Format::Bnet);
    let mut periodic: Vec<u32> = (0..images.len() as u32).collect();
    loop {
        let image = periodic.iter().map(|&state| images[state as usize]);
        let image = image.sorted_unstable().dedup().collect_vec();
        if image.len() == periodic.len() {
            break;
        }
        periodic = image;
    }
    let mut left: BTreeMap<u32, u32> = periodic.iter().map(|&s| (s, images[s as usize])).collect();
    let mut lengths = Vec::new();
    while let Some((_, mut state)) = left.pop_first() {
        let mut length = 1u64;
        while let Some(next) = left.remove(&state) {
            state = next;
            length += 1;
        }
        lengths.push(length);
    }
    FormalSum::from_basis(N, lengths.into_iter().filter_map(Cycle::new))
}

/// Variables `{name}0`, `{name}1`, …, each of which reads some of them or of `inputs`.
fn random_rules(name: &str, variables: usize, inputs: &[&str], rng: &mut Rng) -> String {
    let own = (0..variables).map(|i| format!("{name}{i}")).collect_vec();
    let all = own.iter().map(String::as_str).chain(inputs.iter().copied());
    let all = all.collect_vec();
    let mut text = String::new();
    for (target, neighbour) in own.iter().circular_tuple_windows() {
        let mut rule = format!("{}{neighbour}", ["", "!"][rng.usize(..2)]);
        for _ in 0..rng.usize(..3) {
            let sign = ["&", "|", "& !", "| !"][rng.usize(..4)];
            rule = format!("({rule}) {sign}{}", all[rng.usize(..all.len())]);
        }
        text += &format!("{target}, {rule}\n");
    }
    text
}

fn ring(length: usize, sign: &str) -> String {
    let copies = (1..length).map(|i| format!("r{i}, r{}\n", i - 1)).join("");
    format!("targets, factors\nr0, {sign}r{}\n{copies}", length - 1)
}

/// It adds 1 to a number of this many bits.
fn counter(bits: usize) -> String {
    let rule = |i: usize| {
        let carry = (0..i).map(|j| format!("b{j} & ")).join("") + "1";
        format!("b{i}, b{i} & !({carry}) | !b{i} & {carry}\n")
    };
    (0..bits).map(rule).collect()
}

#[test]
fn random_networks_have_the_cycles_of_their_tables() {
    let mut rng = Rng::with_seed(1);
    for variables in (1..=17).cycle().take(100) {
        let text = random_rules("v", variables, &["u", "w"], &mut rng);
        assert_eq!(cycles(&text), cycles_in_table(&text), "{text}");
    }
}

#[test]
fn parts_that_share_inputs_have_the_cycles_of_their_table() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..20 {
        let parts = ["a", "b", "c", "d"].map(|name| random_rules(name, 4, &["u", "w"], &mut rng));
        let text = parts.concat();
        assert_eq!(cycles(&text), cycles_in_table(&text), "{text}");
    }
}

#[test]
fn rings_have_the_cycles_of_their_tables() {
    for (length, sign) in (1..=12).cartesian_product(["", "!"]) {
        let text = ring(length, sign);
        assert_eq!(cycles(&text), cycles_in_table(&text), "{text}");
    }
}

#[test]
fn a_long_ring_is_counted() {
    // A word of prime length is constant, or has that period.
    let necklaces = ((1u128 << 101) - 2) / 101;
    let expected = format!("2C1 + {necklaces}C101");
    assert_eq!(cycles(&ring(101, "")).to_string(), expected);
}

#[test]
fn modules_multiply() {
    let mut rng = Rng::with_seed(3);
    let modules = (0..20).map(|i| random_rules(&format!("m{i}_"), 10, &[], &mut rng));
    let modules = modules.collect_vec();
    let tables = modules.iter().map(|module| cycles_in_table(module));
    let product = tables.reduce(|product, cycles| product * cycles).unwrap();
    assert_eq!(cycles(&modules.concat()), product);
}

#[test]
fn one_input_may_drive_many_oscillators() {
    let text: String = (0..80).map(|i| format!("v{i}, !v{i} & on\n")).collect();
    let expected = format!("C1 + {}C2", 1u128 << 79);
    assert_eq!(cycles(&text).to_string(), expected);
}

#[test]
fn inputs_and_switches_are_counted() {
    // In a fixed point each switch is on, or has nothing to turn it on.
    let switch = |i: usize| format!("s{}, s{0} | s{i} & u{i}\n", i + 1);
    let text: String = (0..70).map(switch).collect();
    let (mut ending_off, mut ending_on) = (Natural::ONE, Natural::ONE);
    for _ in 0..70 {
        let all = &ending_off + &ending_on;
        ending_off = &ending_off + &all;
        ending_on = &all + &all;
    }
    let expected = format!("{}C1", ending_off + ending_on);
    assert_eq!(cycles(&text).to_string(), expected);
}

#[test]
fn a_long_cycle_is_found_in_the_table() {
    assert_eq!(cycles(&counter(18)).to_string(), format!("C{}", 1 << 18));
}

#[test]
fn a_cycle_too_long_to_follow_is_a_limit() {
    let network = parse(&counter(60), Format::Bnet);
    let small = Limits::default().with_max_terms(1 << 12);
    assert_matches!(network.cycles(&small), Err(LimitError::Size { .. }));
    let brief = Limits::default().with_timeout(Duration::ZERO);
    assert_eq!(network.cycles(&brief), Err(LimitError::Time));
}
