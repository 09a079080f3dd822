//! How a command ends: its exit code, and what it says on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use super::interrupt;
use crate::io::{Fault, printable};

#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Complete = 0,
    Refuted = 1,
    BadInput = 2,
    Incomplete = 3,
}

/// Why a command ended early.
pub enum Failure {
    Input(Fault),
    Output(io::Error),
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::Input(fault)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub fn report(failure: Failure) -> Exit {
    match failure {
        // The reader has all that it wants, as `head` has.
        Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return Exit::Complete,
        Failure::Output(error) if interrupt::is_cause_of(&error) => {
            say(error);
            return Exit::Incomplete;
        }
        Failure::Output(error) => say(format_args!("error: the answer cannot be written: {error}")),
        Failure::Input(fault) => say(format_args!("error: {fault}")),
    }
    Exit::BadInput
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: impl Display) {
    let _ = io::stderr().write_all(format!("posp: {}\n", printable(&message.to_string())).as_bytes());
}
