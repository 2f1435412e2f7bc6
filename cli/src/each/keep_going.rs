//! `--keep-going`: a record that fails gets a line, and the later ones are still answered.

use serde_json::json;

use crate::failure::{Failure, Outcome};

/// The records that have failed so far.
pub(crate) struct Failures {
    as_json: bool,
    errors: usize,
    limits: usize,
}

impl Failures {
    pub(crate) fn new(as_json: bool) -> Self {
        Self {
            as_json,
            errors: 0,
            limits: 0,
        }
    }

    /// Counts a failure, and gives the line that stands for its record.
    pub(crate) fn add(&mut self, failure: Failure) -> Outcome<String> {
        let (key, count, message) = match &failure {
            Failure::Input(message) => ("error", &mut self.errors, message),
            Failure::Limit(message) => ("limit", &mut self.limits, message),
            Failure::ClosedPipe => return Err(failure),
        };
        *count += 1;
        // Any later lines only show the place.
        let message = message.lines().next().unwrap_or_default();
        if self.as_json {
            Ok(format!("{}\n", json!({ key: message })))
        } else {
            Ok(format!("{key}: {message}\n"))
        }
    }

    /// Fails if any of these `records` did. An error outranks a limit.
    pub(crate) fn verdict(&self, records: usize) -> Outcome<()> {
        let of_all = |count: usize| format!("{count} of {records} records");
        match (self.errors, self.limits) {
            (0, 0) => Ok(()),
            (0, limits) => Err(Failure::Limit(format!(
                "{} reached a limit",
                of_all(limits)
            ))),
            (errors, 0) => Err(Failure::Input(format!("{} had an error", of_all(errors)))),
            (errors, limits) => Err(Failure::Input(format!(
                "{} had an error, and {limits} reached a limit",
                of_all(errors)
            ))),
        }
    }
}
