//! The command line: it turns flags and files into a request, calls the library, and prints the result.

mod args;
mod exit;
mod index;
mod inspect;
mod interrupt;
mod memory;
mod progress;
mod request;
mod solve;

use std::process::ExitCode;

use clap::Parser;

use self::args::{Cli, Command};

pub fn run() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Solve(args) => solve::run(&args),
        Command::Explain(args) => inspect::explain(&args),
        Command::Audit(args) => inspect::audit(&args),
        Command::Index(args) => index::run(&args),
    };
    ExitCode::from(result.unwrap_or_else(exit::report) as u8)
}
