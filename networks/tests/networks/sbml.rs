//! SBML-qual as various programs write it.

use fsum_networks::Format::Sbml;

use crate::{assert_refused, images, parse};

/// A document with its species on line 3, and its transitions from line 4.
pub(crate) fn document(species: &str, transitions: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" xmlns:q="http://www.sbml.org/sbml/level3/version1/qual/version1"><model>
<q:listOfQualitativeSpecies>{species}</q:listOfQualitativeSpecies>
<q:listOfTransitions>{transitions}</q:listOfTransitions></model></sbml>"#
    )
}

fn species(id: &str, attributes: &str) -> String {
    format!("<q:qualitativeSpecies q:id='{id}' {attributes}/>")
}

pub(crate) fn boolean(id: &str) -> String {
    species(id, "q:maxLevel='1' q:constant='false'")
}

pub(crate) fn transition(output: &str, inputs: &str, terms: &str) -> String {
    format!(
        "<q:transition><q:listOfInputs>{inputs}</q:listOfInputs><q:listOfOutputs>\
         <q:output q:qualitativeSpecies='{output}' q:transitionEffect='assignmentLevel'/>\
         </q:listOfOutputs><q:listOfFunctionTerms>{terms}</q:listOfFunctionTerms></q:transition>\n"
    )
}

fn default_term(level: u32) -> String {
    format!("<q:defaultTerm q:resultLevel='{level}'/>")
}

fn term(level: u32, math: &str) -> String {
    format!(
        "<q:functionTerm q:resultLevel='{level}'>\
         <math xmlns='http://www.w3.org/1998/Math/MathML'>{math}</math></q:functionTerm>"
    )
}

/// The terms that give 1 where a condition holds.
pub(crate) fn terms(math: &str) -> String {
    default_term(0) + &term(1, math)
}

const INPUT_B: &str = "<q:input q:id='theta' q:qualitativeSpecies='b' q:thresholdLevel='1' \
                       q:transitionEffect='none'/>";

/// A model in which `a` has these terms, and `b` has no transition.
fn with_terms(terms: &str) -> String {
    document(
        &(boolean("a") + &boolean("b")),
        &transition("a", INPUT_B, terms),
    )
}

/// The next value of `a` in the states 00, 10, 01 and 11 of `a` and `b`.
fn truth_table(terms: &str) -> Vec<u32> {
    let images = images(&with_terms(terms), Sbml);
    images.iter().map(|image| image & 1).collect()
}

#[test]
fn terms_give_their_levels() {
    let (a, b) = ("<ci>a</ci>", "<ci>b</ci>");
    assert_eq!(truth_table(&default_term(1)), [1, 1, 1, 1]);
    assert_eq!(truth_table(&(term(0, b) + &default_term(1))), [1, 1, 0, 0]);
    assert_eq!(truth_table(&(terms(a) + &term(1, b))), [0, 1, 1, 1]);

    let cases = [
        ("<geq/><ci>b</ci><ci>theta</ci>", [0, 0, 1, 1]),
        ("<gt/><cn type='integer'> 1 </cn><ci>b</ci>", [1, 1, 0, 0]),
        ("<lt/><ci>a</ci><ci>b</ci>", [0, 0, 1, 0]),
        ("<eq/><ci>a</ci><ci>b</ci><cn>1.0</cn>", [0, 0, 0, 1]),
        (
            "<xor/><ci>a</ci><!-- odd --><ci>b</ci><true/>",
            [1, 0, 0, 1],
        ),
        ("<and/><ci>a</ci>", [0, 1, 0, 1]),
        ("<and/>", [1, 1, 1, 1]),
    ];
    for (math, expected) in cases {
        assert_eq!(
            truth_table(&terms(&format!("<apply>{math}</apply>"))),
            expected,
            "{math}"
        );
    }
}

#[test]
fn terms_that_may_clash_get_a_note() {
    let clashing = with_terms(&(terms("<ci>a</ci>") + &term(0, "<ci>b</ci>")));
    assert!(parse(&clashing, Sbml).notes()[0].contains("never hold together"));
}

