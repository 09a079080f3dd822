//! What a query asks for, its limits, progress and cancellation.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::arguments::{self, array, create, lock, required};
use super::enumerations::{ALGORITHMS, PATH_SETS, POSP_RULE_ELEMENTARY, POSP_RULE_NO_U_TURN, POSP_RULE_WALK};
use super::numbers::posp_number;
use super::progress::{Watch, posp_progress_fn};
use super::space::User;
use super::status::{guard, guard_value};
use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::{AuditOptions, Options, Rule};

#[derive(Clone, Default)]
pub(super) struct Settings {
    pub(super) options: Options,
    pub(super) audit: AuditOptions,
    pub(super) progress: posp_progress_fn,
    pub(super) progress_user: User,
}

impl Settings {
    pub(super) fn watch(&self) -> Arc<Watch> {
        Watch::new(self.progress, self.progress_user)
    }

    /// Does the work with the progress callback in place, whose failure becomes the error.
    pub(super) fn watched<T>(&self, work: impl FnOnce(&Options) -> Result<T>) -> Result<T> {
        if self.progress.is_none() {
            return work(&self.options);
        }
        let watch = self.watch();
        let result = work(&watch.attach(self.options.clone(), true));
        watch.check().and(result)
    }
}

/// What a query asks for, and its limits. A call copies them when it starts, and refuses those that contradict each
/// other or the instance.
pub struct posp_options(Mutex<Settings>);

/// The options as they are now, or the defaults.
pub(super) fn settings(options: Option<&posp_options>) -> Settings {
    options.map(|options| lock(&options.0).clone()).unwrap_or_default()
}

/// A flag that stops the solves and audits that were given it.
pub struct posp_token(Arc<AtomicBool>);

pub(super) fn change(options: Option<&posp_options>, change: impl FnOnce(&mut Settings) -> Result<()>) -> i32 {
    guard(|| change(&mut lock(&required(options, "options")?.0)))
}

pub(super) fn set(options: Option<&posp_options>, set: impl FnOnce(Options) -> Result<Options>) -> i32 {
    change(options, |settings| {
        settings.options = set(settings.options.clone())?;
        Ok(())
    })
}

/// Makes the default options: a minimal set of walks to every vertex, by POSP_ALGORITHM_AUTO, limited only by the
/// machine's memory. Free them with posp_options_free. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_new(out: Option<&mut MaybeUninit<Box<posp_options>>>) -> i32 {
    create(out, || Ok(posp_options(Mutex::default())))
}

/// Makes a copy, which shares the token and the progress callback. Free it with posp_options_free.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_clone(
    options: Option<&posp_options>,
    out: Option<&mut MaybeUninit<Box<posp_options>>>,
) -> i32 {
    create(out, || Ok(posp_options(Mutex::new(settings(Some(required(options, "options")?))))))
}

/// Asks for the paths to this vertex alone. The solve checks its range, so this fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_target(options: Option<&mut posp_options>, vertex: u32) -> i32 {
    set(options.as_deref(), |options| Ok(options.target(vertex)))
}

/// Asks for the paths to every vertex again. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_clear_target(options: Option<&mut posp_options>) -> i32 {
    set(options.as_deref(), |options| Ok(options.target(None)))
}

/// Chooses a POSP_ALGORITHM_ constant. Errors: POSP_ERROR_INVALID for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_algorithm(options: Option<&mut posp_options>, algorithm: i32) -> i32 {
    set(options.as_deref(), |options| {
        Ok(options.algorithm(ALGORITHMS.decode(algorithm, Role::Option.named("algorithm"))?))
    })
}

/// Chooses a POSP_PATH_SET_ constant. Errors: POSP_ERROR_INVALID for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_path_set(options: Option<&mut posp_options>, path_set: i32) -> i32 {
    set(options.as_deref(), |options| Ok(options.set(PATH_SETS.decode(path_set, Role::Option.named("path set"))?)))
}

/// Chooses a POSP_RULE_ constant. Errors: POSP_ERROR_INVALID for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_rule(options: Option<&mut posp_options>, rule: i32) -> i32 {
    set(options.as_deref(), |options| match rule {
        POSP_RULE_WALK => Ok(options.rule(Rule::Walk)),
        POSP_RULE_ELEMENTARY => Ok(options.rule(Rule::Elementary)),
        POSP_RULE_NO_U_TURN => Ok(options.rule(Rule::NoUTurn)),
        _ => Err(Error::invalid(message!("{rule} is no {}", Role::Option.named("rule")))),
    })
}

