//! An instance with a query, and what a path means in it.

use posp::{Graph, Instance, Number, Options, PathSet, Rule, Value};

use super::model::{Model, at, reading};

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub vertices: u32,
    pub arcs: Vec<(u32, u32)>,
    pub switched_off: Vec<u32>,
    pub models: Vec<Model>,
    pub source: u32,
    pub target: Option<u32>,
    pub set: PathSet,
    pub rule: Rule,
    pub max_arcs: Option<u32>,
    pub goal: Option<Goal>,
    /// Whether sums get their values and limits only after the instance is built.
    pub is_revised: bool,
}

#[derive(Clone, Debug)]
pub struct Goal {
    pub criterion: usize,
    pub count: usize,
    pub below: Option<Number>,
}

/// All that decides how a path can go on.
#[derive(Clone, Debug)]
pub struct State {
    pub vertex: u32,
    pub weight: Vec<Value>,
    /// A bit for each vertex that the rule forbids next.
    pub forbidden: u64,
}

pub fn graph(vertices: u32, arcs: &[(u32, u32)]) -> Graph {
    let (tails, heads): (Vec<u32>, Vec<u32>) = arcs.iter().copied().unzip();
    Graph::new(vertices, &tails, &heads).unwrap()
}

impl Case {
    pub fn start(&self) -> Option<State> {
        let weight = self.models.iter().map(|model| model.start(self.source)).collect::<Option<_>>()?;
        let remembers = matches!(self.rule, Rule::Elementary | Rule::NgRoute(_));
        Some(State { vertex: self.source, weight, forbidden: u64::from(remembers) << self.source })
    }

    pub fn step(&self, state: &State, arc: u32) -> Option<State> {
        let (tail, head) = self.arcs[arc as usize];
        if tail != state.vertex || state.forbidden >> head & 1 == 1 || self.switched_off.contains(&arc) {
            return None;
        }
        let forbidden = match &self.rule {
            Rule::Elementary => state.forbidden | 1 << head,
            Rule::NoUTurn => 1 << tail,
            Rule::NgRoute(lists) => {
                lists[head as usize].iter().fold(1 << head, |bits, near| bits | state.forbidden & 1 << near)
            }
            _ => 0,
        };
        let parts = self.models.iter().zip(&state.weight);
        let weight = parts.map(|(model, value)| model.extend(value, arc, head)).collect::<Option<_>>()?;
        Some(State { vertex: head, weight, forbidden })
    }

    pub fn follow(&self, from: State, arcs: &[u32]) -> Option<State> {
        arcs.iter().try_fold(from, |state, &arc| self.step(&state, arc))
    }

    pub fn leq(&self, a: &[Value], b: &[Value]) -> bool {
        self.models.iter().zip(a.iter().zip(b)).all(|(model, (a, b))| model.leq(a, b))
    }

    pub fn beats(&self, a: &[Value], b: &[Value]) -> bool {
        self.leq(a, b) && !self.leq(b, a)
    }

    pub fn ties(&self, a: &[Value], b: &[Value]) -> bool {
        self.leq(a, b) && self.leq(b, a)
    }

    /// Whether a path may end here.
    pub fn accepts(&self, state: &State) -> bool {
        let accepts = |(model, value): (&Model, &Value)| model.accepts(value);
        self.target.is_none_or(|target| state.vertex == target && self.models.iter().zip(&state.weight).all(accepts))
    }

    pub fn is_below_threshold(&self, weight: &[Value]) -> bool {
        let Some(Goal { criterion, below: Some(below), .. }) = self.goal else { return true };
        !self.models[criterion].leq(&below.into(), &weight[criterion])
    }

    /// Whether a search must either end or prove that the answer is infinite. It need not where cycles can move a
    /// sum to and fro under a lower limit or trade it for the goal, nor for the ties of intervals that have no bounds
    /// or stay equivalent.
    pub fn is_decidable(&self) -> bool {
        let arcs = || 0..self.arcs.len() as u32;
        let falls = |values: &posp::Numbers| arcs().any(|arc| at(values, arc).to_f64() < 0.0);
        let is_hard = |model: &Model| match model.plain() {
            Model::Sum { values, final_min: Some(_), .. } => falls(values),
            Model::Sum { values, max: Some(_), .. } if self.goal.is_some() => falls(values),
            Model::Interval { centres, half_widths, attitudes } if self.set == PathSet::Maximal => {
                arcs().any(|arc| reading(at(centres, arc), at(half_widths, arc), attitudes[0]) <= 0.0)
            }
            _ => false,
        };
        let is_acyclic = self.arcs.iter().all(|(tail, head)| tail < head);
        is_acyclic || self.rule == Rule::Elementary || self.max_arcs.is_some() || !self.models.iter().any(is_hard)
    }

    /// The instance with the first so many models as its criteria, and the options of the query.
    pub fn request(&self, built_in: usize) -> (Instance, Options) {
        let mut instance = Instance::new(&graph(self.vertices, &self.arcs));
        let mut options = Options::new().target(self.target).set(self.set).rule(self.rule.clone());
        for (index, model) in self.models[..built_in].iter().enumerate() {
            instance = match *model.plain() {
                Model::Sum { ref values, start, max, final_min } if self.is_revised => {
                    let blank = Model::Sum { values: vec![1_i64; values.len()].into(), start, max: None, final_min };
                    options = max.into_iter().fold(options, |options, max| options.max(index, model.given(max)));
                    let blank = instance.with_criterion("", model.with_plain(blank).criterion()).unwrap();
                    blank.with_values(index, model.given_column(values)).unwrap()
                }
                _ => instance.with_criterion("", model.criterion()).unwrap(),
            };
        }
        instance = self.switched_off.iter().fold(instance, |instance, &arc| instance.without_arcs(&[arc]).unwrap());
        options = self.max_arcs.into_iter().fold(options, Options::max_arcs);
        if let Some(goal) = &self.goal {
            options = goal.below.into_iter().fold(options.best(goal.criterion).count(goal.count), Options::below);
        }
        (instance, options)
    }
}
