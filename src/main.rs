//! The `posp` command. Its modules belong to the executable, so the library carries none of them.

mod cli;
mod io;

fn main() -> std::process::ExitCode {
    cli::run()
}