/// Chooses ng-routes as the rule: a path may return to a vertex only after passing one whose neighbourhood lacks it.
/// Vertex `v` has the members from `offsets[v]` up to `offsets[v + 1]`, so there are `vertex_count + 1` offsets.
/// Errors: POSP_ERROR_INVALID if the offsets fall or exceed `member_count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_options_set_ng_route(
    options: Option<&mut posp_options>,
    offsets: *const usize,
    vertex_count: usize,
    members: *const u32,
    member_count: usize,
) -> i32 {
    set(options.as_deref(), |options| {
        // SAFETY: the caller passes arrays of the stated lengths.
        let (offsets, members) =
            unsafe { (arguments::offsets(offsets, vertex_count)?, array(members, member_count, "members")?) };
        let mut lists = fallible::with_capacity(vertex_count)?;
        for vertex in 0..vertex_count {
            let (first, end) = (offsets[vertex], offsets[vertex + 1]);
            require!(
                first <= end && end <= member_count,
                "vertex {}: its offsets {first} and {end} are no range of the {member_count} members",
                Role::Vertex.id(vertex)
            );
            lists.push(fallible::copied(&members[first..end])?);
        }
        Ok(options.rule(Rule::NgRoute(Arc::new(lists))))
    })
}

/// Lets only paths of at most `count` arcs exist. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_max_arcs(options: Option<&mut posp_options>, count: u32) -> i32 {
    set(options.as_deref(), |options| Ok(options.max_arcs(count)))
}

/// Puts an upper limit on a sum or an arrival for this query, in place of any that these options had on it.
/// Fails only for NULL or an unknown kind of number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_max(options: Option<&mut posp_options>, criterion: usize, max: posp_number) -> i32 {
    set(options.as_deref(), |mut options| {
        // A handle is set again and again in a loop, so limits must not pile up.
        options.maxima.retain(|&(limited, _)| limited != criterion);
        Ok(options.max(criterion, max.read("max")?))
    })
}

/// Asks for one efficient path that is best in the criterion; the solve needs a target. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_best(options: Option<&mut posp_options>, criterion: usize) -> i32 {
    set(options.as_deref(), |options| Ok(options.best(criterion)))
}

/// With posp_options_set_best: asks for up to `count` paths, the best first. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_count(options: Option<&mut posp_options>, count: usize) -> i32 {
    set(options.as_deref(), |options| Ok(options.count(count)))
}

/// With posp_options_set_best: asks only for paths strictly below the threshold. An empty answer with
/// POSP_OUTCOME_COMPLETE proves that there is none. Fails only for NULL or an unknown kind of number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_below(options: Option<&mut posp_options>, threshold: posp_number) -> i32 {
    set(options.as_deref(), |options| Ok(options.below(threshold.read("threshold")?)))
}

/// With posp_options_set_best: unless `wanted` is 0, asks for the best feasible paths, efficient or not.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_ranked(options: Option<&mut posp_options>, wanted: i32) -> i32 {
    set(options.as_deref(), |options| Ok(options.ranked(wanted != 0)))
}

/// Asks for few paths, such that each efficient weight has one that is within the factor 1 + `epsilon` in every sum,
/// and no worse in the other criteria. The solve checks that it is 0 or more, so this fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_epsilon(options: Option<&mut posp_options>, epsilon: f64) -> i32 {
    set(options.as_deref(), |options| Ok(options.epsilon(epsilon)))
}

/// Asks for at most `count` efficient paths that differ from each other, with the best in each criterion first.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_alternatives(options: Option<&mut posp_options>, count: usize) -> i32 {
    set(options.as_deref(), |options| Ok(options.alternatives(count)))
}

/// With posp_options_set_alternatives: the most that two paths may share, as a part of the shorter one's first sum,
/// or of its arcs if there is no sum; 0.8 by default. The solve checks its range, so this fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_overlap(options: Option<&mut posp_options>, share: f64) -> i32 {
    set(options.as_deref(), |options| Ok(options.overlap(share)))
}

