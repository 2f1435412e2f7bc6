//! XML, with the lines of its elements.
//!
//! Elements and attributes are known by their local names, since writers differ in which of them
//! they put in the namespace of the package.

use formal_sums::{Limits, Quantity};
use memchr::{memchr_iter, memchr2_iter};
use roxmltree::{Document, Error, Node};

use crate::formats::error::{ParseError, invalid, quoted};

/// Each `<` may start an element and a text, and each `=` an attribute. Either takes about this.
const BYTES_PER_SIGN: u128 = 128;

pub(super) struct Xml<'a> {
    document: Document<'a>,
    /// The lines that were skipped, as XML allows none before its declaration.
    blank_lines: usize,
    /// The position of each line end in the rest.
    line_ends: Vec<usize>,
}

impl<'a> Xml<'a> {
    pub(super) fn parse(text: &'a str, limits: &Limits) -> Result<Self, ParseError> {
        let signs = memchr2_iter(b'<', b'=', text.as_bytes()).count();
        limits.check_count(Quantity::WorkingBytes, signs as u128 * BYTES_PER_SIGN)?;

        let (blanks, text) = text.split_at(text.len() - text.trim_start().len());
        let blank_lines = blanks.matches('\n').count();
        let document = Document::parse(text).map_err(|error| {
            // The limit on bytes leaves only the depth to cause this.
            if error == Error::NodesLimitReached {
                return invalid(
                    blank_lines + 1,
                    "XML elements may nest 65,535 levels deep at most",
                );
            }
            let line = match error {
                Error::UnexpectedEndOfStream | Error::UnclosedRootNode => text.lines().count(),
                _ => error.pos().row as usize,
            };
            let cause = error.to_string();
            let printable_cause = cause.replace(char::is_control, " ");
            invalid(
                blank_lines + line,
                format!("this is not well-formed XML ({printable_cause})"),
            )
        })?;
        Ok(Self {
            document,
            blank_lines,
            line_ends: memchr_iter(b'\n', text.as_bytes()).collect(),
        })
    }

    pub(super) fn root(&self) -> Element<'_> {
        let node = self.document.root_element();
        Element { xml: self, node }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    xml: &'a Xml<'a>,
    node: Node<'a, 'a>,
}

impl<'a> Element<'a> {
    pub(super) fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(super) fn line(self) -> usize {
        let start = self.node.range().start;
        let lines_before = self.xml.line_ends.partition_point(|&end| end < start);
        self.xml.blank_lines + lines_before + 1
    }

    pub(super) fn error(self, message: impl Into<String>) -> ParseError {
        invalid(self.line(), message)
    }

    pub(super) fn children(self) -> impl DoubleEndedIterator<Item = Self> {
        let nodes = self.node.children().filter(Node::is_element);
        nodes.map(move |node| Self { node, ..self })
    }

    pub(super) fn children_named(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.name() == name)
    }

    /// The children named `item` of the children named `list`.
    pub(super) fn items(self, list: &str, item: &str) -> impl Iterator<Item = Self> {
        self.children_named(list)
            .flat_map(move |list| list.children_named(item))
    }

    /// Its text, if it holds nothing else.
    pub(super) fn text(self) -> Result<&'a str, ParseError> {
        match self.node.text() {
            Some(text) if self.node.children().count() == 1 => Ok(text.trim()),
            _ => Err(self.error(format!("expected only text in {}", quoted(self.name())))),
        }
    }

    pub(super) fn attribute(self, name: &str) -> Option<&'a str> {
        self.node.attribute(name).map(str::trim)
    }

    pub(super) fn required(self, name: &str) -> Result<&'a str, ParseError> {
        self.attribute(name)
            .ok_or_else(|| self.error(format!("this {} has no {name}", self.name())))
    }

    /// The value of an attribute that is a level, if it is there.
    pub(super) fn level(self, name: &str) -> Result<Option<u64>, ParseError> {
        self.attribute(name)
            .map(|text| self.whole_number(text))
            .transpose()
    }

    /// The value of some text of this element, such as `1` or `1.0`.
    pub(super) fn whole_number(self, text: &str) -> Result<u64, ParseError> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        match whole.parse() {
            Ok(number) if fraction.bytes().all(|digit| digit == b'0') => Ok(number),
            _ => Err(self.error(format!("expected a level, found {}", quoted(text)))),
        }
    }
}
