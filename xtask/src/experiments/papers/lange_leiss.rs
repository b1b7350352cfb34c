//! Lange and Leiß's Tables 3 and 4, measured, and their example of section 4.5.

use chartwright_grammar::Grammar;
use chartwright_normal::{Form, Growth, Normalizer, Step, Textbook};

use super::grammars::{long_rules, optional_symbols, unit_chain};
use super::prelude::*;

const FIGURE_4: CykTable =
    CykTable { label: "Figure 4", fixture: "lange-leiss", engine: TwoNf, word: "(a0+b)*a" };

pub fn paper() -> Paper {
    let experiments =
        vec![example(), on_optional_symbols(), on_unit_chain(), on_long_rules(), word_length()];
    Paper {
        name: "lange-leiss",
        authors: "Lange and Leiß",
        title: "To CNF or not to CNF?",
        experiments,
    }
}

fn example() -> Experiment {
    use Step::{Bin, Del, Term, Unit};
    Experiment::new("lange-leiss-example", "The example of section 4.5")
        .table(FIGURE_4)
        .claim(
            "The example has 4 nonterminals, 10 rules and size 29.",
            sizes_after(&[], [4, 10, 29]),
        )
        .claim("In 2NF it has 7, 13 and 35.", sizes_after(&[Bin], [7, 13, 35]))
        .claim(
            "In CNF by DEL, UNIT, TERM, BIN it has 15, 33 and 83.",
            sizes_after(&[Del, Unit, Term, Bin], [15, 33, 83]),
        )
        .claim("CYK on `(a0+b)*a` fills the table of Figure 4.", fact(figure_4))
        .error(
            "Implied: the order of the four steps matters only for the size, and each ends in CNF.",
            fact(every_order),
        )
}

fn sizes_after(steps: &'static [Step], printed: [usize; 3]) -> Check {
    fact(move || {
        let grammar =
            Normalizer::steps(steps.to_vec()).run(&fixture("lange-leiss"))?.into_grammar();
        let found @ [heads, rules, size] =
            [grammar.nonterminals().len(), grammar.rules().len(), grammar.size()];
        Ok(Finding::certain(
            found == printed,
            format!("{heads} nonterminals, {rules} rules, size {size}"),
        ))
    })
}

/// Each cell as start, end, what a rule put there, and what the closure added. The paper's X, Y and
/// Z have other names here, so any nonterminal that BIN made is a `?`.
fn figure_4() -> anyhow::Result<Finding> {
    const PRINTED: &str = "0-6 F ET, 0-8 T E, 1-2  EFT, 1-3 F ET, 1-5 E , 1-6 ? , 2-3  I, 3-5 ? , \
        4-5  EFT, 4-6 ? , 6-8 ? , 7-8  EFT";
    let names = |names: &[String]| -> String {
        names.iter().map(|name| if name.len() == 1 { name } else { "?" }).collect()
    };
    let cells = FIGURE_4.cells()?.into_iter();
    let cells = cells.map(|((start, end), it)| {
        format!("{start}-{end} {} {}", names(&it.by_rule), names(&it.by_closure))
    });
    let cells: Vec<_> = cells.collect();
    let same = cells.join(", ") == PRINTED;
    let verb = if same { "all as printed" } else { "not as printed" };
    Ok(Finding::certain(same, format!("{} cells with nonterminals, {verb}", cells.len())))
}

fn every_order() -> anyhow::Result<Finding> {
    let steps = [Step::Term, Step::Bin, Step::Del, Step::Unit];
    let orders = (0..256_usize).map(|code| [0, 2, 4, 6].map(|shift| steps[code >> shift & 3]));
    let (mut misses, mut unit_first) = (0, 0);
    for order in orders.filter(|order| steps.iter().all(|step| order.contains(step))) {
        if !Form::Cnf
            .holds(Normalizer::steps(order).run(&parsed("S -> A A\nA -> 'a' | ε"))?.grammar())
        {
            let place = |step| order.iter().position(|&other| other == step);
            misses += 1;
            unit_first += usize::from(place(Step::Unit) < place(Step::Del));
        }
    }
    let text = format!(
        "on `S -> A A`, `A -> a | ε`, {misses} of the 24 orders miss CNF; {unit_first} of them have UNIT before DEL"
    );
    Ok(Finding::certain(misses == 0, text))
}

