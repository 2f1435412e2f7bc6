//! The exit status.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Status {
    /// For `solve`, there is a solution.
    Done = 0,
    NoSolution = 1,
    /// Or a request that is not supported.
    BadInput = 2,
    /// This says nothing about the answer.
    Limit = 3,
}
