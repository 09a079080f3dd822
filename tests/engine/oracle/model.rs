//! The built-in criteria, restated from their definitions with none of the engine's code.

use std::cmp::Ordering;

use posp::criteria::{self, Criterion};
use posp::{Number, Numbers, Value};

pub type Points = Vec<(f64, f64)>;

pub const CURVE: [(f64, f64); 4] = [(0.0, 0.0), (2.0, 4.0), (4.0, 6.0), (8.0, 8.0)];
pub const CHARGING_TIME: f64 = 2.0;
pub const CAPACITY: i64 = 8;

#[derive(Clone, Debug)]
pub enum Model {
    Sum {
        values: Numbers,
        start: i64,
        max: Option<Number>,
        final_min: Option<Number>,
    },
    Bottleneck(Numbers),
    Set(Vec<Vec<u64>>),
    /// A set that the engine gets with many further ids, which no arc has, so that it takes the form for many.
    SparseSet(Vec<Vec<u64>>),
    Interval {
        centres: Numbers,
        half_widths: Numbers,
        attitudes: [f64; 2],
    },
    Arrival {
        times: Numbers,
        start: i64,
        profiles: Vec<Option<Points>>,
        windows: Vec<Option<[i64; 2]>>,
    },
    Battery {
        consumptions: Numbers,
        start: i64,
        chargers: Vec<u32>,
    },
    Replenish {
        values: Numbers,
        limit: i64,
        resets: Vec<u32>,
    },
    Best(Numbers),
    /// Over the subsets of two things, as bits, ordered by inclusion.
    Table {
        maps: Vec<[Option<u32>; 4]>,
        start: u32,
    },
    /// A model of small multiples of a half, with every number divided by this power of ten. The oracle computes in
    /// the undivided numbers, in which nothing rounds.
    Decimal(Box<Model>, f64),
    /// A model that asks for binary floats. The oracle adds floats as they are, so it needs this for short decimals
    /// whose sums round.
    Binary(Box<Model>),
}

pub fn compare(a: Number, b: Number) -> Ordering {
    match (a, b) {
        (Number::Int(a), Number::Int(b)) => a.cmp(&b),
        _ => a.to_f64().partial_cmp(&b.to_f64()).unwrap(),
    }
}

pub fn add(a: Number, b: Number) -> Number {
    match (a, b) {
        (Number::Int(a), Number::Int(b)) => (a + b).into(),
        _ => (a.to_f64() + b.to_f64()).into(),
    }
}

pub fn at(column: &Numbers, index: u32) -> Number {
    match column {
        Numbers::Int(column) => column[index as usize].into(),
        Numbers::Float(column) => column[index as usize].into(),
    }
}

fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    match points.iter().position(|point| x <= point.0) {
        None => points[points.len() - 1].1,
        Some(0) => points[0].1,
        Some(next) => {
            let [(x0, y0), (x1, y1)] = [points[next - 1], points[next]];
            y0 + (y1 - y0) * (x - x0) / (x1 - x0)
        }
    }
}

/// A thousand times `centre + attitude * half_width`, which is exact for attitudes of three places.
pub fn reading(centre: Number, half_width: Number, attitude: f64) -> f64 {
    1000.0 * centre.to_f64() + (1000.0 * attitude).round() * half_width.to_f64()
}

fn map_numbers(value: &Value, map: impl Fn(f64) -> f64) -> Value {
    let map = |number: Number| map(number.to_f64()).into();
    match *value {
        Value::Number(number) => Value::Number(map(number)),
        Value::Interval(centre, half_width) => Value::Interval(map(centre), map(half_width)),
        _ => panic!("{value} has no decimals"),
    }
}

/// One division of exact floats gives the nearest float to the decimal.
fn divided(value: &Value, divisor: f64) -> Value {
    map_numbers(value, |number| number / divisor)
}

/// Undoes [`divided`]. It refuses a float that is only near the right one.
fn undivided(value: &Value, divisor: f64) -> Value {
    map_numbers(value, |number| {
        let whole = (2.0 * number * divisor).round() / 2.0;
        assert_eq!(whole / divisor, number, "not the nearest float to a decimal");
        whole
    })
}

fn enter(window: Option<[i64; 2]>, time: f64) -> Option<Value> {
    let [open, close] = window.map_or([f64::MIN, f64::MAX], |window| window.map(|end| end as f64));
    (time <= close).then_some(time.max(open).into())
}

impl Model {
    pub fn sum(values: impl Into<Numbers>) -> Self {
        Self::Sum { values: values.into(), start: 0, max: None, final_min: None }
    }

