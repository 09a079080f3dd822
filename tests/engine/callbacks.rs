//! Spaces that fail, panic, lie or call back into the library. None may crash a solve or leak a weight.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use fastrand::Rng;
use posp::{Algorithm, AuditOptions, Declaration, Error, Instance, Options, PathSet, Result, Rule, Space};

use crate::oracle::generate::pick;
use crate::oracle::judge::{ALGORITHMS, for_seeds};
use crate::oracle::tally::Tally;
use crate::toy::{instance, numbers, positive, sum};

const ARCS: [(u32, u32); 8] = [(0, 1), (0, 2), (1, 2), (2, 1), (1, 3), (2, 3), (3, 4), (3, 0)];
const COSTS: [[i64; 2]; 8] = [[1, 4], [4, 1], [1, 1], [1, 1], [2, 2], [2, 2], [1, 1], [1, 1]];

/// The `Rc` counts the weights that are alive.
type Tracked = ([i64; 2], Rc<()>);

/// Two sums. `hook` runs in each call, and may fail or give a number that replaces the true answer.
struct Hooked<'a> {
    declaration: Declaration,
    hook: &'a dyn Fn() -> Result<Option<u8>>,
}

impl Hooked<'_> {
    fn say(&self, truth: bool) -> Result<bool> {
        Ok((self.hook)()?.map_or(truth, |lie| lie % 2 == 0))
    }
}

impl Space for Hooked<'_> {
    type Weight = Tracked;

    fn declaration(&self) -> Declaration {
        self.declaration
    }

    fn extend(&self, (sums, count): &Tracked, arc: u32) -> Result<Option<Tracked>> {
        Ok(self.say(true)?.then(|| ([0, 1].map(|lane| sums[lane] + COSTS[arc as usize][lane]), count.clone())))
    }

    fn extend_path(&self, weight: &Tracked, arcs: &[u32]) -> Result<Option<Tracked>> {
        self.extend(weight, arcs[arcs.len() - 1])
    }

    fn leq(&self, (a, _): &Tracked, (b, _): &Tracked) -> Result<bool> {
        self.say(a[0] <= b[0] && a[1] <= b[1])
    }

    fn no_later(&self, a: &Tracked, b: &Tracked) -> Result<bool> {
        self.say(a.0 <= b.0)
    }

    fn key(&self, (sums, _): &Tracked, key: &mut [f64]) -> Result<()> {
        for (lane, &sum) in key.iter_mut().zip(sums) {
            *lane = (self.hook)()?
                .map_or(sum as f64, |lie| [f64::NEG_INFINITY, -0.0, 7.0, f64::INFINITY][lie as usize % 4]);
        }
        Ok(())
    }

    fn bound(&self, weight: &Tracked, _: u32, _: u32) -> Result<Option<Tracked>> {
        Ok(self.say(true)?.then(|| weight.clone()))
    }

    fn accepts(&self, _: &Tracked, _: u32) -> Result<bool> {
        self.say(true)
    }

    fn prunes(&self, _: &Tracked, _: &Tracked) -> Result<bool> {
        self.say(true)
    }
}

#[derive(Debug)]
struct Request {
    instance: Instance,
    declaration: Declaration,
    options: Options,
    algorithm: Algorithm,
    is_audit: bool,
}

impl Request {
    /// Any request that the library accepts.
    fn random(rng: &mut Rng) -> Self {
        let mut declared = pick(rng, &[Declaration::new(), positive(), positive()]);
        declared = pick(rng, &[declared, declared.order()]);
        declared = pick(rng, &[declared, declared.key(1, false), declared.key(2, true)]);
        declared = pick(rng, &[declared, declared.bound(false), declared.bound(true)]);
        declared = pick(rng, &[declared, declared.acceptance().pruning(), declared.pruning()]);
        declared = pick(rng, &[declared, declared, declared, declared.whole_path(), declared.quasi_transitive()]);
        let instance =
            instance(&ARCS, pick(rng, &[None, None, Some(sum([1; 8])), Some(sum([1, 2, -3, 1, 1, 1, 1, 1]))]));
        let mut options = Options::new()
            .algorithm(pick(rng, &ALGORITHMS))
            .target(rng.bool().then_some(4))
            .set(pick(rng, &[PathSet::Minimal, PathSet::Complete, PathSet::Maximal]))
            .rule(pick(rng, &[Rule::Walk, Rule::Elementary, Rule::NoUTurn]))
            .max_labels(pick(rng, &[5, 300, 300]));
        options = pick(rng, &[options.clone(), options.clone().max_arcs(4), options.best(0)]);
        match instance.explain_with(&Hooked { declaration: declared, hook: &|| Ok(None) }, 0, &options) {
            Ok(advice) => Self {
                instance,
                declaration: declared,
                options,
                algorithm: advice.algorithm(),
                is_audit: rng.u32(..5) == 0,
            },
            Err(_) => Self::random(rng),
        }
    }

