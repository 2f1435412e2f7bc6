//! Values at points, and the classes of points.

use fsum_cycles::formal_sums::Quantity;
use fsum_cycles::{Cycle, FormalSum, Fp, LimitError, N, Natural, Points, size};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::oracle::{seeded, sums};
use crate::{limits, odd_primes, window};

fn points_of(a: &FormalSum<N, Cycle>) -> Points {
    Points::new(a.basis().cloned(), &limits()).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn points_count_fixed_states(a in sums(N, window(5040), 7)) {
        let points = points_of(&a);
        let fixed_by = |n: &Natural| size(&a.filter(|cycle| cycle.length().divides(n)));
        let expected = points.as_slice().iter().map(fixed_by).collect();
        prop_assert_eq!(points.evaluate(&a), Some(expected));

        let field = Fp::new(101)?;
        let reduced = a.reduce(field.clone());
        let values = points.evaluate(&reduced).unwrap();
        prop_assert_eq!(points.interpolate(&field, values), Some(reduced));
    }

    #[test]
    fn a_number_is_in_the_class_of_its_greatest_point(a in sums(N, window(5040), 7)) {
        let points = points_of(&a);
        let class_of = |cycle: &Cycle| {
            let mut all = points.as_slice().iter();
            all.rposition(|point| point.divides(cycle.length())).unwrap()
        };
        let sizes = window(10080).iter().map(class_of).counts();
        let expected = (0..sizes.len()).map(|class| Natural::from(sizes[&class] as u64));
        prop_assert_eq!(points.class_sizes(&10080.into(), &limits())?, expected.collect_vec());
    }

    #[test]
    fn values_need_not_be_reduced(values in vec(0..100_u64, 4)) {
        let field = Fp::new(7)?;
        let points = points_of(&"C2 + C3".parse()?);
        let raw = values.iter().map(|&value| value.into()).collect();
        let reduced = values.iter().map(|value| (value % 7).into()).collect();
        let sum = points.interpolate(&field, raw).unwrap();
        prop_assert_eq!(points.evaluate(&sum), Some(reduced));
    }
}

#[test]
fn a_value_that_is_zero_in_the_field_needs_no_cycle() {
    let field = Fp::new(7).unwrap();
    let points = points_of(&"C7".parse().unwrap());
    let interpolate = |values: [u64; 2]| points.interpolate(&field, values.map(Into::into).into());
    assert_eq!(interpolate([10, 17]).unwrap().to_string(), "3C1");
    assert_eq!(interpolate([10, 18]), None);
}

#[test]
fn the_limit_names_points() {
    let limits = limits().with_max_terms(1 << 16);
    let cycles = odd_primes().take(20).filter_map(Cycle::new);
    let refusal = Points::new(cycles, &limits).unwrap_err();
    let quantity = Quantity::Points;
    let limit = limits.max_of(quantity);
    assert_eq!(refusal, LimitError::Size { quantity, limit });
    assert!(refusal.to_string().ends_with(" points"));
}
