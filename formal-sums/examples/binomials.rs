//! One product over three kinds of coefficients: the binomial theorem over N, F2 and F3.

use std::fmt;

use formal_sums::{F2, FormalSum, Fp, Limits, Monoid, MonoidBasis, N};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Power(u32);

impl Monoid for Power {
    fn identity() -> Self {
        Power(0)
    }
    fn combine(&self, other: &Self) -> Self {
        Power(self.0 + other.0)
    }
}

impl fmt::Display for Power {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "t^{}", self.0)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let one_plus_t = FormalSum::from_basis(N, [Power(0), Power(1)].map(MonoidBasis));
    let sixth = one_plus_t.try_pow(&6.into(), &Limits::default())?;
    println!("over N:  {sixth}");
    println!("over F2: {}", sixth.reduce(F2));
    println!("over F3: {}", sixth.reduce(Fp::new(3)?));
    Ok(())
}