    /// Runs it, reads the whole answer, and checks that no weight outlives it.
    fn run(&self, hook: &dyn Fn() -> Result<Option<u8>>) -> std::thread::Result<Result<()>> {
        let (space, start) = (Hooked { declaration: self.declaration, hook }, ([0, 0], Rc::new(())));
        let result = catch_unwind(AssertUnwindSafe(|| {
            if self.is_audit {
                let budget = AuditOptions::new().max_states(20);
                return self.instance.audit_with(&space, &start, 0, &self.options, &budget).map(drop);
            }
            let solution = self.instance.solve_with(&space, &start, 0, &self.options)?;
            for vertex in solution.vertices()? {
                for entry in solution.front(vertex)? {
                    let true_sums =
                        |lane: usize| entry.arcs().iter().map(|&arc| COSTS[arc as usize][lane]).sum::<i64>();
                    assert_eq!(entry.weight().0, [0, 1].map(true_sums));
                    assert!(entry.paths().next().is_some());
                }
            }
            Ok(())
        }));
        assert_eq!(Rc::strong_count(&start.1), 1, "{self:?}");
        result
    }
}

#[test]
fn an_error_or_a_panic_at_any_call_comes_back_unchanged() {
    let (called, by_label_setting) = (Tally::default(), Tally::default());
    for_seeds(300, |rng| {
        let (request, calls) = (Request::random(rng), Cell::new(0_u32));
        let count = || calls.replace(calls.get() + 1);
        request.run(&|| Ok(None).inspect(|_| _ = count())).unwrap().unwrap();
        let total = calls.get();
        called.count(total > 0);
        by_label_setting.count(request.algorithm != Algorithm::Bellman);
        for fatal in (0..total).step_by(1 + total as usize / 12) {
            calls.set(0);
            let failed =
                request.run(&|| if count() == fatal { Err(Error::callback(std::fmt::Error)) } else { Ok(None) });
            assert!(matches!(failed, Ok(Err(Error::Callback(cause))) if cause.is::<std::fmt::Error>()), "{request:?}");
            assert_eq!(calls.replace(0), fatal + 1, "no call follows an error: {request:?}");
            let panicked = request.run(&|| if count() == fatal { resume_unwind(Box::new(fatal)) } else { Ok(None) });
            assert_eq!(panicked.unwrap_err().downcast_ref(), Some(&fatal), "{request:?}");
        }
        Ok(())
    });
    called.assert_percent(75, "call the space");
    by_label_setting.assert_percent(20, "try the label-setting algorithms");
}

#[test]
fn random_answers_do_no_harm() {
    for_seeds(4000, |rng| {
        let (request, one_in, rng) = (Request::random(rng), pick(rng, &[1, 4, 30]), RefCell::new(rng));
        let lie = |rng: &mut Rng| (rng.u32(..one_in) == 0).then(|| rng.u8(..));
        match request.run(&|| Ok(lie(&mut rng.borrow_mut()))) {
            Ok(Ok(())) => Ok(()),
            result => Err(format!("{result:?} for {request:?}")),
        }
    });
}

#[test]
fn a_space_may_solve_the_same_instance_from_within() {
    let instance = instance(&ARCS, [sum([1; 8])]);
    let options = Options::new().target(4).algorithm(Algorithm::Martins);
    let hook = || instance.solve(0, &options).map(|inner| assert_eq!(numbers(&inner, 4), [[3.0]])).map(|()| None);
    let space = Hooked { declaration: positive().order(), hook: &hook };
    let solution = instance.solve_with(&space, &([0, 0], Rc::new(())), 0, &options).unwrap();
    assert_eq!(solution.front(4).unwrap().len(), 2);
}
