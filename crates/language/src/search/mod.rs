//! What `compare` and `ambiguity` share: going through the lengths, and saying how far that got.

mod options;
mod sampling;

use std::ops::RangeInclusive;

use chartwright_engines::LimitError;
use chartwright_engines::support::Meter;

pub use options::SearchOptions;
pub(crate) use sampling::Sample;

/// What a search found, and how far it looked. `W` is the kind of witness.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome<W> {
    witness: Option<W>,
    checked_length: usize,
    complete: bool,
    samples: usize,
    sampled_length: usize,
}

impl<W> Outcome<W> {
    /// The witness. Unless it [was sampled](Self::is_sampled), it is the first in order.
    pub fn witness(&self) -> Option<&W> {
        self.witness.as_ref()
    }

    /// Whether the witness is a random member, so that an earlier one may exist.
    pub fn is_sampled(&self) -> bool {
        self.witness.is_some() && self.samples > 0
    }

    /// The length up to which no word was left out. If the first witness was found, its length.
    pub fn checked_length(&self) -> usize {
        self.checked_length
    }

    /// Whether there is no witness of any length. Only finite languages can be searched to the end.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// How many different random members were tried beyond the checked length.
    pub fn samples(&self) -> usize {
        self.samples
    }

    /// The length of the longest of those; 0 if there were none.
    pub fn sampled_length(&self) -> usize {
        self.sampled_length
    }

    fn new(witness: Option<W>, checked_length: usize, complete: bool) -> Self {
        Self { witness, checked_length, complete, samples: 0, sampled_length: 0 }
    }
}

/// Why a search gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The search met a limit before it reached the length that was asked for.
    #[error("the search stopped at length {length}, with nothing found below it")]
    #[non_exhaustive]
    Limit {
        /// The first length that was not finished.
        length: usize,
        /// The limit that was met.
        source: LimitError,
    },
    /// One grammar reads words and the other characters, so they have no common lengths.
    #[error("one grammar reads words and the other reads characters")]
    MixedModes,
}

/// Asks `first_witness` about each length in turn. No member lies outside `lengths`.
pub(crate) fn by_length<W>(
    lengths: RangeInclusive<usize>,
    options: &SearchOptions,
    mut first_witness: impl FnMut(usize, &mut Meter) -> Result<Option<W>, LimitError>,
) -> Result<Outcome<W>, SearchError> {
    let (shortest, longest) = lengths.into_inner();
    let last = longest.min(options.max_length.unwrap_or(usize::MAX));
    let mut meter = Meter::start(options.exact_limits());
    for length in shortest.max(options.min_length)..=last {
        options.report(length);
        match first_witness(length, &mut meter) {
            Ok(None) => {}
            Ok(witness) => return Ok(Outcome::new(witness, length, false)),
            Err(_) if options.max_length.is_none() && length > 0 => {
                return Ok(Outcome::new(None, length - 1, false));
            }
            Err(source) => return Err(SearchError::Limit { length, source }),
        }
    }
    Ok(Outcome::new(None, options.max_length.unwrap_or(longest), last == longest))
}
