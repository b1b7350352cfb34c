//! A grammar with inputs whose verdicts are known.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use chartwright_engines::Recognizer;
use chartwright_grammar::{Alphabet, Grammar};
use chartwright_syntax::Options;

/// What every parser in a race gets.
#[derive(Clone)]
pub struct Work {
    pub grammar: Grammar,
    pub texts: Vec<String>,
    /// For each text, whether it is a member.
    pub members: Vec<bool>,
}

impl Work {
    /// Texts that are all members.
    pub fn members(grammar: Grammar, texts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let texts: Vec<_> = texts.into_iter().map(Into::into).collect();
        Self { grammar, members: vec![true; texts.len()], texts }
    }

    /// One member of a grammar in arrow notation.
    pub fn member(rules: &str, text: String) -> Result<Self> {
        Ok(Self::members(chartwright_syntax::parse(rules)?, [text]))
    }

    /// Texts with the verdicts of `auto`, which the other parsers of a race must confirm.
    pub fn decided(grammar: Grammar, texts: Vec<String>) -> Result<Self> {
        let verdicts = Recognizer::new(&grammar).check_all(&texts).into_iter();
        let members = verdicts.map(|verdict| Ok(verdict?.is_member())).collect::<Result<_>>()?;
        Ok(Self { grammar, texts, members })
    }

    /// The same work with one symbol of each text changed so that it is no member. Where some tries
    /// find no such change among the text's own symbols, an unknown symbol goes in.
    pub fn spoiled(&self, seed: u64) -> Result<Self> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let recognizer = Recognizer::new(&self.grammar);
        let mut spoil = |text: &String| -> Result<String> {
            let input = recognizer.alphabet().read(text);
            let (text, spans) = (input.text(), input.spans());
            let mut edit = |unknown: bool| {
                let span = rng.choice(&spans).cloned().unwrap_or_default();
                let other = rng.choice(&spans).cloned().unwrap_or_default();
                let new = if unknown { "\u{1}" } else { &text[other] };
                [&text[..span.start], new, &text[span.end..]].concat()
            };
            for _ in 0..8 {
                let edited = edit(false);
                if !recognizer.check(&edited)?.is_member() {
                    return Ok(edited);
                }
            }
            Ok(edit(true))
        };
        Self::decided(
            self.grammar.clone(),
            self.texts.iter().map(&mut spoil).collect::<Result<_>>()?,
        )
    }

    /// The class of each symbol of each text, as the peers get them.
    pub fn classes(&self, alphabet: &Alphabet) -> Vec<Vec<u32>> {
        let classes = |text: &String| {
            alphabet.read(text).classes().iter().map(|class| class.index() as u32).collect()
        };
        self.texts.iter().map(classes).collect()
    }
}

/// A file of the corpus, in whatever encoding it has.
pub fn read_text(path: &Path) -> Result<String> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(chartwright_syntax::decode(&bytes)?.text().to_owned())
}

/// A grammar of the corpus, in whatever notation it has.
pub fn read_grammar(path: &Path) -> Result<Grammar> {
    let options = Options::default().with_file_name(path.display().to_string());
    Ok(chartwright_syntax::read(&read_text(path)?, &options)?.into_grammar())
}
