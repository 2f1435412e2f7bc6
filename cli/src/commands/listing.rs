//! The lines of a list, on their way to standard output or to a file.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::output_file::Replacement;

/// Lines are held back until they fill this many bytes, or have waited this long.
const HELD_BYTES: usize = 1 << 16;
const HELD_TIME: Duration = Duration::from_millis(20);

enum Destination<'a> {
    StandardOutput(&'a Console),
    File(&'a Path, Replacement),
}

pub(super) struct Listing<'a> {
    destination: Destination<'a>,
    /// Whole lines, and then the one that is being written.
    pub(super) text: Vec<u8>,
    last_write: Instant,
}

impl<'a> Listing<'a> {
    /// With no file, it goes to standard output.
    pub(super) fn start(console: &'a Console, file: Option<&'a Path>) -> Outcome<Self> {
        let destination = match file {
            Some(path) => Destination::File(path, console.start_file(path)?),
            None => Destination::StandardOutput(console),
        };
        Ok(Self {
            destination,
            text: Vec::new(),
            last_write: Instant::now(),
        })
    }

    pub(super) fn end_line(&mut self) -> Outcome<()> {
        self.text.push(b'\n');
        if self.text.len() > HELD_BYTES {
            self.write()?;
        }
        Ok(())
    }

    /// For lines that may come slowly. A look at the clock takes as long as a quick line.
    pub(super) fn write_if_due(&mut self) -> Outcome<()> {
        if self.last_write.elapsed() > HELD_TIME {
            self.write()?;
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Outcome<()> {
        self.write()?;
        let Destination::File(path, file) = self.destination else {
            return Ok(());
        };
        file.finish()
            .map_err(|error| Failure::of_writing(path, &error))
    }

    /// Ends the list early. Standard output gets the lines so far, and a file stays as it was.
    pub(super) fn abandon(mut self) -> Outcome<()> {
        match self.destination {
            Destination::StandardOutput(_) => self.write(),
            Destination::File(..) => Ok(()),
        }
    }

    /// Passes on the lines that are held.
    pub(super) fn write(&mut self) -> Outcome<()> {
        match &mut self.destination {
            Destination::StandardOutput(console) => {
                console.print(str::from_utf8(&self.text).expect("the lines are text"))?;
            }
            Destination::File(path, file) => {
                let written = file.write(&self.text);
                written.map_err(|error| Failure::of_writing(path, &error))?;
            }
        }
        self.text.clear();
        self.last_write = Instant::now();
        Ok(())
    }
}
