//! An axis with round numbers at its ticks.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::Quantity;

const MOST_TICKS: f64 = 8.0;

#[derive(Clone)]
pub(super) struct Axis {
    quantity: Quantity,
    logarithmic: bool,
    range: Range<f64>,
    ticks: Vec<f64>,
}

impl Axis {
    /// An axis that holds all `values`. On a logarithmic one they must be above zero.
    pub(super) fn new(quantity: Quantity, logarithmic: bool, values: &[f64]) -> Self {
        let high =
            values.iter().copied().reduce(f64::max).filter(|&high| high > 0.0).unwrap_or(1.0);
        let low = values.iter().copied().fold(high, f64::min);
        let (range, ticks) = if logarithmic { ratios(low, high) } else { steps(high) };
        Self { quantity, logarithmic, range, ticks }
    }

    /// The same axis with a tick at each of `values`.
    pub(super) fn with_ticks(self, values: &[f64]) -> Self {
        Self { ticks: values.to_vec(), ..self }
    }
}

/// From zero, in steps of 1, 2 or 5 times a power of ten.
fn steps(high: f64) -> (Range<f64>, Vec<f64>) {
    let power = 10f64.powf((high / MOST_TICKS).log10().floor());
    let fits = |step: &f64| high / step <= MOST_TICKS && (high < 1.0 || *step >= 1.0);
    let step =
        [1.0, 2.0, 5.0].map(|digit| digit * power).into_iter().find(fits).unwrap_or(10.0 * power);
    let end = high * 1.04;
    (0.0..end, (0..=(end / step) as u32).map(|count| f64::from(count) * step).collect())
}

/// Powers of ten: with more ticks between them on a short axis, and not all of them on a long one.
fn ratios(low: f64, high: f64) -> (Range<f64>, Vec<f64>) {
    let margin = (high / low).powf(0.04).max(if high / low < 3.0 { 1.7 } else { 1.1 });
    let range = low / margin..high * margin;
    let decades = (range.end / range.start).log10();
    let digits: &[f64] = match decades {
        ..1.2 => &[1.0, 2.0, 3.0, 5.0, 7.0],
        ..3.0 => &[1.0, 2.0, 5.0],
        _ => &[1.0],
    };
    let stride = (decades / (MOST_TICKS + 1.0)).ceil() as i32;
    let powers = range.start.log10().floor() as i32..=range.end.log10().ceil() as i32;
    let powers = powers.filter(|power| power % stride == 0).map(|power| 10f64.powi(power));
    let ticks = powers.flat_map(|power| digits.iter().map(move |digit| digit * power));
    (range.clone(), ticks.filter(|tick| range.contains(tick)).collect())
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        let place = |value: f64| if self.logarithmic { value.ln() } else { value };
        let (start, end) = (place(self.range.start), place(self.range.end));
        from + (f64::from(to - from) * (place(*value) - start) / (end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        self.quantity.abbreviate(*value)
    }
}
