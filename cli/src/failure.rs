//! Why a command gave no answer.

use std::fmt::Display;
use std::io;
use std::path::Path;

use fsum_language::transformations::formats::ReadError;
use fsum_language::{Error, LimitError};
use fsum_pictures::PictureError;

use crate::advice;
use crate::excerpt::excerpt;

pub(crate) type Outcome<T> = Result<T, Failure>;

#[derive(Clone, Debug)]
pub(crate) enum Failure {
    /// Bad input, or a request that is not supported.
    Input(String),
    /// A limit was reached, which says nothing about the answer.
    Limit(String),
    /// Whoever read the output has stopped.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    /// The system has no memory or no threads left.
    pub(crate) fn from_spawn_error(error: impl Display) -> Self {
        Self::Limit(format!("cannot start a thread: {error}"))
    }

    /// Standard output could not be written.
    pub(crate) fn from_stdout_error(error: io::Error) -> Self {
        Self::from(error).within("standard output")
    }

    /// A file could not be written.
    pub(crate) fn of_writing(path: &Path, error: &io::Error) -> Self {
        // The error's own text would name the temporary file.
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "no such folder".into(),
            kind => kind.to_string(),
        };
        Self::Input(format!("{}: cannot write: {cause}", path.display()))
    }

    /// Puts the name of a file or a record before the message.
    pub(crate) fn within(self, place: impl Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{place}: {message}")),
            Self::Limit(message) => Self::Limit(format!("{place}: {message}")),
            Self::ClosedPipe => self,
        }
    }
}

impl From<LimitError> for Failure {
    fn from(limit: LimitError) -> Self {
        Self::Limit(format!("{limit}{}", advice::for_limit(&limit)))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Limit(limit) => limit.into(),
            Error::Text(error) => {
                let advice = error.mistake().map_or("", advice::for_mistake);
                let excerpt = excerpt(error.text(), error.span());
                Self::Input(format!("{error}{advice}\n{excerpt}"))
            }
            Error::Read(ReadError::TooManyVariables { variables, .. }) => {
                Self::Limit(format!("{error}{}", advice::for_network(variables)))
            }
            Error::Read(error) => Self::Input(advice::in_flags(&error.to_string())),
            Error::Transients => Self::Input(format!("{error}{}", advice::DIVIDE_OVER_N)),
            Error::RequiresF2(_) => Self::Input(format!("{error}{}", advice::SELECT_F2)),
            _ if error.is_limit() => Self::Limit(error.to_string()),
            _ => Self::input(error),
        }
    }
}

impl From<PictureError> for Failure {
    fn from(error: PictureError) -> Self {
        match error {
            PictureError::TooLarge { .. } => Self::Limit(error.to_string()),
            _ => Self::input(error),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.downcast::<LimitError>() {
            Ok(limit) => limit.into(),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => LimitError::Memory.into(),
            Err(error) => Self::input(error),
        }
    }
}