#[test]
fn species_with_no_transition_are_inputs_unless_they_are_fixed() {
    let alone = |attributes| document(&species("a", attributes), "");
    assert_eq!(images(&alone("q:constant='true'"), Sbml), [0, 1]);
    assert_eq!(
        images(&alone("q:constant='false' q:initialLevel='1'"), Sbml),
        [0, 1]
    );
    let with_empty_transition = document(&boolean("a"), &transition("a", "", ""));
    assert_eq!(parse(&with_empty_transition, Sbml).inputs(), [0]);

    let on = alone("q:constant='true' q:initialLevel='1'");
    assert_eq!(images(&on, Sbml), [1, 1]);
    assert!(parse(&on, Sbml).notes()[0].contains("initial levels"));
    let off = alone("q:constant='true' q:initialLevel='0' q:maxLevel='0'");
    assert_eq!(images(&off, Sbml), [0, 0]);
    assert_refused(&alone("q:maxLevel='0'"), Sbml, 3, "not Boolean");
}

#[test]
fn names_stand_for_ids_if_they_differ() {
    let variables = |second_name| {
        let both = species("S_1", "q:name='p53'") + &species("S_2", second_name);
        parse(&document(&both, ""), Sbml).variables().to_vec()
    };
    assert_eq!(variables("q:name='Mdm2'"), ["p53", "Mdm2"]);
    assert_eq!(variables("q:name='p53'"), ["S_1", "S_2"]);
    assert_eq!(variables(""), ["S_1", "S_2"]);
}

#[test]
fn other_kinds_of_model_are_refused_by_name() {
    let refused = |text: &str, line, cause| assert_refused(text, Sbml, line, cause);
    refused(
        &document(&species("a", "q:maxLevel='2'"), ""),
        3,
        "multi-valued",
    );
    refused(&with_terms(&default_term(2)), 4, "multi-valued");
    let b_is_two = with_terms(&terms("<apply><eq/><ci>b</ci><cn>2</cn></apply>"));
    refused(&b_is_two.replace("q:maxLevel='1'", ""), 4, "multi-valued");

    refused(&with_terms(""), 4, "implicit");
    refused(
        &with_terms(&terms("<apply><csymbol>f</csymbol></apply>")),
        4,
        "parametrised",
    );
    let time = "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'>t</csymbol>";
    refused(&with_terms(&terms(time)), 4, "temporal");
    let plain = with_terms(&default_term(0));
    refused(&plain.replace("assignmentLevel", "production"), 4, "Petri");
    refused(&plain.replace("'none'", "'consumption'"), 4, "Petri");
    refused(
        "<sbml><model><listOfReactions/></model></sbml>",
        1,
        "SBML-qual",
    );
}

#[test]
fn faults_are_placed() {
    let refused = |text: &str, line, cause| assert_refused(text, Sbml, line, cause);
    refused(&with_terms(&terms("\n<ci>c</ci>")), 5, "neither a species");
    refused(&with_terms(&terms("<cn>2</cn>")), 4, "expected a condition");
    refused(&with_terms(&terms("<cn>1<sep/>2</cn>")), 4, "only text");
    refused(
        &with_terms(&terms("<apply><not/></apply>")),
        4,
        "number of operands",
    );
    refused(&with_terms(&terms("<apply><plus/></apply>")), 4, "\"plus\"");
    refused(&with_terms(&term(1, "<true/>")), 4, "one defaultTerm");
    refused(&document(&boolean("a").repeat(2), ""), 3, "two species");

    let sets_a = transition("a", "", &default_term(0));
    refused(&document(&boolean("b"), &sets_a), 4, "no species");
    refused(
        &document(&boolean("a"), &sets_a.repeat(2)),
        5,
        "already has a rule",
    );
    refused(
        &document(&species("a", "q:constant='true'"), &sets_a),
        4,
        "is constant",
    );
    refused("\n\n<sbml>\n<model></sbml>", 4, "XML");
    refused("<sbml>\n<model>", 2, "XML");
}

#[test]
fn deep_nesting_needs_no_stack() {
    let depth = 60_001;
    let (opening, closing) = ("<apply><not/>".repeat(depth), "</apply>".repeat(depth));
    assert_eq!(
        truth_table(&terms(&format!("{opening}<ci>a</ci>{closing}"))),
        [1, 0, 1, 0]
    );
}

#[test]
fn nesting_past_the_limit_of_the_parser_names_that_limit() {
    let text = document(&"<a>".repeat(70_000), "");
    assert_refused(&text, Sbml, 1, "65,535 levels");
}