    pub fn binary(self) -> Self {
        Self::Binary(self.into())
    }

    /// The model without its arithmetic.
    pub fn plain(&self) -> &Self {
        match self {
            Self::Decimal(model, _) | Self::Binary(model) => model.plain(),
            _ => self,
        }
    }

    /// A number of the plain model as the engine gets it.
    pub fn given(&self, number: impl Into<Number>) -> Number {
        match self {
            Self::Decimal(_, divisor) => (number.into().to_f64() / divisor).into(),
            _ => number.into(),
        }
    }

    pub fn given_column(&self, column: &Numbers) -> Numbers {
        let given = |index| self.given(at(column, index)).to_f64();
        if let Self::Decimal(..) = self {
            Vec::from_iter((0..column.len() as u32).map(given)).into()
        } else {
            column.clone()
        }
    }

    /// Another plain model in the arithmetic of this one.
    pub fn with_plain(&self, plain: Self) -> Self {
        match self {
            Self::Decimal(_, divisor) => Self::Decimal(plain.into(), *divisor),
            Self::Binary(_) => plain.binary(),
            _ => plain,
        }
    }

    pub fn start(&self, source: u32) -> Option<Value> {
        Some(match self {
            Self::Decimal(model, divisor) => divided(&model.start(source)?, *divisor),
            Self::Binary(model) => model.start(source)?,
            Self::Sum { start, .. } | Self::Battery { start, .. } => (*start).into(),
            Self::Bottleneck(_) => Value::Unbounded,
            Self::Set(_) | Self::SparseSet(_) => Value::Set(Vec::new()),
            Self::Interval { .. } => Value::Interval(0.into(), 0.into()),
            Self::Arrival { start, windows, .. } => enter(windows[source as usize], *start as f64)?,
            Self::Replenish { .. } => 0.into(),
            Self::Best(values) => at(values, source).into(),
            Self::Table { start, .. } => i64::from(*start).into(),
        })
    }

    pub fn extend(&self, weight: &Value, arc: u32, head: u32) -> Option<Value> {
        let number = weight.number().unwrap_or(f64::INFINITY.into());
        let float = number.to_f64();
        match (self, weight) {
            (Self::Decimal(model, divisor), _) => {
                Some(divided(&model.extend(&undivided(weight, *divisor), arc, head)?, *divisor))
            }
            (Self::Binary(model), _) => model.extend(weight, arc, head),
            (Self::Sum { values, max, .. }, _) => {
                let sum = add(number, at(values, arc));
                max.is_none_or(|max| compare(sum, max).is_le()).then_some(sum.into())
            }
            (Self::Bottleneck(values), _) => Some(at(values, arc).to_f64().min(float).into()),
            (Self::Set(lists) | Self::SparseSet(lists), Value::Set(ids)) => {
                let mut union = [&ids[..], &lists[arc as usize]].concat();
                union.sort_unstable();
                union.dedup();
                Some(Value::Set(union))
            }
            (Self::Interval { centres, half_widths, .. }, &Value::Interval(centre, half_width)) => {
                Some(Value::Interval(add(centre, at(centres, arc)), add(half_width, at(half_widths, arc))))
            }
            (Self::Arrival { times, profiles, windows, .. }, _) => {
                let profile = profiles[arc as usize].as_ref();
                let time = profile.map_or(at(times, arc).to_f64(), |points| interpolate(points, float));
                enter(windows[head as usize], float + time)
            }
            (Self::Battery { chargers, .. }, _) if chargers.contains(&arc) => {
                let elapsed = interpolate(&CURVE.map(|(time, charge)| (charge, time)), float);
                Some(interpolate(&CURVE, elapsed + CHARGING_TIME).into())
            }
            (Self::Battery { consumptions, .. }, _) => {
                let charge = (float - at(consumptions, arc).to_f64()).min(CAPACITY as f64);
                (charge > 0.0).then_some(charge.into())
            }
            (Self::Replenish { values, limit, resets }, _) => {
                let (own, load) = (at(values, arc), add(number, at(values, arc)));
                (load.to_f64() < *limit as f64).then_some(if resets.contains(&arc) { own } else { load }.into())
            }
            (Self::Best(values), _) => Some(at(values, head).to_f64().max(float).into()),
            (Self::Table { maps, .. }, _) => maps[arc as usize][float as usize].map(|image| i64::from(image).into()),
            _ => panic!("{weight} is no weight of {self:?}"),
        }
    }

