//! The audit: whether a space's order and promises really hold.

use std::ffi::{CString, c_char, c_void};
use std::mem::MaybeUninit;

use super::arguments::{Lists, Prose, c_string, copy_out, create_with_callbacks, output, required};
use super::enumerations::{CLAIMS, OUTCOMES, VERDICTS};
use super::instance::posp_instance;
use super::mentions::posp_mention;
use super::options::posp_options;
use super::solve::Request;
use super::status::guard_value;
use crate::Audit;
use crate::base::error::{Error, Result, require};
use crate::base::message::{Message, Role};
use crate::weight::space::host::Host;

/// What the audit found about one claim. Its pointers are lent until the audit is freed.
#[repr(C)]
pub struct posp_finding {
    /// A POSP_CLAIM_ constant.
    pub claim: i32,
    /// A POSP_VERDICT_ constant.
    pub verdict: i32,
    /// 1 if the claim is declared, or a solve would assume it; else 0.
    pub is_relied_on: i32,
    /// The finding in words.
    pub explanation: *const c_char,
    /// How many paths show a refutation.
    pub path_count: usize,
    /// Path `i` has the arcs from `offsets[i]` up to `offsets[i + 1]`.
    pub offsets: *const usize,
    /// The arcs of all those paths.
    pub arcs: *const u32,
}

/// The report of an audit: a finding for each claim that applies to the instance.
pub struct posp_audit {
    audit: Audit,
    prose: Prose,
    /// Each finding's explanation and paths in the form that C reads.
    details: Vec<(CString, Lists<u32>)>,
}

impl posp_audit {
    fn finding(&self, index: usize) -> Result<posp_finding> {
        require!(
            index < self.details.len(),
            "index {} is out of range: there are {} findings",
            Role::Index.id(index),
            self.details.len()
        );
        let (finding, (explanation, paths)) = (&self.audit.findings()[index], &self.details[index]);
        Ok(posp_finding {
            claim: CLAIMS.encode(finding.claim()),
            verdict: VERDICTS.encode(finding.verdict()),
            is_relied_on: finding.is_relied_on().into(),
            explanation: explanation.as_ptr(),
            path_count: finding.paths().len(),
            offsets: paths.offsets.as_ptr(),
            arcs: paths.items.as_ptr(),
        })
    }
}

/// Explores the paths from `source` within a budget, and tests the order's axioms, each property, and the space's
/// linear order, key, bound and acceptance. The arguments are those of posp_solve; see
/// posp_options_set_max_audit_states and posp_space_set_same. Free the report with posp_audit_free.
/// Errors: POSP_ERROR_INVALID, POSP_ERROR_OVERFLOW and POSP_ERROR_CALLBACK, as in posp_solve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_audit_new(
    instance: *const posp_instance,
    source: u32,
    start_weight: *const c_void,
    options: *const posp_options,
    out: *mut *mut posp_audit,
) -> i32 {
    let audit = || {
        // SAFETY: the caller passes NULL or valid pointers.
        let request = unsafe { Request::new(instance, start_weight, options)? };
        let (instance, settings, host) = (&request.problem.instance, &request.settings, request.host()?);
        let host = host.as_ref().map(|host| host as &dyn Host);
        let audit = settings.watched(|options| instance.audit_host(host, source, options, &settings.audit))?;
        let details = (audit.findings().iter())
            .map(|finding| Ok((c_string(finding.explanation()), Lists::from_lists(finding.paths())?)))
            .collect::<Result<_>>()?;
        Ok(posp_audit { prose: Prose::from(&Message::of(&audit)), details, audit })
    };
    // SAFETY: the caller passes NULL or a valid pointer.
    unsafe { create_with_callbacks(out, audit) }
}

/// Returns 1 if a claim that is relied on is refuted, 0 if none is, or POSP_ERROR_INVALID for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_audit_is_refuted(audit: Option<&posp_audit>) -> i32 {
    guard_value(|| Ok(required(audit, "audit")?.audit.is_refuted().into()))
}

/// Returns POSP_OUTCOME_COMPLETE if the audit used up its budget or its states, else the POSP_OUTCOME_ constant of the
/// limit that stopped it, or POSP_ERROR_INVALID for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_audit_outcome(audit: Option<&posp_audit>) -> i32 {
    guard_value(|| Ok(OUTCOMES.encode(required(audit, "audit")?.audit.outcome())))
}

/// Writes the number of distinct states explored. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_audit_states(audit: Option<&posp_audit>, out: Option<&mut MaybeUninit<u64>>) -> i32 {
    output(out, || Ok(required(audit, "audit")?.audit.states()))
}

/// Lends the whole report in words until the audit is freed. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_audit_text(audit: Option<&posp_audit>, out: Option<&mut MaybeUninit<*const c_char>>) -> i32 {
    output(out, || Ok(required(audit, "audit")?.prose.text.as_ptr()))
}

/// Copies out the ids that the text of posp_audit_text names, or writes only their number if `mentions` is NULL.
/// Errors: POSP_ERROR_INVALID if `capacity` is too small.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_audit_text_mentions(
    audit: Option<&posp_audit>,
    mentions: *mut posp_mention,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    // SAFETY: the caller passes NULL or a buffer of the stated capacity.
    unsafe { copy_out(mentions, capacity, length, || Ok(&required(audit, "audit")?.prose.mentions)) }
}

/// Writes the number of findings. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_audit_count(audit: Option<&posp_audit>, out: Option<&mut MaybeUninit<usize>>) -> i32 {
    output(out, || Ok(required(audit, "audit")?.details.len()))
}

/// Writes a finding by its position. Errors: POSP_ERROR_INVALID for an index out of range.
#[unsafe(no_mangle)]
pub extern "C" fn posp_audit_finding(
    audit: Option<&posp_audit>,
    index: usize,
    out: Option<&mut MaybeUninit<posp_finding>>,
) -> i32 {
    output(out, || required(audit, "audit")?.finding(index))
}

/// Writes the finding on a POSP_CLAIM_ constant.
/// Errors: POSP_ERROR_INVALID for any other number, or a claim that does not apply to the instance.
#[unsafe(no_mangle)]
pub extern "C" fn posp_audit_find(
    audit: Option<&posp_audit>,
    claim: i32,
    out: Option<&mut MaybeUninit<posp_finding>>,
) -> i32 {
    output(out, || {
        let (audit, claim) = (required(audit, "audit")?, CLAIMS.decode(claim, "claim")?);
        let index = audit.audit.findings().iter().position(|finding| finding.claim() == claim);
        audit.finding(index.ok_or_else(|| Error::Invalid(format!("the audit has no finding on {}", claim.name())))?)
    })
}

/// Frees the handle and all that it lent. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_audit_free(audit: Option<Box<posp_audit>>) {
    drop(audit);
}
