//! The built-in criteria. Add any of them to an instance with
//! [`Instance::with_criterion`](crate::Instance::with_criterion), which checks their data.
//!
//! A weight has one [`Value`](crate::Value) per criterion, and is at most another if it is so in each.

mod arrival;
mod battery;
mod best;
mod bottleneck;
mod column;
mod curve;
mod interval;
mod replenish;
mod set;
mod sum;
mod table;

use std::sync::Arc;

use crate::base::error::Result;
use crate::graph::Graph;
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
