//! A case with turns and several ends, and its walks one by one, with no dominance and no expansion of the graph.

use std::collections::BTreeMap;

use fastrand::Rng;
use posp::{ANY_TARGET, End, Instance, Options, Turn, Value};

use super::case::{Case, State};
use super::generate::pick;
use super::model::Model;

const MOST_WALKS: usize = 1500;
const MOST_ARCS: usize = 9;

/// By criterion, in the numbers of the plain model.
type Values = Vec<Option<i64>>;

#[derive(Debug)]
pub struct Trip {
    pub case: Case,
    /// The number of models that are criteria. One more may be a space.
    pub built_in: usize,
    /// `None` is a ban.
    turns: BTreeMap<(u32, u32), Option<Values>>,
    pub sources: Vec<(u32, Values)>,
    pub targets: Vec<(u32, Values)>,
    any_target: bool,
    round_trip: bool,
}

#[derive(Clone, Debug)]
pub struct Walk {
    pub source: u32,
    pub arcs: Vec<u32>,
    pub state: State,
}

/// The weight after an arc with this value, whose head has no window.
fn apply(model: &Model, weight: &Value, value: i64) -> Option<Value> {
    let values = vec![value].into();
    let plain = match *model.plain() {
        Model::Sum { max, .. } => Model::Sum { values, start: 0, max, final_min: None },
        Model::Bottleneck(_) => Model::Bottleneck(values),
        Model::Arrival { .. } => Model::Arrival { times: values, start: 0, profiles: vec![None], windows: vec![None] },
        Model::Battery { .. } => Model::Battery { consumptions: values, start: 0, chargers: Vec::new() },
        Model::Replenish { limit, .. } => Model::Replenish { values, limit, resets: Vec::new() },
        _ => unreachable!("{model:?} takes no value"),
    };
    model.with_plain(plain).extend(weight, 0, 0)
}

fn start(model: &Model, source: u32, value: Option<i64>) -> Option<Value> {
    let (mut plain, Some(value)) = (model.plain().clone(), value) else { return model.start(source) };
    match &mut plain {
        Model::Sum { start, .. } | Model::Arrival { start, .. } | Model::Battery { start, .. } => *start = value,
        _ => return apply(model, &model.start(source)?, value),
    }
    model.with_plain(plain).start(source)
}

impl Trip {
    pub fn new(rng: &mut Rng, mut case: Case, built_in: usize) -> Self {
        // With turns or several ends, a start must be within the limits.
        for model in &mut case.models {
            let mut plain = model.plain().clone();
            match &mut plain {
                Model::Sum { max: Some(max), .. } if max.to_f64() < 3.0 => *max = 3.into(),
                Model::Battery { start, .. } => *start = (*start).max(1),
                _ => {}
            }
            *model = model.with_plain(plain);
        }
        let values = |rng: &mut Rng, least: i64| -> Values {
            let takes = |model: &Model| model.is_one_number() && !matches!(model.plain(), Model::Best(_));
            let is_sum = |model: &Model| matches!(model.plain(), Model::Sum { .. });
            let mut value =
                |model| (takes(model) && rng.bool()).then(|| rng.i64(if is_sum(model) { least } else { 1 }..=3));
            case.models[..built_in].iter().map(&mut value).collect()
        };
        let (arcs, share) = (|| (0..).zip(&case.arcs), pick(rng, &[0.0, 0.3, 0.8]));
        let mut turns = BTreeMap::new();
        for pair in arcs().flat_map(|(from, a)| arcs().filter(move |(_, b)| a.1 == b.0).map(move |(to, _)| (from, to)))
        {
            if rng.f64() < share {
                turns.insert(pair, (rng.u32(..3) > 0).then(|| values(rng, 0)));
            }
        }
        let round_trip = rng.u32(..6) == 0;
        let mut ends = |first: Option<u32>| -> Vec<(u32, Values)> {
            let mut vertices =
                Vec::from_iter(first.into_iter().chain((0..pick(rng, &[0, 1, 3])).map(|_| rng.u32(..case.vertices))));
            vertices.retain(|&vertex| first.is_some() && (!round_trip || vertex == case.source));
            let distinct = (0..vertices.len()).filter(|&at| !vertices[..at].contains(&vertices[at]));
            let least = pick(rng, &[0, 0, -1]);
            distinct.map(|at| (vertices[at], if rng.bool() { values(rng, least) } else { Vec::new() })).collect()
        };
        let (sources, targets) =
            (ends(Some(case.source)), ends(if round_trip { Some(case.source) } else { case.target }));
        Self { any_target: !targets.is_empty() && rng.bool(), case, built_in, turns, sources, targets, round_trip }
    }

