//! Sums from the text of a file, and back.

use std::assert_matches;

use fsum_language::files::{self, Base, Format, Options, Reading, Syntax};
use fsum_language::{Error, Limits, Scope};

use crate::{over, sum};

fn read(text: &str, syntax: Syntax, coefficients: &str) -> Result<Reading, Error> {
    files::read(
        text,
        syntax,
        &Options::default(),
        &Scope::new(over(coefficients)),
    )
}

#[test]
fn canonical_text_reads_whatever_the_syntax() {
    for syntax in [Syntax::Any, Syntax::Expression, Syntax::Map(Format::Table)] {
        assert_eq!(
            read("2C1 + L3", syntax, "N").unwrap().sum,
            sum("2C1 + L3", "N")
        );
    }
    assert_eq!(read("0", Syntax::Any, "N").unwrap().sum, sum("0", "N"));
    assert_eq!(
        read("0", Syntax::Map(Format::Images), "N").unwrap().sum,
        sum("C1", "N")
    );
    assert_eq!(
        read("(C2 + 1)^2", Syntax::Any, "N").unwrap().sum,
        sum("C1 + 4C2", "N")
    );
}

#[test]
fn a_typo_is_pointed_out_only_in_what_resembles_an_expression() {
    for text in ["C3 + foo", "suport(C3)", "C3 +* C5", "2 +", "C2\nC3"] {
        let error = read(text, Syntax::Any, "N").unwrap_err();
        assert!(matches!(error, Error::Text(_)), "{text}: {error}");
    }
    for text in ["The run with C3 is in the other file.", "<html>", "hello"] {
        let error = read(text, Syntax::Any, "N").unwrap_err();
        assert!(error.to_string().contains("no known format"), "{text}");
    }
}

#[test]
fn a_reading_says_when_the_coefficients_lose_copies() {
    for (coefficients, is_reduced) in [
        ("N", false),
        ("Z", false),
        ("F3", false),
        ("F2", true),
        ("B", true),
    ] {
        let reading = read("(1,2)(3,4)", Syntax::Any, coefficients).unwrap();
        assert_eq!(reading.is_reduced, is_reduced, "{coefficients}");
        assert_eq!(reading.sum, sum("2C2", coefficients));
    }
}

#[test]
fn a_list_of_images_shows_its_base() {
    let system = sum("L2 + map[1,1,2]", "N");
    for base in [Base::Zero, Base::One] {
        let writing = files::write(&system, Format::Images, base, &Limits::default()).unwrap();
        assert_eq!(writing.states, 5);
        assert_eq!(read(&writing.text, Syntax::Any, "N").unwrap().sum, system);
    }
    let negative = files::write(
        &sum("-C1", "Z"),
        Format::Images,
        Base::One,
        &Limits::default(),
    );
    assert_matches!(negative, Err(Error::Invalid(_)));
}
