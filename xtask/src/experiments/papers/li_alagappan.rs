//! Li and Alagappan's Figures 3 and 4, and the same with members in place of random strings.

use super::as_printed::{self, Slips};
use super::prelude::*;

/// The grammars that the paper calls unambiguous.
const CALLED_UNAMBIGUOUS: &[usize] = &[1, 3, 4, 5, 6, 7, 9, 10];
/// Those of them that have long members.
const INFINITE: &[usize] = &[3, 6, 7, 9, 10];

pub fn paper() -> Paper {
    let experiments = vec![by_grammar(), by_length(), on_members(), listings()];
    let title = "A Comparison of CYK and Earley Parsing Algorithms";
    Paper { name: "li-alagappan", authors: "Li and Alagappan", title, experiments }
}

/// The paper takes one string of each length. The mean of five depends less on luck.
fn random() -> Family {
    Family::random().with_count(5)
}

/// G1 to G10, each on words of one length.
fn on_all_grammars(
    experiment: Experiment,
    length: usize,
    families: impl IntoIterator<Item = Family>,
) -> Experiment {
    let work = move |number| (fixture(&format!("g{number}")), length);
    let experiment = experiment.on_grammars(&format!("length {length}"), work, families);
    experiment.sizes(always(1..=10)).against(Size).budgets([2.0, 10.0, 120.0])
}

fn by_grammar() -> Experiment {
    let experiment = Experiment::new("li-alagappan-grammars", "G1 to G10 on random strings");
    [20, 50, 80]
        .into_iter()
        .fold(experiment, |experiment, length| on_all_grammars(experiment, length, [random()]))
        .engines([CnfLike, Earley])
        .figure(
            Figure::new("Figure 3a", Time, "G1 to G10, random strings of 20 symbols")
                .of("length 20"),
        )
        .figure(
            Figure::new("Figure 3b", Time, "G1 to G10, random strings of 80 symbols")
                .of("length 80"),
        )
        .figure(
            Figure::new("Figure 4a", TableBytes, "G1 to G10, random strings of 50 symbols")
                .of("length 50"),
        )
        .claim(
            "On random strings Earley is faster than CYK on every grammar but G2 and G8.",
            less_on_grammars(
                CALLED_UNAMBIGUOUS,
                Time,
                "earley & length 20 | length 80",
                "cnf-like & length 20 | length 80",
            ),
        )
        .claim(
            "On G2 CYK is faster.",
            less_on_grammars(
                &[2],
                Time,
                "cnf-like & length 20 | length 80",
                "earley & length 20 | length 80",
            ),
        )
        .claim(
            "On random strings Earley takes less space on every grammar but G2 and G8.",
            less_on_grammars(
                CALLED_UNAMBIGUOUS,
                TableBytes,
                "earley & length 50",
                "cnf-like & length 50",
            ),
        )
        .error(
            "Only G2 and G8 are ambiguous.",
            all(["g7", "g9", "g10"].map(|name| unambiguous(name, "abc"))),
        )
}

fn by_length() -> Experiment {
    Experiment::new("li-alagappan-lengths", "G4 and G8 on random strings of 10 to 100 symbols")
        .on("g4", [random()])
        .on("g8", [random()])
        .engines([CnfLike, Earley])
        .sizes(always(even(10, 100)))
        .budgets([2.0, 10.0, 120.0])
        .figure(Figure::new("Figure 3c", Time, "G4 on random strings").of("g4"))
        .figure(Figure::new("Figure 3d", Time, "G8 on random strings").of("g8"))
        .figure(Figure::new("Figure 4b", TableBytes, "G4 on random strings").of("g4"))
        .figure(Figure::new("Figure 4c", TableBytes, "G8 on random strings").of("g8"))
        .claim(
            "On G4 Earley is much faster than CYK.",
            far_less(Time, "earley & g4", "cnf-like & g4"),
        )
        .claim(
            "On the ambiguous G8 it is much faster too.",
            far_less(Time, "earley & g8", "cnf-like & g8"),
        )
        .claim("Earley's cost on G4 is linear at most.", grows(Steps, "earley & g4", AtMost(1)))
        .claim("So is its cost on G8.", grows(Steps, "earley & g8", AtMost(1)))
        .claim(
            "On G4 Earley takes much less space.",
            far_less(TableBytes, "earley & g4", "cnf-like & g4"),
        )
        .claim("On G8 the two take about the same space.", alike(TableBytes, "g8"))
        .claim("CYK takes O(n²) space.", grows(TableBytes, "cnf-like", AtMost(2)))
        .error("Earley takes O(n) space.", grows(TableBytes, "earley & g8", AtMost(1)))
        .error(
            "On G8 the space of CYK is proportional to the length.",
            grows(TableBytes, "cnf-like & g8", Power(1)),
        )
}

fn on_members() -> Experiment {
    let experiment =
        Experiment::new("li-alagappan-members", "Added: members as well as random strings");
    on_all_grammars(experiment, 80, [Family::members().with_count(3), random()])
        .engines([CnfLike, Earley])
        .figure(Figure::new("time", Time, "Members and random strings of about 80 symbols"))
        .figure(Figure::new("space", TableBytes, "Members and random strings of about 80 symbols"))
        .error(
            "Random strings are a fair test: they cost Earley no less than members do.",
            less_on_grammars(INFINITE, Steps, "earley & members", "earley & random"),
        )
        .claim(
            "Earley is always faster on the grammars called unambiguous; here on members.",
            less_on_grammars(INFINITE, Time, "earley & members", "cnf-like & members"),
        )
        .claim(
            "Earley always takes less space on them; here on members.",
            less_on_grammars(INFINITE, TableBytes, "earley & members", "cnf-like & members"),
        )
}

fn listings() -> Experiment {
    Experiment::new("li-alagappan-listings", "The algorithms, run as printed")
        .error(
            "The CYK of section 3.2, which has no step for unit rules, decides G4.",
            runs_correctly(fixture("g4"), "ab", |grammar, word| {
                as_printed::bottom_up(grammar, word, Slips::NONE)
            }),
        )
        .error(
            "Algorithm 1 decides any grammar; here `S -> A A a`, `A -> b | ε`.",
            runs_correctly(parsed("S -> A A 'a'\nA -> 'b' | ε"), "ab", as_printed::earley),
        )
}
