//! Claims, and the checks that compute their verdicts from what was measured.

mod comparison;
mod facts;
mod growth;
#[cfg(test)]
mod tests;

use anyhow::Result;

pub use comparison::{alike, counts, far_less, less, less_on_grammars};
pub use facts::{decides, fact, runs_correctly, unambiguous};
pub use growth::{Law, grows};

use super::data::Data;

pub struct Claim {
    pub source: Source,
    pub text: String,
    pub check: Check,
}

/// Who makes a claim.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Paper,
    /// The paper, and it is known to be wrong. The check gives the evidence.
    Error,
    /// This project.
    Added,
}

pub type Check = Box<dyn Fn(&Data) -> Result<Finding>>;

pub struct Finding {
    pub verdict: Verdict,
    /// The evidence, for people to read.
    pub measured: Vec<String>,
}

/// Of several verdicts, the greatest stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Holds,
    Undecided,
    Fails,
}

impl Finding {
    pub fn new(verdict: Verdict, measured: impl Into<String>) -> Self {
        Self { verdict, measured: vec![measured.into()] }
    }

    /// A finding that leaves no doubt.
    pub fn certain(holds: bool, measured: impl Into<String>) -> Self {
        Self::new(Verdict::between(holds, !holds), measured)
    }

    fn all(findings: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self { verdict: Verdict::Holds, measured: Vec::new() };
        for finding in findings {
            all.verdict = all.verdict.max(finding.verdict);
            all.measured.extend(finding.measured);
        }
        all
    }
}

impl Verdict {
    pub const ALL: [Self; 3] = [Self::Holds, Self::Fails, Self::Undecided];

    pub fn text(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Undecided => "not decided at these sizes",
            Self::Fails => "does not hold",
        }
    }

    fn between(holds: bool, fails: bool) -> Self {
        match (holds, fails) {
            (true, _) => Self::Holds,
            (_, true) => Self::Fails,
            _ => Self::Undecided,
        }
    }
}

/// Every one of `checks` must hold.
pub fn all(checks: impl IntoIterator<Item = Check>) -> Check {
    let checks = Vec::from_iter(checks);
    Box::new(move |data| {
        Ok(Finding::all(checks.iter().map(|check| check(data)).collect::<Result<Vec<_>>>()?))
    })
}
