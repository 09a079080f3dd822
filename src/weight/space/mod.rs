//! Weight spaces: the trait that users implement, and the forms in which the engine holds one.

mod declaration;
pub(crate) mod expanded_host;
pub(crate) mod host;
pub(crate) mod host_resource;

pub use declaration::Declaration;

use crate::base::error::{Error, Result};

/// Path weights with a partial order. Only [`extend`](Self::extend) and [`leq`](Self::leq) are required; each other
/// method is called only if the [`Declaration`] announces it.
///
/// An error from any method ends the solve and is returned unchanged; make one with [`Error::callback`].
pub trait Space {
    /// What a path weighs.
    type Weight: Clone;

    /// The weight after one more arc, or `None` if the path may not take it.
    fn extend(&self, weight: &Self::Weight, arc: u32) -> Result<Option<Self::Weight>>;

    /// Whether `a` is at least as good as `b`. Two weights are equal when each is `leq` the other.
    fn leq(&self, a: &Self::Weight, b: &Self::Weight) -> Result<bool>;

    /// The properties that hold, and the optional methods that the space has.
    fn declaration(&self) -> Declaration {
        Declaration::new()
    }

    /// The weight of the path `arcs`, given that of the path without its last arc. See [`Declaration::whole_path`].
    fn extend_path(&self, _weight: &Self::Weight, _arcs: &[u32]) -> Result<Option<Self::Weight>> {
        Err(missing("extend_path"))
    }

    /// Whether `a` comes no later than `b` in a linear extension of the order. See [`Declaration::order`].
    fn no_later(&self, _a: &Self::Weight, _b: &Self::Weight) -> Result<bool> {
        Err(missing("no_later"))
    }

    /// Writes the weight's key. See [`Declaration::key`].
    fn key(&self, _weight: &Self::Weight, _key: &mut [f64]) -> Result<()> {
        Err(missing("key"))
    }

    /// A weight that is `leq` that of every continuation from `vertex` to `target`, or `None` if there is no
    /// feasible one. See [`Declaration::bound`].
    fn bound(&self, _weight: &Self::Weight, _vertex: u32, _target: u32) -> Result<Option<Self::Weight>> {
        Err(missing("bound"))
    }

    /// Whether a path of this weight may end at the target. See [`Declaration::acceptance`].
    fn accepts(&self, _weight: &Self::Weight, _target: u32) -> Result<bool> {
        Err(missing("accepts"))
    }

    /// Whether `a`, known to be `leq` `b`, makes `b` needless on the way. See [`Declaration::pruning`].
    fn prunes(&self, _a: &Self::Weight, _b: &Self::Weight) -> Result<bool> {
        Err(missing("prunes"))
    }
}

fn missing(method: &str) -> Error {
    Error::Invalid(format!("the space's declaration announces `{method}`, but the space does not implement it"))
}
