//! The built-in criteria. Add any of them to an instance with
//! [`Instance::with_criterion`](crate::Instance::with_criterion), which checks their data.
//!
//! A weight has one [`Value`](crate::Value) per criterion, and is at most another if it is so in each.
//!
//! # Decimals
//!
//! A float that is the nearest to a decimal of at most 9 places and 15 digits counts as that decimal. A criterion whose
//! numbers all do is computed exactly, so 1.1 + 2.2 meets a limit of 3.3, and it reports the float nearest to the exact
//! value. Any other is computed in binary floats, as is one that interpolates, one whose sums could overflow 64 bits,
//! and one with [`Criterion::binary_floats`]. [`Instance::explain`](crate::Instance::explain) tells which it is.

mod arrival;
mod attitude;
mod battery;
mod best;
mod bottleneck;
mod column;
mod curve;
mod id_lists;
mod interval;
mod replenish;
mod set;
mod sparse_set;
mod sum;
mod table;

use std::sync::Arc;

use crate::base::error::{Error, Result};
use crate::graph::Graph;
use crate::weight::definition::Definition;
use crate::weight::model::CriterionModel;

/// Registers each file's description, whose `compile` checks it against a graph and returns its [`CriterionModel`].
macro_rules! criteria {
    ($($file:ident::$description:ident,)*) => {
        $(
            pub use $file::$description;

            impl From<$description> for Criterion {
                fn from(description: $description) -> Self {
                    Self(Description::$description(description))
                }
            }
        )*

        #[derive(Clone, Debug)]
        enum Description {
            $($description($description),)*
        }

        impl Criterion {
            /// A kind has the name of its file.
            pub(crate) fn defined(kind: &str, definition: Definition, graph: &Graph) -> Result<Self> {
                match kind {
                    $(stringify!($file) => $description::defined(definition, graph).map(Self::from),)*
                    _ => Err(Error::Invalid(format!("its kind {kind:?} is unknown to this version"))),
                }
            }

            pub(crate) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
                match self.0 {
                    $(Description::$description(description) => description.compile(graph),)*
                }
            }
        }
    };
}

criteria! {
    arrival::Arrival,
    battery::Battery,
    best::Best,
    bottleneck::Bottleneck,
    interval::Interval,
    replenish::Replenish,
    set::Set,
    sum::Sum,
    table::Table,
}

/// Any of the built-in criteria; each converts into this.
#[derive(Clone, Debug)]
pub struct Criterion(Description);

impl Criterion {
    /// Computes in binary floats, even where [exact decimals](self#decimals) would do. Integers stay exact, and the
    /// kinds that only compare their numbers stay as they are.
    #[must_use]
    pub fn binary_floats(self) -> Self {
        match self.0 {
            Description::Arrival(arrival) => arrival.binary_floats().into(),
            Description::Battery(battery) => battery.binary_floats().into(),
            Description::Interval(interval) => interval.binary_floats().into(),
            Description::Replenish(replenish) => replenish.binary_floats().into(),
            Description::Sum(sum) => sum.binary_floats().into(),
            Description::Best(_) | Description::Bottleneck(_) | Description::Set(_) | Description::Table(_) => self,
        }
    }
}