    pub fn request(&self) -> (Instance, Options) {
        let (instance, options) = self.case.request(self.built_in);
        let given = |values: &Values| {
            let numbers = values.iter().zip(&self.case.models).map(|(value, model)| Some(model.given((*value)?)));
            Vec::from_iter(numbers.enumerate().filter_map(|(criterion, number)| Some((criterion, number?))))
        };
        let end = |(vertex, values): &(u32, Values)| {
            given(values).into_iter().fold(End::new(*vertex), |end, (at, it)| end.value(at, it))
        };
        let turns = self.turns.iter().map(|(&(from, to), values)| match values {
            Some(values) => given(values).into_iter().fold(Turn::new(from, to), |turn, (at, it)| turn.value(at, it)),
            None => Turn::new(from, to).forbidden(),
        });
        let options = options.target(None).sources(self.sources.iter().map(end)).targets(self.targets.iter().map(end));
        (instance.with_turns(turns).unwrap(), options.any_target(self.any_target).round_trip(self.round_trip))
    }

    /// The vertices that must have a front, in order; `None` if that is every vertex with a path.
    pub fn fronts(&self) -> Option<Vec<u32>> {
        let targets = Vec::from_iter(self.targets.iter().map(|target| target.0));
        (!targets.is_empty()).then(|| if self.any_target { vec![ANY_TARGET] } else { targets })
    }

    fn after(&self, mut weight: Vec<Value>, values: &Values) -> Option<Vec<Value>> {
        for (criterion, value) in values.iter().enumerate().filter_map(|(at, value)| Some((at, (*value)?))) {
            weight[criterion] = apply(&self.case.models[criterion], &weight[criterion], value)?;
        }
        Some(weight)
    }

    pub fn start(&self, source: u32) -> Option<Walk> {
        let values = &self.sources.iter().find(|own| own.0 == source)?.1;
        let starts = self
            .case
            .models
            .iter()
            .enumerate()
            .map(|(at, model)| start(model, source, *values.get(at).unwrap_or(&None)));
        let forbidden = Case { source, rule: self.case.rule.clone(), ..Case::default() }.start()?.forbidden;
        Some(Walk {
            source,
            arcs: Vec::new(),
            state: State { vertex: source, weight: starts.collect::<Option<_>>()?, forbidden },
        })
    }

    pub fn step(&self, walk: &Walk, arc: u32) -> Option<Walk> {
        let (mut state, is_home) = (walk.state.clone(), |vertex| self.round_trip && vertex == self.case.source);
        if Some(walk.arcs.len() as u32) == self.case.max_arcs || (is_home(state.vertex) && !walk.arcs.is_empty()) {
            return None;
        }
        if let Some(turn) = walk.arcs.last().and_then(|&last| self.turns.get(&(last, arc))) {
            state.weight = self.after(state.weight, turn.as_ref()?)?;
        }
        if is_home(self.case.arcs[arc as usize].1) {
            state.forbidden = 0;
        }
        Some(Walk { state: self.case.step(&state, arc)?, arcs: [&walk.arcs[..], &[arc]].concat(), source: walk.source })
    }

    /// The walk's weight in the front of this vertex, if it belongs there.
    pub fn weight(&self, walk: &Walk, front: u32) -> Option<Vec<Value>> {
        let State { vertex, weight, .. } = &walk.state;
        if (front != *vertex && front != ANY_TARGET) || (self.round_trip && walk.arcs.is_empty()) {
            return None;
        }
        if self.targets.is_empty() {
            return Some(weight.clone());
        }
        let weight = self.after(weight.clone(), &self.targets.iter().find(|target| target.0 == *vertex)?.1)?;
        let is_accepted = self.case.models.iter().zip(&weight).all(|(model, value)| model.accepts(value));
        (is_accepted && self.case.is_below_threshold(&weight)).then_some(weight)
    }

    /// The shorter walks, and whether there are no others.
    pub fn walks(&self) -> (Vec<Walk>, bool) {
        let (mut walks, mut next) = (Vec::from_iter(self.sources.iter().filter_map(|source| self.start(source.0))), 0);
        while let Some(walk) = walks.get(next).filter(|walk| walks.len() < MOST_WALKS && walk.arcs.len() < MOST_ARCS) {
            let longer = Vec::from_iter((0..self.case.arcs.len() as u32).filter_map(|arc| self.step(walk, arc)));
            walks.extend(longer);
            next += 1;
        }
        let is_whole = next == walks.len();
        (walks, is_whole)
    }
}
