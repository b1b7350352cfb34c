//! Amounts of memory as people write them.

use std::fmt;
use std::str::FromStr;

const UNITS: [&str; 5] = ["K", "M", "G", "T", "P"];

/// A number of bytes, written as `512`, `50M` or `1.5G`. The units are powers of 1,024.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bytes(pub usize);

impl fmt::Display for Bytes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = (self.0.max(1).ilog(1024) as usize).min(UNITS.len());
        if power == 0 {
            return out.pad(&format!("{}B", self.0));
        }
        let amount = format!("{:.1}", self.0 as f64 / 1024f64.powi(power as i32));
        out.pad(&format!("{}{}", amount.trim_end_matches(".0"), UNITS[power - 1]))
    }
}

impl FromStr for Bytes {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim().to_ascii_uppercase();
        let text = text.strip_suffix("IB").or(text.strip_suffix('B')).unwrap_or(&text);
        let mut units = (1..).zip(UNITS);
        let with_unit = units.find_map(|(power, unit)| Some((text.strip_suffix(unit)?, power)));
        let (amount, power) = with_unit.unwrap_or((text, 0));
        let bytes = amount.trim().parse().map(|amount: f64| amount * 1024f64.powi(power));
        match bytes {
            Ok(bytes) if bytes >= 1.0 && bytes.is_finite() => Ok(Self(bytes as usize)),
            _ => Err("write an amount of memory such as 50M or 4G"),
        }
    }
}
