//! A progress bar on standard error, if that is a terminal and the work is long.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use posp::Options;

/// Shorter work shows nothing.
const DELAY: Duration = Duration::from_millis(400);
const SLOW_FILE_BYTES: u64 = 16 << 20;

fn hidden_bar(length: Option<u64>, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are constants").progress_chars("=> ");
    ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden())
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}

pub fn while_reading<T>(files: &[PathBuf], read: impl FnOnce() -> T) -> T {
    let bytes: u64 = files.iter().filter_map(|file| file.metadata().ok()).map(|about| about.len()).sum();
    let bar = hidden_bar(None, "{spinner} {elapsed} reading");
    if bytes > SLOW_FILE_BYTES && io::stderr().is_terminal() {
        bar.set_draw_target(ProgressDrawTarget::stderr());
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    read()
}

/// The bar is cleared when the last clone is dropped.
#[derive(Clone)]
pub struct Progress(Option<ProgressBar>);

impl Progress {
    pub fn new(queries: usize) -> Self {
        let template = match queries {
            1 => "{spinner} {elapsed} {wide_msg}",
            _ => "[{bar:24}] {pos}/{len} queries, {eta} left {wide_msg}",
        };
        Self(io::stderr().is_terminal().then(|| hidden_bar(Some(queries as u64), template)))
    }

    pub fn of_contraction() -> Self {
        Self(io::stderr().is_terminal().then(|| hidden_bar(None, "{spinner} {elapsed} contracting the graph")))
    }

    /// Makes the searches report here.
    pub fn watch(&self, options: Options) -> Options {
        if self.0.is_none() {
            return options;
        }
        let progress = self.clone();
        options.progress(move |stats| {
            if let Some(bar) = progress.due() {
                let (labels, memory) = (HumanCount(stats.labels), HumanBytes(stats.memory));
                bar.set_message(format!("{labels} labels, {memory}; Ctrl-C prints what is found"));
                bar.tick();
            }
            ControlFlow::Continue(())
        })
    }

    /// Counts a query as done, and keeps the bar out of the way while its answer is printed.
    pub fn deliver<T>(&self, print: impl FnOnce() -> T) -> T {
        let Some(bar) = &self.0 else { return print() };
        bar.inc(1);
        if bar.length() == Some(bar.position()) {
            bar.finish_and_clear();
        } else {
            self.due();
        }
        bar.suspend(print)
    }

    /// The bar, made visible, once the work has proved long.
    fn due(&self) -> Option<&ProgressBar> {
        let bar = self.0.as_ref().filter(|bar| bar.elapsed() > DELAY)?;
        if bar.is_hidden() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        Some(bar)
    }
}
