//! An answer, ready to print for a person or for a program.

use std::fmt::{Display, Write};

use fsum_language::{Coefficients, Sum};
use serde_json::{Map, Value};

use crate::status::Status;

/// On a page, the values stand in a column after labels of this width.
const LABEL_WIDTH: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    Page,
    /// One line for a person, as `--each` needs.
    Line,
    Json,
}

pub(crate) struct Report {
    pub(crate) style: Style,
    pub(crate) status: Status,
    pub(crate) notes: Vec<String>,
    /// The whole answer, in place of any text. It is printed while its text is made.
    pub(crate) long_sum: Option<Sum>,
    text: String,
    fields: Map<String, Value>,
}

impl Report {
    pub(crate) fn new(style: Style) -> Self {
        Self {
            style,
            status: Status::Done,
            notes: Vec::new(),
            long_sum: None,
            text: String::new(),
            fields: Map::new(),
        }
    }

    /// Adds a line for a person.
    pub(crate) fn line(&mut self, line: impl Display) {
        let separator = match self.style {
            Style::Json => return,
            _ if self.text.is_empty() => "",
            Style::Line => "; ",
            Style::Page => "\n",
        };
        _ = write!(self.text, "{separator}{line}");
    }

    /// Adds a key for a program. Its value is made only if it is printed.
    pub(crate) fn field<T: Into<Value>>(&mut self, key: &str, value: impl FnOnce() -> T) {
        if self.style == Style::Json {
            self.fields.insert(key.into(), value().into());
        }
    }

    /// Sets the whole answer, without copying it.
    pub(crate) fn only(&mut self, key: &str, mut text: String) {
        text.shrink_to_fit();
        match self.style {
            Style::Json => self.field(key, || text),
            Style::Page | Style::Line => self.text = text,
        }
    }

    /// Adds a line with a label, for a person.
    pub(crate) fn labelled(&mut self, label: &str, value: impl Display) {
        let width = if self.style == Style::Page {
            LABEL_WIDTH
        } else {
            0
        };
        self.line(format_args!("{:width$} {value}", format!("{label}:")));
    }

    /// Adds a key, and a line with a label.
    pub(crate) fn row(&mut self, key: &str, label: &str, value: impl Into<Value>) {
        let value = value.into();
        let shown = match &value {
            Value::Bool(true) => "yes",
            Value::Bool(false) => "no",
            Value::String(text) => text,
            _ => "not found within the limits",
        };
        self.labelled(label, shown);
        self.field(key, || value);
    }

    /// Adds the row that names the coefficients of a description.
    pub(crate) fn add_coefficients(&mut self, coefficients: &Coefficients) {
        self.row("over", "coefficients", coefficients.to_string());
    }

    /// A sum that is whole for a program, and abridged for a person.
    pub(crate) fn glance(&self, sum: &Sum) -> String {
        match self.style {
            Style::Json => sum.to_string(),
            Style::Page | Style::Line => sum.summary(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.text.is_empty() && self.fields.is_empty() && self.long_sum.is_none()
    }

    /// The whole output, with its final line end.
    pub(crate) fn into_text(self) -> String {
        let mut text = match self.style {
            Style::Json => Value::Object(self.fields).to_string(),
            Style::Page | Style::Line => self.text,
        };
        if !text.is_empty() {
            // A long text must not double its room for one byte.
            text.reserve_exact(1);
            text.push('\n');
        }
        text
    }
}
