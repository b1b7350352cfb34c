//! gearley at its fastest: no forest, and a hint of the next symbol at every step.

use anyhow::Result;
use cfg::Symbol;
use chartwright_grammar::Alphabet;
use gearley::forest::NullForest;
use gearley::grammar::{Grammar, InternalGrammar};
use gearley::recognizer::Recognizer;

use super::plain::PlainGrammar;
use super::{Parser, Sample, watch};
use crate::work::Work;

pub struct Gearley;

impl Parser for Gearley {
    fn name(&self) -> String {
        "gearley".into()
    }

    fn run(&self, work: &Work) -> Result<Sample> {
        let alphabet = Alphabet::new(&work.grammar);
        let plain = PlainGrammar::new(&alphabet);
        let (grammar, setup) = watch(|| compile(&plain));

        // A hint of a symbol that stands in no rule would panic, so such inputs are rejected here.
        let mut used = vec![false; plain.symbols];
        plain.rules.iter().flat_map(|rule| &rule.1).for_each(|&symbol| used[symbol] = true);
        let mut inputs: Vec<_> = work.classes(&alphabet).into_iter().map(Some).collect();
        for input in &mut inputs {
            input.take_if(|classes| classes.iter().any(|&class| !used[class as usize]));
        }
        let decide =
            |input: &Option<Vec<u32>>| input.as_ref().is_some_and(|it| accepts(&grammar, it));
        let (verdicts, recognition) = watch(|| inputs.iter().map(decide).collect());
        Ok(Sample::new(setup, recognition, Some(verdicts)))
    }
}

fn compile(plain: &PlainGrammar) -> InternalGrammar {
    let mut grammar = Grammar::new();
    let symbols: Vec<Symbol> = (0..plain.symbols).map(|_| grammar.sym()).collect();
    for rules in plain.rules.chunk_by(|one, other| one.0 == other.0) {
        let mut builder = grammar.rule(symbols[rules[0].0]);
        for (_, body) in rules {
            builder = builder.rhs(body.iter().map(|&symbol| symbols[symbol]).collect::<Vec<_>>());
        }
    }
    grammar.set_start(symbols[plain.start]);
    InternalGrammar::from_grammar(&grammar)
}

fn accepts(grammar: &InternalGrammar, classes: &[u32]) -> bool {
    let mut recognizer = Recognizer::new(grammar, NullForest);
    for (at, &class) in classes.iter().enumerate() {
        recognizer.begin_earleme();
        // Given before the scan, the hint prunes the scan's items as well as the completions.
        recognizer.lookahead_hint(classes.get(at + 1).map(|&next| Symbol::from(next)));
        recognizer.scan(Symbol::from(class), ());
        if !recognizer.end_earleme() {
            return false;
        }
    }
    recognizer.is_finished()
}
