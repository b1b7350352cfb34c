//! Repetitions match the right lengths, each in one way.

use chartwright_grammar::{Grammar, Symbol};
use chartwright_syntax::{Notation, Options, read};

const LONGEST: usize = 32;

fn abnf(text: &str) -> Grammar {
    read(text, &Options::default().with_notation(Notation::Abnf)).unwrap().into_grammar()
}

/// How many derivations the start symbol has of each length, by plain iteration.
fn derivations(grammar: &Grammar) -> Vec<u64> {
    let only = |length: usize| (0..=LONGEST).map(|at| u64::from(at == length)).collect::<Vec<_>>();
    let mut counts = vec![vec![0; LONGEST + 1]; grammar.nonterminals().len()];
    loop {
        let mut next = vec![vec![0; LONGEST + 1]; counts.len()];
        for rule in grammar.rules() {
            let product = rule.body().iter().fold(only(0), |left, symbol| {
                let right = if let Symbol::Nonterminal(id) = symbol {
                    counts[id.index()].clone()
                } else {
                    only(1)
                };
                (0..=LONGEST)
                    .map(|sum| (0..=sum).map(|at| left[at] * right[sum - at]).sum())
                    .collect()
            });
            next[rule.head().index()].iter_mut().zip(product).for_each(|(sum, more)| *sum += more);
        }
        if next == std::mem::replace(&mut counts, next.clone()) {
            return counts.swap_remove(grammar.start().index());
        }
    }
}

#[test]
fn each_length_in_range_has_one_derivation() {
    for least in [0, 1, 2, 11] {
        for most in [0, 1, 2, 8, 9, 10, 19].map(|more| Some(least + more)).into_iter().chain([None])
        {
            let rule =
                format!("s = {least}*{}%x61", most.map_or(String::new(), |most| most.to_string()));
            let fits =
                |length| u64::from(length >= least && most.is_none_or(|most| length <= most));
            assert_eq!(
                derivations(&abnf(&rule)),
                (0..=LONGEST).map(fits).collect::<Vec<_>>(),
                "{rule}"
            );
        }
    }
}

#[test]
fn a_huge_count_takes_few_rules() {
    let grammar = abnf("s = 2*4000000000%x61");
    assert!(grammar.rules().len() < 200);
    assert_eq!(derivations(&grammar)[..5], [0, 0, 1, 1, 1]);
}

#[test]
fn a_list_has_commas_between_its_items() {
    let members = chartwright_testkit::language(&abnf("s = 1#%x61"), 3);
    assert_eq!(Vec::from_iter(members), ["a", "a,a"]);
}