/// Once a vertex has `count` labels, lets it take another only if that is among the best in the criterion of
/// posp_options_set_best. If this drops any, the outcome is POSP_OUTCOME_HEURISTIC. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_labels_per_vertex(options: Option<&mut posp_options>, count: usize) -> i32 {
    set(options.as_deref(), |options| Ok(options.labels_per_vertex(count)))
}

/// If `allowed` is 0, forbids a query to contract the graph or to use shortcuts, as it does by default once that pays;
/// see posp_prepare. Its time, its memory and its choice among tied paths then depend on no other query.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_preprocess(options: Option<&mut posp_options>, allowed: i32) -> i32 {
    set(options.as_deref(), |options| Ok(options.preprocess(allowed != 0)))
}

/// Stops a search after `count` labels, with POSP_OUTCOME_LABEL_LIMIT. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_max_labels(options: Option<&mut posp_options>, count: u64) -> i32 {
    set(options.as_deref(), |options| Ok(options.max_labels(count)))
}

/// Stops a search after this time, with POSP_OUTCOME_TIME_LIMIT. Errors: POSP_ERROR_INVALID if it is negative or NaN.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_time_limit(options: Option<&mut posp_options>, seconds: f64) -> i32 {
    set(options.as_deref(), |options| {
        require!(
            seconds >= 0.0,
            "the {} is {seconds} seconds, but must be 0 or more",
            Role::Option.named("time limit")
        );
        Ok(options.time_limit(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)))
    })
}

/// Stops a search that needs more memory than this, with POSP_OUTCOME_MEMORY_LIMIT. What weights own is not counted.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_max_memory(options: Option<&mut posp_options>, bytes: u64) -> i32 {
    set(options.as_deref(), |options| Ok(options.max_memory(bytes)))
}

/// Sets the budget of an audit: how many distinct states it explores. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_max_audit_states(options: Option<&mut posp_options>, count: u64) -> i32 {
    change(options.as_deref(), |settings| {
        settings.audit = settings.audit.clone().max_states(count);
        Ok(())
    })
}

/// Has `progress` called at the start and then about 20 times a second, always on the calling thread; NULL removes
/// it. In a batch it sees the work of one of the running queries, and its 0 cancels those and all that are left.
/// `user` stays the caller's. Fails only for NULL options.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_progress(
    options: Option<&mut posp_options>,
    progress: posp_progress_fn,
    user: *mut c_void,
) -> i32 {
    change(options.as_deref(), |settings| {
        (settings.progress, settings.progress_user) = (progress, User::new(user));
        Ok(())
    })
}

/// Lets the token stop the search, with POSP_OUTCOME_CANCELLED; NULL removes it. The options keep the token alive.
/// Fails only for NULL options.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_token(options: Option<&mut posp_options>, token: Option<&posp_token>) -> i32 {
    set(options.as_deref(), |options| Ok(options.cancel(token.map(|token| Arc::clone(&token.0)).unwrap_or_default())))
}

/// Frees the handle; solves under way keep their copy. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_free(options: Option<Box<posp_options>>) {
    drop(options);
}

/// Makes a cancellation token that is not yet cancelled. Free it with posp_token_free. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_token_new(out: Option<&mut MaybeUninit<Box<posp_token>>>) -> i32 {
    create(out, || Ok(posp_token(Arc::default())))
}

/// Cancels present and future solves that have the token. Any thread or a signal handler may call this.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_token_cancel(token: Option<&posp_token>) -> i32 {
    guard(|| required(token, "token").map(|token| token.0.store(true, Ordering::Relaxed)))
}

/// Takes a cancellation back, so that the token can be used again. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_token_reset(token: Option<&posp_token>) -> i32 {
    guard(|| required(token, "token").map(|token| token.0.store(false, Ordering::Relaxed)))
}

/// Returns 1 if the token is cancelled, 0 if not, or POSP_ERROR_INVALID for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_token_is_cancelled(token: Option<&posp_token>) -> i32 {
    guard_value(|| Ok(required(token, "token")?.0.load(Ordering::Relaxed).into()))
}

/// Frees the handle; options keep the token alive. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_token_free(token: Option<Box<posp_token>>) {
    drop(token);
}
