//! Sang's Figures 1 to 7. The paper's listings are the exhaustive variants. The usual top-down runs
//! beside them, for the paper's text describes curves that only that one has.

use chartwright_engines::Options;

use super::prelude::*;

const TOP_DOWN: &str = "top-down (exhaustive)";
const BOTTOM_UP: &str = "bottom-up (exhaustive)";
const BOTH: &str = "top-down (exhaustive) | bottom-up (exhaustive)";

pub fn paper() -> Paper {
    let experiments = vec![on_nested(), on_flat(), on_bad_start(), on_stupid(), on_abc()];
    Paper { name: "sang", authors: "Sang", title: "Efficient Algorithms, Step 4", experiments }
}

/// The paper's sizes are lost with its figures. The small ones are those that naive can reach.
fn experiment(name: &'static str, title: &'static str) -> Experiment {
    let exhaustive = |engine| Options::default().with_engine(engine).with_exhaustive(true);
    let sizes =
        [even(20, 160), even(25, 300), even(50, 1000)].map(|large| [even(4, 16), large].concat());
    Experiment::new(name, title)
        .engines([Naive, TopDown, BottomUp].map(exhaustive))
        .engines([TopDown])
        .sizes(sizes)
}

fn on_nested() -> Experiment {
    experiment("sang-nested", "Nested brackets")
        .on("dyck", [nested()])
        .untimed()
        .figure(Figure::new("Figure 1", Steps, "Nested brackets, ((…))"))
        .claim(
            "Naive takes exponentially many steps in the worst case.",
            grows(Steps, "naive", Exponential),
        )
        .claim("Top-down and bottom-up are at most cubic.", grows(Steps, BOTH, AtMost(3)))
        .claim("On `((…))` top-down does less work than bottom-up.", fewer_splits())
}

fn on_flat() -> Experiment {
    experiment("sang-flat", "Flat brackets")
        .on("dyck", [flat()])
        .figure(Figure::new("Figure 2", Steps, "Flat brackets, ()()…"))
        .figure(Figure::new("Figure 3", Time, "Flat brackets, ()()…"))
        .claim("On `()()…` naive is linear.", grows(Steps, "naive", Power(1)))
        .claim("On `()()…` top-down is linear.", grows(Steps, TOP_DOWN, Power(1)))
        .addition(
            "It is if, unlike in the listing, it skips the right part when the left one fails.",
            grows(Steps, "top-down", Power(1)),
        )
        .error("On `()()…` bottom-up is quadratic.", grows(Steps, BOTTOM_UP, Power(2)))
        .claim("On `()()…` naive is faster than top-down.", less(Time, "naive", TOP_DOWN))
}

fn on_bad_start() -> Experiment {
    experiment("sang-bad-start", "A bad first symbol")
        .on("dyck", [bad_start(), nested()])
        .untimed()
        .figure(Figure::new("Figure 4", Steps, "A bad first symbol, )()()…").of("bad start"))
        .claim(
            "`)()()…` takes naive and top-down fewer steps than `((…))`.",
            less(
                Steps,
                "bad start & naive | top-down (exhaustive)",
                "nested & naive | top-down (exhaustive)",
            ),
        )
        .claim(
            "On `)()()…` top-down is not linear.",
            grows(Steps, "bad start & top-down (exhaustive)", Above(1)),
        )
}

fn on_stupid() -> Experiment {
    experiment("sang-stupid", "The grammar with an empty language")
        .on("stupid", [non_member("aa…a", "{a}")])
        .untimed()
        .figure(Figure::new("Figure 5", Steps, "The empty language, on aa…a"))
        .claim("On the empty language naive is exponential.", grows(Steps, "naive", Exponential))
        .claim("There top-down does less work than bottom-up.", fewer_splits())
}

fn on_abc() -> Experiment {
    Experiment::new("sang-abc", "A linear grammar, by both routes")
        .on("abc", [member("aa…b…cc", "{a}b{c}"), Family::non_members().with_count(3)])
        .engines([LinearBottomUp])
        .engines([Options::default().with_engine(BottomUp).with_exhaustive(true)])
        .sizes([even(15, 120), even(25, 300), even(50, 1000)])
        .untimed()
        .figure(Figure::new("Figure 6", Steps, "The abc grammar on members, aa…b…cc").of("aa…b…cc"))
        .figure(
            Figure::new("Figure 7", Steps, "The abc grammar on random non-members")
                .of("non-members"),
        )
        .claim(
            "CYK adapted to linear grammars is quadratic.",
            grows(Steps, "linear-bottom-up", Power(2)),
        )
        .claim("The route through CNF is cubic.", grows(Steps, BOTTOM_UP, Power(3)))
        .error(
            "The abc grammar generates aᵏbˡcᵏ.",
            all([decides("abc", "ababcc", false), decides("abc", "abbbc", true)]),
        )
}

/// The two counters differ in kind: top-down makes two calls where bottom-up tries one split.
fn fewer_splits() -> Check {
    Box::new(|data| {
        let (top_down, bottom_up) = (data.select(TOP_DOWN)?[0], data.select(BOTTOM_UP)?[0]);
        let steps =
            |size| Some((size, top_down.value(size, Steps)?, bottom_up.value(size, Steps)?));
        let Some((size, calls, splits)) =
            top_down.rows.iter().rev().find_map(|row| steps(row.size()))
        else {
            return Ok(Finding::new(Verdict::Undecided, "no size in common"));
        };
        let tried = (calls - 1.0) / 2.0;
        let [lower, higher] = [tried, splits].map(|count| Steps.format(count));
        let text =
            format!("splits tried at n = {size}: top-down {lower} against bottom-up {higher}");
        Ok(Finding::certain(tried < splits, text))
    })
}