/// The books of Table 3, less those that repeat an earlier one's order.
fn books() -> impl Iterator<Item = Textbook> {
    let first = |book: &Textbook| {
        Textbook::ALL.iter().find(|other| other.steps() == book.steps()) == Some(book)
    };
    Textbook::ALL.iter().copied().filter(first)
}

/// Each book's steps, then the same CYK on a fixed word, so that only the grammars differ.
fn orders(name: &'static str, title: &'static str, grammar: fn(usize) -> Grammar) -> Experiment {
    Experiment::new(name, title)
        .on_grammars(name, move |k| (grammar(k), 4), [member("aaaa", "{a}")])
        .engines(
            books().map(|book| Contender::route(order(book), Normalizer::textbook(book), TwoNf)),
        )
        .against(GrammarSize)
}

/// For each order with this bound in Table 3: the family reaches it, and the time keeps to Table 4.
fn with_bound(experiment: Experiment, growth: Growth, law: Law) -> Experiment {
    let orders: Vec<_> = books().filter(|book| book.growth() == growth).map(order).collect();
    let (selector, orders) = (orders.join(" | "), orders.join(", "));
    let (time, bound) =
        if let Power(power) = law { (AtMost(power), "at most ") } else { (law, "") };
    experiment
        .claim(
            format!("Table 3: the size can be {growth} after {orders}."),
            grows(NormalizedSize, &selector, law),
        )
        .claim(
            format!("Table 4: the total time is then {bound}{growth} in the grammar's size."),
            grows(Time, &selector, time),
        )
}

fn order(book: Textbook) -> String {
    let steps: Vec<_> = book.steps().iter().map(|step| step.title()).collect();
    format!("{} ({book})", steps.join(" "))
}

fn on_optional_symbols() -> Experiment {
    let experiment =
        orders("lange-leiss-optional", "One rule of optional symbols", optional_symbols)
            .sizes([(4..=11).collect(), (4..=15).collect(), (4..=18).collect()])
            .figure(Figure::new(
                "Table 3, optional",
                NormalizedSize,
                "S → A1 … Ak, each optional: size",
            ))
            .figure(Figure::new(
                "Table 4, optional",
                Time,
                "S → A1 … Ak, each optional: total time",
            ));
    with_bound(experiment, Growth::Exponential, Exponential).claim(
        "With BIN before DEL the growth is linear.",
        grows(NormalizedSize, order(Textbook::Sippu), Power(1)),
    )
}

fn on_unit_chain() -> Experiment {
    let experiment = orders("lange-leiss-chain", "A chain of unit rules", unit_chain)
        .sizes([even(5, 30), even(8, 80), even(10, 200)])
        .figure(
            Figure::new("Table 3, chain", NormalizedSize, "A chain of unit rules: size").log_log(),
        )
        .figure(Figure::new("Table 4, chain", Time, "A chain of unit rules: total time").log_log());
    let bounds = [(Growth::Linear, 1), (Growth::Quadratic, 2), (Growth::Cubic, 3)];
    bounds.into_iter().fold(experiment, |it, (growth, power)| with_bound(it, growth, Power(power)))
}

fn on_long_rules() -> Experiment {
    orders("lange-leiss-long", "Long rules and nothing else", long_rules)
        .sizes([doubling(8, 256), doubling(8, 4096), doubling(8, 32_768)])
        .figure(Figure::new("Table 3, long", NormalizedSize, "Long rules only: size").log_log())
        .figure(Figure::new("Table 4, long", Time, "Long rules only: total time").log_log())
        .claim("TERM and BIN alone grow a grammar linearly.", grows(NormalizedSize, "", Power(1)))
}

fn word_length() -> Experiment {
    Experiment::new("lange-leiss-length", "CYK on CNF, on 2NF and on dotted rules")
        .on("lange-leiss", [Family::members()])
        .engines([BottomUp, TwoNf, Dotted])
        .sizes([even(12, 72), even(20, 200), even(50, 1000)])
        .figure(Figure::new("time", Time, "The example grammar, on random members"))
        .claim("CYK on 2NF takes cubic time.", grows(Steps, "2nf", Power(3)))
        .claim("It takes quadratic space.", grows(TableBytes, "2nf", Power(2)))
        .claim(
            "On the example it takes fewer steps than CYK on CNF.",
            less(Steps, "2nf", "bottom-up"),
        )
}
