//! The commands in the manual and in `--help` run, and print what the manual shows.

use std::path::PathBuf;

use crate::harness::{Folder, project};

fn like_a_clone() -> Folder {
    let folder = Folder::new();
    folder.copy("examples/data", "examples/data");
    folder
}

/// In the manual's output, `...` stands for any text.
fn matches(shown: &str, printed: &str) -> bool {
    match shown.split_once("...") {
        None => shown == printed,
        Some((start, rest)) => printed.strip_prefix(start).is_some_and(|tail| {
            (0..=tail.len()).filter_map(|skipped| tail.get(skipped..)).any(|tail| matches(rest, tail))
        }),
    }
}

/// The name and the text of the README and of each page in docs/.
fn pages() -> Vec<(PathBuf, String)> {
    let docs = project().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths =
        docs.filter(|path| path.extension().is_some_and(|end| end == "md")).chain([project().join("README.md")]);
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn transcripts() {
    let mut commands = 0;
    for (page, text) in pages() {
        for transcript in text.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix("console")) {
            assert!(transcript.starts_with("\n$ "), "{page:?}: a transcript starts with a command: {transcript}");
            let folder = like_a_clone();
            for step in transcript.replace("\\\n", "").split("\n$ ").skip(1) {
                let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
                // The executable under test stands for the one that cargo would build.
                let command = command.replace("cargo run --release --", "posp");
                let printed = folder.run(&format!("exec 2>&1; {command}")).stdout;
                assert!(matches(shown.trim_end(), printed.trim_end()), "{page:?}: {command} prints\n{printed}");
                commands += 1;
            }
        }
    }
    assert!(commands > 15);
}

#[test]
fn links_lead_to_files_and_the_readme_to_every_page() {
    let readme = std::fs::read_to_string(project().join("README.md")).unwrap();
    for (page, text) in pages() {
        let prose: String = text.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
        for link in prose.split("](").skip(1).filter(|link| !link.starts_with("http")) {
            let file = link.split([')', '#']).next().unwrap();
            assert!(page.with_file_name(file).exists(), "{page:?} links to {file}");
        }
        let name = page.strip_prefix(project()).unwrap().to_str().unwrap();
        assert!(name == "README.md" || readme.contains(&format!("]({name})")), "the README does not link to {name}");
    }
}

#[test]
fn the_examples_in_the_help_run() {
    let folder = like_a_clone();
    let help = folder.run("COLUMNS=80 posp --help").exits(0).stdout.replace("\\\n", "");
    let examples: Vec<&str> = help.lines().filter(|line| line.starts_with("  posp ")).collect();
    assert!(examples.len() > 4, "{help}");
    for example in examples {
        assert_ne!(folder.run(&format!("exec 2>&1; {example}")).exits(0).stdout, "");
    }
}

#[test]
fn the_manual_names_every_flag() {
    let manual = std::fs::read_to_string(project().join("docs/command-line.md")).unwrap();
    let help = Folder::new().run("posp solve -h; posp audit -h").exits(0).stdout;
    let flags: Vec<&str> =
        help.lines().filter_map(|line| line.split_whitespace().next()).filter(|word| word.starts_with("--")).collect();
    assert!(flags.len() > 30, "{help}");
    for flag in flags {
        assert!(manual.contains(&format!("`{flag} ")) || manual.contains(&format!("`{flag}`")), "{flag}");
    }
}
