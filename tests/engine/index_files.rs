//! Saved instances: what they keep, and what becomes of a file that is not as it was written.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use posp::criteria::{Battery, Sum};
use posp::{Error, Instance, Options, Turn};

use crate::checksums::with_checksums;
use crate::oracle::plain_search::{network, span};
use crate::toy::{instance, numbers, paths, sum};

fn scratch_file() -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let name = format!("index-{}-{}.posp", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

pub fn saved(instance: &Instance) -> Vec<u8> {
    let path = scratch_file();
    instance.save(&path).unwrap();
    let bytes = std::fs::read(&path).unwrap();
    std::fs::remove_file(path).unwrap();
    bytes
}

pub fn reopened(instance: &Instance) -> Instance {
    Instance::read(&saved(instance)[..]).unwrap()
}

/// Contracted roads with a ban, a closed arc and a battery, and their last vertex.
fn roads(vertices: u32) -> (Instance, u32) {
    let mut rng = Rng::with_seed(1);
    let arcs = network(&mut rng, vertices, true);
    let mut column = || Vec::from_iter(arcs.iter().map(|_| rng.i64(1..50)));
    let roads = instance(&arcs, [sum(column()), Battery::new(column(), 100_000).into()]);
    let onward = (0..).zip(&arcs).find(|(_, next)| next.0 == arcs[0].1).unwrap().0;
    let roads = roads.with_turns([Turn::new(0, onward).forbidden()]).unwrap().without_arcs(&[1]).unwrap();
    roads.prepare(&Options::new(), 1).unwrap();
    (roads.with_metadata(b"\0any bytes".to_vec()), span(&arcs) - 1)
}

#[test]
fn an_opened_instance_searches_the_hierarchy_that_was_saved() {
    let (roads, last) = roads(3000);
    let (opened, options) = (reopened(&roads), Options::new().target(last));
    let [before, after] = [&roads, &opened].map(|instance| instance.solve(0, &options).unwrap());
    let plain = opened.solve(0, &options.preprocess(false)).unwrap();
    assert!(numbers(&plain, last).len() > 10 && numbers(&after, last) == numbers(&plain, last));
    assert_eq!((paths(&after, last), after.stats().labels), (paths(&before, last), before.stats().labels));
    assert!(3 * after.stats().labels < plain.stats().labels);
    assert_eq!(opened.metadata(), b"\0any bytes");
    assert_eq!(saved(&opened), saved(&roads));
}

#[test]
fn numbers_keep_their_type_and_every_digit() {
    let sums = [
        Sum::new([(1 << 55) + 1, 2]).start(0.5),
        Sum::new([0.1, 0.2]),
        Sum::new([0.1, 0.2]).binary_floats(),
        Sum::new([3, 4]).vertex_values([0.25, 1.0, 2.0]).max(10.25),
    ];
    let solution = reopened(&instance(&[(0, 1), (1, 2)], sums.map(Into::into))).solve(0, &Options::new()).unwrap();
    assert_eq!(numbers(&solution, 2), [[((1_i64 << 55) + 4) as f64, 0.3, 0.1 + 0.2, 10.25]]);
}

#[test]
fn every_cut_and_every_changed_byte_is_refused() {
    let whole = saved(&roads(20).0);
    let refusal = |bytes: &[u8]| match Instance::read(bytes) {
        Err(Error::Invalid(message)) => message,
        other => panic!("{other:?}"),
    };
    for at in 0..whole.len() {
        assert!(refusal(&whole[..at]).contains("cut short"), "{at}");
        let mut changed = whole.clone();
        changed[at] ^= 1 << (at % 8);
        assert!(refusal(&changed).contains(if at < 8 { "no index" } else { "checksum" }), "{at}");
    }
    assert!(refusal(&[&whole[..], b"\n"].concat()).contains("after its end"));
    let mut later = whole.clone();
    later[8] = 2;
    assert!(refusal(&with_checksums(&later)).contains("version 2"));
}

/// A change that the checksums are made to fit may give another instance, but only paths that that one has.
#[test]
fn content_with_sound_checksums_is_refused_or_gives_real_paths() {
    let ((roads, last), mut rng) = (roads(20), Rng::with_seed(1));
    let (whole, mut opened, mut misfits) = (saved(&roads), 0, 0);
    assert_eq!(with_checksums(&whole), whole);
    for _ in 0..4000 {
        let (mut changed, at) = (whole.clone(), rng.usize(16..whole.len()));
        changed[at] = changed[at].wrapping_add(rng.u8(1..4));
        // A vertex with a huge id is sound, and takes memory in proportion.
        let instance = match Instance::read(&with_checksums(&changed)[..]) {
            Ok(instance) if instance.graph().vertex_count() < 1000 => instance,
            other => {
                misfits += usize::from(other.is_err_and(|error| error.to_string().contains("do not fit together")));
                continue;
            }
        };
        let Ok(solution) = instance.solve(0, &Options::new().target(last).max_labels(10_000)) else { continue };
        let graph = instance.graph();
        for arcs in paths(&solution, last) {
            let follow = |at: u32, &arc: &u32| (graph.tails()[arc as usize] == at).then(|| graph.heads()[arc as usize]);
            assert_eq!(arcs.iter().try_fold(0, follow), Some(last));
            opened += 1;
        }
    }
    assert!(opened > 100 && misfits > 100, "{opened} paths, {misfits} misfits");
}

#[test]
fn a_file_that_cannot_be_written_is_named_and_leaves_nothing_behind() {
    let (instance, folder) = (instance(&[(0, 1)], [sum([1])]), scratch_file());
    std::fs::create_dir(&folder).unwrap();
    for path in [folder.clone(), folder.join("missing/roads.posp")] {
        for error in [instance.save(&path).unwrap_err(), Instance::open(&path).unwrap_err()] {
            assert!(matches!(error, Error::Io(_)) && error.to_string().starts_with(path.to_str().unwrap()), "{error}");
        }
    }
    std::fs::write(folder.join("old.posp"), "old").unwrap();
    instance.save(folder.join("old.posp")).unwrap();
    assert_eq!(Instance::open(folder.join("old.posp")).unwrap().graph().heads(), [1]);
    assert_eq!(folder.read_dir().unwrap().count(), 1);
    std::fs::remove_dir_all(folder).unwrap();
}
