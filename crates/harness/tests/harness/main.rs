//! The harness, tested from outside.

mod families;
mod fits;
mod plots;
mod runs;
mod stored;

use chartwright_engines::{Engine, Options};
use chartwright_grammar::Grammar;
use chartwright_harness::{Family, Protocol, Row, Series};

fn grammar(text: &str) -> Grammar {
    chartwright_syntax::parse(text).unwrap()
}

fn dyck() -> Grammar {
    grammar("S -> S S | L A | L R\nA -> S R\nL -> '('\nR -> ')'")
}

/// An engine on nested brackets.
fn nested(engine: Engine) -> Series {
    let family = Family::pattern("{(}{)}").unwrap().with_verdict(true);
    Series::new("dyck", &dyck(), family, Options::default().with_engine(engine))
}

fn untimed() -> Protocol {
    Protocol::default().with_runs(0)
}

fn rows(series: &Series, sizes: &[usize], protocol: Protocol) -> Vec<Row> {
    series.run(sizes.iter().copied(), protocol).collect::<Result<_, _>>().unwrap()
}
