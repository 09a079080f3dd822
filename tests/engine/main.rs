//! The engine through its public API. `POSP_SEEDS=20` tries twenty times as many random cases.

mod advisor;
mod answers;
mod audit;
mod callbacks;
mod contracted;
mod decimals;
mod examples;
mod limits;
mod long_fronts;
mod manual;
mod many_ids;
mod mentions;
mod oracle;
mod preprocessing;
mod random_audits;
mod random_constraints;
mod random_hosts;
mod random_models;
mod refusals;
mod spaces;
mod threads;
mod toy;
mod tuned;
mod work;
