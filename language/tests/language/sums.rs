//! Arithmetic on values, against the same in text, which is tested against digraphs.

use fsum_language::files::{self, Options, Syntax};
use fsum_language::{Coefficients, Error, LimitError, Limits, Scope, Sum, theory};
use itertools::Itertools;

use crate::{over, sum};

const TEXTS: [&str; 4] = ["0", "3", "C2 + 2C3 + L2", "C6 + 4map[1,1,_]"];

#[test]
fn values_add_and_multiply_as_their_texts_do() -> Result<(), Error> {
    let limits = Limits::default();
    for name in ["N", "Z", "B", "F2", "F5"] {
        for (s, t) in TEXTS.into_iter().cartesian_product(TEXTS) {
            let a = sum(s, name);
            let b = sum(t, name);
            assert_eq!(a.try_add(&b, &limits)?, sum(&format!("{s} + {t}"), name));
            assert_eq!(a.try_mul(&b, &limits)?, sum(&format!("({s})({t})"), name));
            let summands = [(&a, &2.into()), (&b, &3.into())];
            let combination = Sum::combination(summands, &over(name), &limits)?;
            assert_eq!(combination, sum(&format!("2({s}) + 3({t})"), name));
            let cube = a.try_pow(&3.into(), &limits)?;
            assert_eq!(cube, sum(&format!("({s})^3"), name));
        }
    }
    Ok(())
}

#[test]
fn integers_have_images_where_their_signs_do() -> Result<(), Error> {
    let integers = sum("7C2 - 4L1", "Z").to_integers();
    for name in ["Z", "F2", "F3"] {
        let image = Sum::from_integers(&integers, &over(name))?;
        assert_eq!(image, sum("7C2 - 4L1", name));
        assert_eq!(image.try_neg()?, sum("4L1 - 7C2", name));
    }
    for name in ["N", "B"] {
        assert!(Sum::from_integers(&integers, &over(name)).is_err());
        assert!(sum("0", name).try_neg().is_err());
    }
    Ok(())
}

#[test]
fn different_coefficients_are_an_error() {
    let limits = Limits::default();
    for (first, second) in [("N", "Z"), ("F3", "F5")] {
        let a = sum("C2", first);
        let b = sum("C2", second);
        assert!(a.try_add(&b, &limits).is_err());
        assert!(a.try_mul(&b, &limits).is_err());
    }
}

#[test]
fn the_states_are_those_of_the_map() -> Result<(), Error> {
    for text in TEXTS {
        let a = sum(text, "N");
        let map = a.to_map(&Limits::default())?;
        assert_eq!(a.states(), (map.states() as i64).into());
        assert_eq!(Sum::new(&map.components(), &Coefficients::N), a);
    }
    Ok(())
}

#[test]
fn levels_add_up_and_joins_lie_above() -> Result<(), Error> {
    let levels = theory::levels(&sum("C3 + C4 + C20", "F2"))?;
    assert_eq!(levels, [(0, sum("C3", "F2")), (2, sum("C1 + C5", "F2"))]);

    let join = |e, f| theory::join(&sum(e, "F2"), &sum(f, "F2"), &Limits::default());
    assert_eq!(join("C3", "C5")?, sum("C3 + C5 + C3 C5", "F2"));
    assert!(join("C3", "C2").is_err());
    Ok(())
}

#[test]
fn short_inputs_with_long_work_hear_an_interrupt() {
    let limits = Limits::default().with_interrupt(|| true);
    let interrupted = Error::Limit(LimitError::Time);
    let chain = sum("L100000", "N");
    assert_eq!(chain.try_mul(&chain, &limits), Err(interrupted.clone()));

    let scope = Scope::new(Coefficients::N).with_limits(&limits);
    let reading = files::read("(1,100000)", Syntax::Any, &Options::default(), &scope);
    assert_eq!(reading, Err(interrupted));
}
