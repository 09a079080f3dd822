//! The advisor: which algorithm the properties justify, and why.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{Prose, copy_out, create, output, required};
use super::enumerations::{ALGORITHMS, GUARANTEES, PATH_SETS, decode_properties};
use super::instance::{posp_instance, snapshot};
use super::mentions::posp_mention;
use super::options::{posp_options, settings};
use super::result::{answer, posp_result};
use super::status::guard_value;
use crate::Advice;
use crate::base::message::Message;

/// An algorithm, what it guarantees, what that assumes, and the reasoning in words.
pub struct posp_advice {
    advice: Advice,
    prose: Prose,
}

impl From<Advice> for posp_advice {
    fn from(advice: Advice) -> Self {
        Self { prose: Prose::from(&Message::of(&advice)), advice }
    }
}

/// Applies the theory's rules alone to a set of properties, a POSP_PATH_SET_ and a POSP_ALGORITHM_ constant. Free the
/// advice with posp_advice_free.
/// Errors: POSP_ERROR_UNJUSTIFIED, naming the missing properties; POSP_ERROR_INVALID for an unknown constant.
#[unsafe(no_mangle)]
pub extern "C" fn posp_advise(
    properties: u32,
    path_set: i32,
    algorithm: i32,
    out: Option<&mut MaybeUninit<Box<posp_advice>>>,
) -> i32 {
    create(out, || {
        let (set, algorithm) = (PATH_SETS.decode(path_set, "path set")?, ALGORITHMS.decode(algorithm, "algorithm")?);
        crate::advise(decode_properties(properties)?, set, algorithm).map(Into::into)
    })
}

/// Tells what posp_solve would do, without solving and without calling any callback. NULL options are the defaults.
/// Free the advice with posp_advice_free. Errors: POSP_ERROR_INVALID and POSP_ERROR_UNJUSTIFIED, as in posp_solve.
#[unsafe(no_mangle)]
pub extern "C" fn posp_explain(
    instance: Option<&posp_instance>,
    source: u32,
    options: Option<&posp_options>,
    out: Option<&mut MaybeUninit<Box<posp_advice>>>,
) -> i32 {
    create(out, || {
        let problem = snapshot(instance)?;
        let declaration = problem.space.map(|space| space.declaration);
        problem.instance.explain_host(declaration, source, &settings(options).options).map(Into::into)
    })
}

/// Makes a copy of the advice that the solve followed. Free it with posp_advice_free. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_advice(
    result: Option<&posp_result>,
    out: Option<&mut MaybeUninit<Box<posp_advice>>>,
) -> i32 {
    create(out, || Ok(answer(result)?.solution.advice().clone().into()))
}

/// Returns a POSP_ALGORITHM_ constant other than POSP_ALGORITHM_AUTO, or POSP_ERROR_INVALID for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_advice_algorithm(advice: Option<&posp_advice>) -> i32 {
    guard_value(|| Ok(ALGORITHMS.encode(required(advice, "advice")?.advice.algorithm())))
}

/// Returns the POSP_GUARANTEE_ constant of a search that runs to its end, or POSP_ERROR_INVALID for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_advice_guarantee(advice: Option<&posp_advice>) -> i32 {
    guard_value(|| Ok(GUARANTEES.encode(required(advice, "advice")?.advice.guarantee())))
}

/// Returns 1 if each weight's path has the fewest arcs possible, 0 if that is not promised, or POSP_ERROR_INVALID
/// for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_advice_has_fewest_arcs(advice: Option<&posp_advice>) -> i32 {
    guard_value(|| Ok(required(advice, "advice")?.advice.has_fewest_arcs().into()))
}

/// Writes the properties that hold. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_advice_properties(advice: Option<&posp_advice>, out: Option<&mut MaybeUninit<u32>>) -> i32 {
    output(out, || Ok(required(advice, "advice")?.advice.properties().bits()))
}

/// Writes the properties that the guarantee rests on although nobody declared them. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_advice_assumed(advice: Option<&posp_advice>, out: Option<&mut MaybeUninit<u32>>) -> i32 {
    output(out, || Ok(required(advice, "advice")?.advice.assumed().bits()))
}

/// Lends the reasoning in plain words until the advice is freed. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_advice_text(advice: Option<&posp_advice>, out: Option<&mut MaybeUninit<*const c_char>>) -> i32 {
    output(out, || Ok(required(advice, "advice")?.prose.text.as_ptr()))
}

/// Copies out the ids that the text of posp_advice_text names, or writes only their number if `mentions` is NULL.
/// Errors: POSP_ERROR_INVALID if `capacity` is too small.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_advice_text_mentions(
    advice: Option<&posp_advice>,
    mentions: *mut posp_mention,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    // SAFETY: the caller passes NULL or a buffer of the stated capacity.
    unsafe { copy_out(mentions, capacity, length, || Ok(&required(advice, "advice")?.prose.mentions)) }
}

/// Frees the handle. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_advice_free(advice: Option<Box<posp_advice>>) {
    drop(advice);
}
