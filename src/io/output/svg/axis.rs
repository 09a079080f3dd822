//! Places one criterion's values on a line, and finds round numbers to label it with.

use posp::Value;

pub struct Axis {
    pub title: String,
    /// Whether less or more is better, if the order is that of the numbers.
    pub hint: Option<&'static str>,
    low: f64,
    high: f64,
    step: f64,
}

/// Where a value lies. An unbounded one lies at the top.
pub fn magnitude(value: &Value) -> f64 {
    match value {
        Value::Number(number) | Value::Interval(number, _) => number.to_f64(),
        Value::Set(ids) => ids.len() as f64,
        _ => f64::INFINITY,
    }
}

impl Axis {
    pub fn new(name: &str, kind: &str, magnitudes: impl Iterator<Item = f64> + Clone) -> Self {
        let (suffix, hint) = match kind {
            "set" => (" (size)", Some("a subset is better")),
            "interval" => (" (centre)", Some("less is better")),
            "table" => (" (element)", None),
            "bottleneck" | "battery" | "best" => ("", Some("more is better")),
            _ => ("", Some("less is better")),
        };
        // The bound keeps the span finite.
        let finite =
            magnitudes.filter(|magnitude| magnitude.is_finite()).map(|magnitude| magnitude.clamp(-1e307, 1e307));
        let least = finite.clone().reduce(f64::min).unwrap_or(0.0);
        let most = finite.clone().reduce(f64::max).unwrap_or(1.0);
        let is_whole = finite.clone().all(|magnitude| magnitude.fract() == 0.0);
        let span = if most > least { (most - least).max(most.abs() * 1e-12).max(1e-300) } else { most.abs().max(1.0) };
        let power = 10_f64.powf((span / 6.0).log10().floor());
        let step = [1.0, 2.0, 5.0]
            .map(|factor| factor * power)
            .into_iter()
            .find(|step| span / step <= 6.0)
            .unwrap_or(10.0 * power);
        let step = if is_whole { step.max(1.0) } else { step };
        let (low, high) = ((least / step).floor() * step, (most / step).ceil() * step);
        let (low, high) = if high > low { (low, high) } else { (low - step, high + step) };
        Self { title: format!("{name}{suffix}"), hint, low, high, step }
    }

    /// From 0 at the low end to 1 at the high end.
    pub fn fraction(&self, magnitude: f64) -> f64 {
        ((magnitude - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    /// Each tick's fraction and label.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let count = ((self.high - self.low) / self.step).round() as u32;
        (0..=count).map(|index| {
            let value = self.low + f64::from(index) * self.step;
            (self.fraction(value), self.label(value))
        })
    }

    fn label(&self, value: f64) -> String {
        let (largest, last_place) = (self.low.abs().max(self.high.abs()), (self.step * 1.001).log10().floor());
        if !(1e-5..1e12).contains(&largest) {
            let decimals = (largest.log10().floor() - last_place).max(0.0) as usize;
            return format!("{value:.decimals$e}");
        }
        // Adding zero turns a negative zero into a positive one.
        format!("{:.*}", (-last_place).max(0.0) as usize, (value / self.step).round() * self.step + 0.0)
    }
}
