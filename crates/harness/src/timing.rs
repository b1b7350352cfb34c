//! Summing up repeated runs.

use std::time::Duration;

/// What repeated runs took.
///
/// ```
/// use std::time::Duration;
/// use chartwright_harness::Timing;
///
/// let timing = Timing::of([90, 2, 3, 7, 1].map(Duration::from_secs)).unwrap();
/// assert_eq!([timing.mean(), timing.median(), timing.spread()].map(|t| t.as_secs()), [4, 3, 2]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timing(Vec<Duration>);

impl Timing {
    /// `None` if there are no times.
    pub fn of(times: impl IntoIterator<Item = Duration>) -> Option<Self> {
        let mut times: Vec<_> = times.into_iter().collect();
        times.sort_unstable();
        (!times.is_empty()).then_some(Self(times))
    }

    /// The papers' mean: of three runs or more, the fastest and the slowest are left out.
    pub fn mean(&self) -> Duration {
        match &self.0[..] {
            [_, kept @ .., _] if !kept.is_empty() => mean(kept),
            all => mean(all),
        }
    }

    /// The median.
    pub fn median(&self) -> Duration {
        mean(&self.0[(self.0.len() - 1) / 2..=self.0.len() / 2])
    }

    /// The median distance of a run from the median.
    pub fn spread(&self) -> Duration {
        let median = self.median();
        Self::of(self.0.iter().map(|time| time.abs_diff(median))).map_or(median, |it| it.median())
    }

    /// The fastest run.
    pub fn fastest(&self) -> Duration {
        self.0[0]
    }

    /// The slowest run.
    pub fn slowest(&self) -> Duration {
        self.0[self.0.len() - 1]
    }

    /// The number of runs.
    pub fn runs(&self) -> usize {
        self.0.len()
    }
}

fn mean(times: &[Duration]) -> Duration {
    let sum: u128 = times.iter().map(Duration::as_nanos).sum();
    Duration::from_nanos_u128(sum / times.len() as u128)
}
