//! Claims that set series against each other, or against a paper's numbers.

use anyhow::{Result, ensure};
use chartwright_harness::Quantity;

use super::super::data::{Data, Line};
use super::{Check, Finding, Verdict};

/// At the largest size that both reached, each series of `lower` costs less than its partner in
/// `higher`. Partners are paired in the order of their declaration.
pub fn less(quantity: Quantity, lower: &'static str, higher: &'static str) -> Check {
    less_by(1.0, quantity, lower, higher)
}

/// As [`less`], by more than three times: what "much" and "a lot" are taken to mean.
pub fn far_less(quantity: Quantity, lower: &'static str, higher: &'static str) -> Check {
    less_by(3.0, quantity, lower, higher)
}

fn less_by(factor: f64, quantity: Quantity, lower: &'static str, higher: &'static str) -> Check {
    Box::new(move |data| {
        let judge = |values: &[f64]| exceeds(quantity, values[1], values[0] * factor);
        let pairs = pairs(data, lower, higher)?;
        Ok(Finding::all(pairs.iter().map(|pair| at_largest_size(data, quantity, pair, judge))))
    })
}

/// At the largest size that all reached, the series are within a factor of two of each other.
pub fn alike(quantity: Quantity, selector: &'static str) -> Check {
    Box::new(move |data| {
        let judge = |values: &[f64]| {
            let [low, high] =
                [f64::min, f64::max].map(|pick| values.iter().copied().fold(values[0], pick));
            exceeds(quantity, 2.0 * low, high)
        };
        Ok(at_largest_size(data, quantity, &data.select(selector)?, judge))
    })
}

/// As [`less`], on each of the grammars with these numbers.
pub fn less_on_grammars(
    numbers: &'static [usize],
    quantity: Quantity,
    lower: &'static str,
    higher: &'static str,
) -> Check {
    Box::new(move |data| {
        let compare = |pair: &[&Line; 2]| {
            let on = |&number: &usize| match pair.map(|line| line.value(number, quantity)) {
                [Some(low), Some(high)] => {
                    (exceeds(quantity, high, low), format!("G{number} {}", times(high / low)))
                }
                _ => (Verdict::Undecided, format!("G{number} not measured")),
            };
            let (verdicts, ratios): (Vec<_>, Vec<_>) = numbers.iter().map(on).unzip();
            let [lower, higher] = pair.map(|line| line.label(pair));
            let text = format!("{quantity}, {higher} over {lower}: {}", ratios.join(", "));
            Finding::new(
                verdicts.into_iter().max().unwrap_or(Verdict::Undecided),
                within(data, pair, text),
            )
        };
        Ok(Finding::all(pairs(data, lower, higher)?.iter().map(compare)))
    })
}

/// The series takes exactly these steps at these sizes.
pub fn counts(selector: &'static str, printed: &'static [(usize, u64)]) -> Check {
    Box::new(move |data| {
        let (line, mut verdict, mut texts) =
            (data.select(selector)?[0], Verdict::Holds, Vec::new());
        for &(size, printed) in printed {
            let steps = line.value(size, Quantity::Steps);
            verdict = verdict.max(Verdict::between(steps == Some(printed as f64), steps.is_some()));
            let steps = steps.map_or("not reached".into(), |steps| Quantity::Steps.format(steps));
            texts.push(format!("{steps} (n = {size})"));
        }
        Ok(Finding::new(verdict, format!("{}: {}", line.names[2], texts.join(", "))))
    })
}

fn pairs<'d>(data: &'d Data, lower: &str, higher: &str) -> Result<Vec<[&'d Line<'d>; 2]>> {
    let (lows, highs) = (data.select(lower)?, data.select(higher)?);
    ensure!(lows.len() == highs.len(), "{lower:?} and {higher:?} name different numbers of series");
    Ok(lows.into_iter().zip(highs).map(Into::into).collect())
}

fn at_largest_size(
    data: &Data,
    quantity: Quantity,
    lines: &[&Line],
    judge: impl Fn(&[f64]) -> Verdict,
) -> Finding {
    let values =
        |size| lines.iter().map(|line| line.value(size, quantity)).collect::<Option<Vec<_>>>();
    let largest =
        lines[0].rows.iter().rev().find_map(|row| Some((row.value(data.x)?, values(row.size())?)));
    let Some((x, values)) = largest else {
        return Finding::new(Verdict::Undecided, within(data, lines, "no size in common".into()));
    };
    let text =
        |(line, &value): (&&Line, _)| format!("{} {}", line.label(lines), quantity.format(value));
    let texts: Vec<_> = lines.iter().zip(&values).map(text).collect();
    let text = format!("{quantity} at n = {}: {}", data.x.format(x), texts.join(" against "));
    Finding::new(judge(&values), within(data, lines, text))
}

/// Whether `high` is above `low`. Times within a fifth of each other decide nothing.
fn exceeds(quantity: Quantity, high: f64, low: f64) -> Verdict {
    let noise = if quantity == Quantity::Time { 1.2 } else { 1.0 };
    Verdict::between(high > low * noise, high * noise <= low)
}

/// `text` after the names that `lines` share.
fn within(data: &Data, lines: &[&Line], text: String) -> String {
    let shared = data.shared_label(lines);
    if shared.is_empty() { text } else { format!("{shared}: {text}") }
}

fn times(ratio: f64) -> String {
    if ratio < 0.1 {
        return format!("1/{:.0}", ratio.recip());
    }
    format!("{ratio:.*}×", [10.0, 1.0].iter().filter(|&&bound| ratio < bound).count())
}
