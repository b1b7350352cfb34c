//! Seeded random grammars with a long member.

use anyhow::Result;
use chartwright_language::Sampler;
use chartwright_testkit::{Shape, random_grammar_with};

use crate::work::Work;

/// The seed's grammar and one member of up to 2,000 symbols, or `None` if it has no long member.
pub fn work(seed: u64) -> Result<Option<Work>> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let shape = Shape {
        nonterminals: [3, 4, 6, 12][rng.usize(..4)],
        letters: ["ab", "abc", "abcdef"][rng.usize(..3)],
        linear: rng.u8(..8) == 0,
        rich_terminals: rng.u8(..4) == 0,
    };
    let grammar = random_grammar_with(seed, shape);
    let longest = [100, 500, 1000, 2000][rng.usize(..4)];
    for length in (longest - 5..=longest).rev() {
        if let Some(member) = Sampler::new(&grammar, length)?.members(seed).next() {
            return Ok(Some(Work::members(grammar, [member])));
        }
    }
    Ok(None)
}
