//! Each limit is an error that names its own quantity.

use std::assert_matches;
use std::time::{Duration, Instant};

use formal_sums::{F2, LimitError, Limits, N, Polynomial, Quantity, Solutions};

use crate::series::series;

#[test]
fn each_limit_is_an_error() {
    let (a, limits) = (series(N, &[1, 1]), Limits::default());
    assert_eq!(
        a.try_pow(&9.into(), &limits.clone().with_max_terms(9)),
        Err(LimitError::Terms { limit: 9 })
    );
    assert!(
        a.try_pow(&8.into(), &limits.clone().with_max_terms(9))
            .is_ok()
    );
    assert_matches!(
        series(N, &[2]).try_pow(&u64::MAX.into(), &limits),
        Err(LimitError::Bits { .. })
    );
    let wide = series(F2, &vec![1; 1 << 15]);
    assert_matches!(wide.try_mul(&wide, &limits), Err(LimitError::Steps { .. }));
    assert_eq!(
        a.try_mul(&a, &limits.with_timeout(Duration::ZERO)),
        Err(LimitError::Time)
    );
}

#[test]
fn each_quantity_has_its_own_number_and_name() {
    let limits = Limits::default();
    for (quantity, most, name) in [
        (Quantity::States, 1 << 26, "states"),
        (Quantity::NamedStates, 1 << 24, "states in a table"),
        (Quantity::TextBytes, 56 << 24, "bytes of text"),
        (Quantity::Points, (1 << 20) + 64, "points"),
        (Quantity::LatticeElements, 1 << 15, "elements of a lattice"),
    ] {
        assert_eq!(limits.check_count(quantity, most), Ok(()));
        let refusal = limits.check_count(quantity, most + 1).unwrap_err();
        let expected = format!("this needs more than the limit of {most} {name}");
        assert_eq!(refusal.to_string(), expected);
    }
}

#[test]
fn too_many_monomials_are_named() {
    let binomial = Polynomial::unknown(N, 0) + series(N, &[1]).into();
    let limits = Limits::default().with_max_terms(160);
    assert!(binomial.try_pow(&13.into(), &limits).is_ok());
    let refusal = LimitError::Size {
        quantity: Quantity::Monomials,
        limit: 14,
    };
    assert_eq!(binomial.try_pow(&14.into(), &limits), Err(refusal));
}

#[test]
fn a_timeout_starts_again_and_a_deadline_does_not() {
    let span = Duration::from_millis(500);
    let timeout = Limits::default().with_timeout(span);
    let deadline = Limits::default().with_deadline(Instant::now() + span);
    let one_question = timeout.renewed();
    std::thread::sleep(span);
    assert_eq!(timeout.tick(1), Err(LimitError::Time));
    assert_eq!(timeout.renewed().tick(1), Ok(()));
    assert_eq!(deadline.renewed().tick(1), Err(LimitError::Time));
    assert_eq!(one_question.renewed().tick(1), Err(LimitError::Time));
}

#[test]
fn a_list_ends_when_its_time_is_up_unless_it_is_complete() {
    let listed = |length: u8, limits: Limits| {
        let mut items = 0..length;
        let list = Solutions::from_fn(move || Ok(items.next()));
        list.until_time_is_up(limits).collect::<Vec<_>>()
    };
    let expired = Limits::default().with_timeout(Duration::ZERO);
    assert_eq!(listed(2, Limits::default()), [Ok(0), Ok(1)]);
    assert_eq!(listed(2, expired.clone()), [Err(LimitError::Time)]);
    assert_eq!(listed(0, expired), []);
}
