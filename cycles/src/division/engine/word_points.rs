//! At most 64 points for some odd numbers: 1 and all their lcms, and perhaps some more.
//!
//! Most short lengths have only small primes. Then all the divisors of their lcm are taken, which
//! needs hardly a gcd. If those are too many, the lcms are formed one by one.

use formal_sums::Natural;
use smallvec::SmallVec;

use crate::words::OddDivisor;

const MOST_POINTS: usize = u64::BITS as usize;

/// To find a larger factor by trial would cost about as much as to form the lcms.
const LAST_TRIAL_DIVISOR: u64 = 61;

/// Each point comes after its divisors.
pub(super) type Points = SmallVec<Point, MOST_POINTS>;

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) number: u64,
    /// A bit at the place of each of its multiples.
    pub(super) multiples: u64,
}

/// Fills an empty list. `None` if the points are too many or too long.
#[inline]
pub(super) fn find(numbers: impl Iterator<Item = u64> + Clone, points: &mut Points) -> Option<()> {
    let mut top = 1_u64;
    for number in numbers.clone() {
        if !top.is_multiple_of(number) {
            top = lcm(top, number)?;
        }
    }
    if find_divisors(top, points).is_some() {
        return Some(());
    }
    points.clear();
    find_lcms(&mut numbers.into_iter(), points)
}

#[inline]
fn lcm(m: u64, n: u64) -> Option<u64> {
    Natural::from(m).lcm(&n.into()).to_u64()
}

/// All the divisors of an odd number, if they are few and its primes are small.
fn find_divisors(top: u64, points: &mut Points) -> Option<()> {
    points.push(Point {
        number: 1,
        multiples: 1,
    });
    let mut rest = top;
    let mut trials = (3..=LAST_TRIAL_DIVISOR).step_by(2);
    while rest > 1 {
        let trial = trials.next()?;
        let mut exponent = 0;
        while rest.is_multiple_of(trial) {
            rest /= trial;
            exponent += 1;
        }
        if exponent > 0 {
            add_prime(trial, exponent, points)?;
        }
    }
    Some(())
}

/// Adds a block of points for each power of a new prime: the block before it, times the prime.
fn add_prime(prime: u64, exponent: usize, points: &mut Points) -> Option<()> {
    let block = points.len();
    let count = block * (exponent + 1);
    if count > MOST_POINTS {
        return None;
    }
    // A point has the same multiples in its own block, and in each later one.
    let starts_of_blocks: u64 = (0..=exponent).map(|i| 1 << (i * block)).sum();
    for point in points.iter_mut() {
        point.multiples *= starts_of_blocks;
    }
    let all_places = u64::MAX >> (MOST_POINTS - count);
    for place in block..count {
        let below = points[place - block];
        points.push(Point {
            number: below.number * prime,
            multiples: (below.multiples << block) & all_places,
        });
    }
    Some(())
}

/// 1 and the lcms of some odd numbers, rising.
fn find_lcms(numbers: &mut dyn Iterator<Item = u64>, points: &mut Points) -> Option<()> {
    let mut lcms: SmallVec<u64, MOST_POINTS> = SmallVec::from([1]);
    for number in numbers {
        if lcms.contains(&number) {
            continue;
        }
        for i in 0..lcms.len() {
            let lcm = lcm(number, lcms[i])?;
            if !lcms.contains(&lcm) {
                if lcms.len() == MOST_POINTS {
                    return None;
                }
                lcms.push(lcm);
            }
        }
    }
    lcms.sort_unstable();
    for (i, &number) in lcms.iter().enumerate() {
        let divisor = OddDivisor::new(number);
        let mut multiples = 0;
        for (j, &other) in lcms.iter().enumerate().skip(i) {
            multiples |= u64::from(divisor.divides(other)) << j;
        }
        points.push(Point { number, multiples });
    }
    Some(())
}
