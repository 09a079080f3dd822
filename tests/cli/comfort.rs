//! Ctrl-C, closed pipes and the progress bar.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Stdio};

use crate::harness::{Folder, Run, ties, trade_offs};

fn start(folder: &Folder, line: &str) -> Child {
    folder.shell(&format!("exec {line}")).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn press_ctrl_c(folder: &Folder, child: &Child) {
    folder.run(&format!("kill -INT {}", child.id())).exits(0);
}

#[test]
fn ctrl_c_prints_what_was_found() {
    let folder = Folder::new().with("input", trade_offs(50)).with("q", "0 1\n0\n0 2\n");
    let mut child =
        start(&folder, "posp solve input --queries q --threads 1 --format json --max-paths 1 --time-limit 20");
    // The first answer shows that the endless second query is about to start.
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    stdout.read_line(&mut String::new()).unwrap();
    std::thread::sleep(std::time::Duration::from_millis(300));
    press_ctrl_c(&folder, &child);
    let mut rest = String::new();
    stdout.read_to_string(&mut rest).unwrap();
    let ended = Run { stdout: rest, ..child.wait_with_output().unwrap().into() };
    let answer = ended.exits(3).says(&["cancelled after 2 of 3 queries"]).answer();
    assert_eq!(answer["status"], "cancelled");
    assert_eq!(answer["fronts"][1]["paths"][0]["vertices"], serde_json::json!([0, 1]));
}

#[test]
fn ctrl_c_stops_the_contraction() {
    const SIDE: usize = 300;
    let neighbours = (0..SIDE * (SIDE - 1)).flat_map(|vertex| [(vertex, vertex + 1), (vertex, vertex + SIDE)]);
    let arcs = neighbours
        .map(|(tail, head)| format!("{tail},{head},{},{}\n", 1 + tail * head % 97, 1 + (tail * 7 + head * 31) % 89));
    let folder = Folder::new().with("input", format!("from,to,km,toll\n{}", String::from_iter(arcs)));
    let mut child = start(&folder, "posp solve input --undirected --source 0 --target 9 --prepare --format json");
    // The note on the columns shows that the file is read, and the contraction about to start.
    let mut stderr = BufReader::new(child.stderr.take().unwrap());
    stderr.read_line(&mut String::new()).unwrap();
    std::thread::sleep(std::time::Duration::from_millis(100));
    press_ctrl_c(&folder, &child);
    let mut rest = String::new();
    stderr.read_to_string(&mut rest).unwrap();
    let ended = Run { stderr: rest, ..child.wait_with_output().unwrap().into() };
    assert_eq!(ended.exits(3).says(&["--prepare: cancelled"]).answer()["status"], "cancelled");
}

#[test]
fn ctrl_c_ends_an_endless_listing() {
    let folder = Folder::new().with("input", ties(60));
    let mut child = start(&folder, "posp solve input --format json");
    let mut stdout = child.stdout.take().unwrap();
    stdout.read_exact(&mut [0; 100]).unwrap();
    press_ctrl_c(&folder, &child);
    std::io::copy(&mut stdout.take(100 << 20), &mut std::io::sink()).unwrap();
    Run::from(child.wait_with_output().unwrap()).exits(3).says(&["cut short"]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new().with("input", ties(60));
    for format in ["json", "csv", "table --max-paths 1000000000"] {
        let mut child = start(&folder, &format!("posp solve input --format {format}"));
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        assert_eq!(Run::from(child.wait_with_output().unwrap()).exits(0).stderr, "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    Folder::new().run("posp solve commute.json > /dev/full").refused_with(&["cannot be written"]);
    Folder::new().run("posp solve arcs.csv --source A 2> /dev/full").exits(0);
}

#[cfg(target_os = "linux")]
#[test]
fn only_long_work_on_a_terminal_shows_progress() {
    let folder = Folder::new().with("input", trade_offs(50));
    // util-linux's `script` gives the command a terminal.
    let on_terminal =
        |line: &str| folder.run(&format!("TERM=xterm script -qec 'stty cols 100 rows 24; {line}' /dev/null")).stdout;
    let long = "posp solve input --time-limit 1 --summary --algorithm bellman";
    assert!(on_terminal(long).contains("labels, "));
    assert_eq!(folder.run(long).stderr.lines().count(), 1);
    let short = on_terminal("posp solve commute.json");
    assert!(short.contains("7 efficient paths") && !short.contains('\x1b'), "{short}");
}
