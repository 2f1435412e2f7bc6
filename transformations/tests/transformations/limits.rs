//! Each limit admits as much as it says, and names its own quantity.

use std::io::{self, Read};

use fsum_transformations::formal_sums::Quantity;
use fsum_transformations::formats::{
    Base, Format, Options, ReadError, Records, WriteError, read, read_text, write,
};
use fsum_transformations::{LimitError, Limits, PartialMap, to_map};
use itertools::Itertools;

fn small() -> Limits {
    Limits::default().with_max_terms(10)
}

/// The error for more of a quantity than the small limits allow.
fn too_many(quantity: Quantity) -> LimitError {
    let limit = small().max_of(quantity);
    LimitError::Size { quantity, limit }
}

fn map_of(sum: &str, limits: &Limits) -> Result<PartialMap, LimitError> {
    to_map(&sum.parse().unwrap(), limits)
}

fn read_small(text: &str) -> Result<usize, ReadError> {
    let reading = read(text, &Options::default().with_limits(&small()))?;
    Ok(reading.map().states())
}

#[test]
fn maps_are_limited_by_their_states() {
    let refusal = too_many(Quantity::States);
    let largest = map_of("C40", &small()).unwrap();
    assert_eq!(map_of("C41", &small()), Err(refusal.clone()));
    assert_eq!(
        largest.disjoint_union(&largest, &small()),
        Err(refusal.clone())
    );
    assert_eq!(
        largest.direct_product(&largest, &small()),
        Err(refusal.clone())
    );

    assert_eq!(read_small("(1,40)"), Ok(40));
    for text in ["(1,41)", "PermList([1..41])", &"0 ".repeat(41)] {
        assert_eq!(read_small(text), Err(refusal.clone().into()), "{text}");
    }
}

#[test]
fn no_limits_allow_more_states_than_have_numbers() {
    let refusal = map_of("C4294967295", &Limits::none()).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "this needs more than the limit of 4294967294 states"
    );
}

#[test]
fn tables_are_limited_by_their_labels() {
    let table = |states: usize| (0..states).map(|state| format!("{state},0")).join("\n");
    assert_eq!(read_small(&table(10)), Ok(10));
    assert_eq!(
        read_small(&table(11)),
        Err(too_many(Quantity::NamedStates).into())
    );
}

#[test]
fn networks_are_limited_by_their_variables_and_rules() {
    let network = |variables: usize| (0..variables).map(|i| format!("v{i}, !v{i}")).join("\n");
    let refusal = |variables, most| ReadError::TooManyVariables { variables, most };
    assert_eq!(read_small(&network(5)), Ok(32));
    assert_eq!(read_small(&network(6)), Err(refusal(6, 5)));

    let wide = network(200);
    assert_eq!(
        read(&wide, &Options::default()).unwrap_err(),
        refusal(200, 26)
    );
    let unlimited = Options::default().with_limits(&Limits::none());
    assert_eq!(read(&wide, &unlimited).unwrap_err(), refusal(200, 31));

    let long_rule = format!("a, a{}", " | a".repeat(1000));
    assert_eq!(
        read_small(&long_rule),
        Err(too_many(Quantity::WorkingBytes).into())
    );
}

#[test]
fn digraph6_is_limited_by_its_matrix() {
    let cycle = map_of("C1000", &Limits::default()).unwrap();
    assert_eq!(
        write(&cycle, Format::Digraph6, Base::One, &small()),
        Err(WriteError::Limit(too_many(Quantity::WorkingBytes)))
    );
}

#[test]
fn endless_files_are_limited_by_their_bytes() {
    let endless = || io::repeat(b'1');
    let of_file = read_text(endless(), &small()).unwrap_err();
    let mut records = Records::new(endless(), &small()).unwrap();
    let of_record = records.next().unwrap().unwrap_err();
    for error in [of_file, of_record] {
        assert_eq!(error.kind(), io::ErrorKind::FileTooLarge);
        assert_eq!(error.to_string(), too_many(Quantity::TextBytes).to_string());
    }

    let most = small().max_of(Quantity::TextBytes) as u64;
    assert!(read_text(endless().take(most), &small()).is_ok());
}