    pub fn leq(&self, a: &Value, b: &Value) -> bool {
        match (self, a, b) {
            (Self::Decimal(model, divisor), ..) => model.leq(&undivided(a, *divisor), &undivided(b, *divisor)),
            (Self::Binary(model), ..) => model.leq(a, b),
            (_, Value::Unbounded, _) => true,
            (_, _, Value::Unbounded) => false,
            (_, Value::Set(a), Value::Set(b)) => a.iter().all(|id| b.contains(id)),
            (Self::Interval { attitudes, .. }, &Value::Interval(a, a_width), &Value::Interval(b, b_width)) => {
                attitudes.iter().all(|&attitude| reading(a, a_width, attitude) <= reading(b, b_width, attitude))
            }
            (_, &Value::Number(a), &Value::Number(b)) => match self {
                Self::Table { .. } => a.to_f64() as u32 & !(b.to_f64() as u32) == 0,
                Self::Bottleneck(_) | Self::Battery { .. } | Self::Best(_) => compare(a, b).is_ge(),
                _ => compare(a, b).is_le(),
            },
            _ => panic!("{a} and {b} are not both weights of {self:?}"),
        }
    }

    pub fn accepts(&self, weight: &Value) -> bool {
        match self {
            Self::Decimal(model, divisor) => model.accepts(&undivided(weight, *divisor)),
            Self::Binary(model) => model.accepts(weight),
            Self::Sum { final_min: Some(least), .. } => compare(weight.number().unwrap(), *least).is_ge(),
            _ => true,
        }
    }

    pub fn is_one_number(&self) -> bool {
        !matches!(self.plain(), Self::Set(_) | Self::SparseSet(_) | Self::Interval { .. } | Self::Table { .. })
    }

    /// The same criterion as the engine takes it.
    pub fn criterion(&self) -> Criterion {
        let (given, column) = (|number: i64| self.given(number), |values: Numbers| self.given_column(&values));
        let criterion: Criterion = match self.plain().clone() {
            Self::Sum { values, start, max, final_min } => {
                let sum = criteria::Sum::new(column(values)).start(given(start));
                let sum = max.into_iter().fold(sum, |sum, max| sum.max(self.given(max)));
                final_min.into_iter().fold(sum, |sum, least| sum.final_min(self.given(least))).into()
            }
            Self::Bottleneck(values) => criteria::Bottleneck::new(values).into(),
            Self::Set(lists) => criteria::Set::from_lists(lists).into(),
            Self::SparseSet(lists) => {
                let offsets = (0..=lists.len()).map(|arc| lists[..arc].iter().map(Vec::len).sum()).collect();
                // These lie between the first zones and rank them 256 apart, so that many signatures are alike.
                let spare = (0..6).flat_map(|zone| (1..256).map(move |id| (zone << 30) + id));
                criteria::Set::new(offsets, lists.concat().into_iter().chain(spare).collect()).into()
            }
            Self::Interval { centres, half_widths, attitudes: [alpha, beta] } => {
                criteria::Interval::new(column(centres), column(half_widths), alpha, beta).into()
            }
            Self::Arrival { times, start, profiles, windows } => {
                let mut arrival = criteria::Arrival::new(column(times)).start(given(start));
                for (arc, points) in (0..).zip(profiles).filter_map(|(arc, points)| Some((arc, points?))) {
                    arrival = arrival.profile(arc, points);
                }
                for (vertex, [open, close]) in (0..).zip(windows).filter_map(|(at, window)| Some((at, window?))) {
                    arrival = arrival.window(vertex, given(open), given(close));
                }
                arrival.into()
            }
            Self::Battery { consumptions, start, chargers } => {
                let battery = criteria::Battery::new(column(consumptions), given(CAPACITY)).start(given(start));
                chargers.iter().fold(battery, |battery, &arc| battery.charger(arc, CURVE.into(), CHARGING_TIME)).into()
            }
            Self::Replenish { values, limit, resets } => {
                criteria::Replenish::new(column(values), given(limit), resets).into()
            }
            Self::Best(values) => criteria::Best::new(values).into(),
            Self::Table { maps, start } => {
                criteria::Table::new(4, vec![(0, 1), (0, 2), (1, 3), (2, 3)], maps.concat()).start(start).into()
            }
            Self::Decimal(..) | Self::Binary(_) => unreachable!("a plain model has no arithmetic of its own"),
        };
        if let Self::Binary(_) = self { criterion.binary_floats() } else { criterion }
    }
}
