//! Runs the `posp` executable as its users do.

mod arc_lists;
mod broken;
mod comfort;
mod flags;
mod harness;
mod manual;
mod outputs;
#[cfg(target_os = "linux")]
mod oversized;
mod routing;
mod stored;
