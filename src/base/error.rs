//! The one error type of the crate.

use std::collections::TryReserveError;

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed. A search that a limit stops has not failed: see [`Outcome`](crate::Outcome).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument or the model's data is wrong. The message names the place and the cause.
    #[error("{0}")]
    Invalid(String),
    /// The instance's properties do not justify the algorithm that was asked for.
    #[error("{0}")]
    Unjustified(String),
    /// A weight left the range of its number type.
    #[error("{0}")]
    Overflow(String),
    /// A method of a [`Space`](crate::Space) failed; this is its error, unchanged.
    #[error("{0}")]
    Callback(#[source] Box<dyn std::error::Error + Send + Sync>),
    /// The system refused an allocation.
    #[error("out of memory")]
    OutOfMemory,
}

impl Error {
    /// Wraps the error of a [`Space`](crate::Space)'s method, which ends the solve.
    pub fn callback(cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::Callback(cause.into())
    }

    /// Puts the place in front of the message.
    pub(crate) fn at(self, place: &str) -> Self {
        match self {
            Self::Invalid(cause) => Self::Invalid(format!("{place}: {cause}")),
            Self::Overflow(cause) => Self::Overflow(format!("{place}: {cause}")),
            other => other,
        }
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// Returns [`Error::Invalid`] with a formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::base::error::Error::Invalid(format!($($message)+)).into());
        }
    };
}
pub(crate) use require;
