//! Müller's Figures 2 to 9, and the experiments that the paper plans and does not run.

use super::as_printed::{self, Slips};
use super::prelude::*;

pub fn paper() -> Paper {
    let experiments = vec![
        dyck_bottom_up(),
        dyck_slow(),
        dyck_fast(),
        reversed(),
        ends_in_a(),
        starts_in_a(),
        starts_top_down(),
        blocks(),
        equal_numbers(),
        abc(),
        finite(),
        listings(),
    ];
    Paper { name: "mueller", authors: "Müller", title: "Cocke-Younger-Kasami", experiments }
}

/// Sizes up to `quick`, `default` and the paper's `full`, which takes hours for a cubic series.
fn experiment(
    name: &'static str,
    title: &'static str,
    [quick, default, full]: [usize; 3],
) -> Experiment {
    let sizes = [even(quick / 6, quick), even(default / 10, default), even(100, full)];
    Experiment::new(name, title).sizes(sizes).budgets([0.3, 5.0, 6.0 * 3600.0])
}

fn dyck_bottom_up() -> Experiment {
    experiment("mueller-bottom-up", "Bottom-up on four families of brackets", [120, 400, 5000])
        .on("dyck", [nested(), flat(), bad_start(), bad_end()])
        .engines([BottomUp])
        .figure(Figure::new("Figure 2", Time, "Bottom-up on brackets"))
        .claim("Bottom-up is cubic on all four families.", grows(Steps, "", Power(3)))
        .claim("Bottom-up takes about the same time on all four.", alike(Time, ""))
        .claim(
            "Bottom-up is a little faster on `((…))` than on `()()…`.",
            less(Time, "nested", "flat"),
        )
}

fn dyck_slow() -> Experiment {
    experiment("mueller-top-down-slow", "Top-down's slow cases", [96, 300, 2500])
        .on("dyck", [nested(), bad_end()])
        .engines([TopDown, BottomUp])
        .figure(Figure::new("Figure 3", Time, "Top-down on its slow cases").of("top-down"))
        .claim("Top-down is at most cubic.", grows(Steps, "top-down", AtMost(3)))
        .claim(
            "On `((…))` and `()…()(` top-down is slower than bottom-up.",
            less(Time, "bottom-up", "top-down"),
        )
}

fn dyck_fast() -> Experiment {
    experiment("mueller-top-down-fast", "Top-down's fast cases", [600, 3000, 10_000])
        .on("dyck", [flat(), bad_start()])
        .engines([TopDown])
        .figure(Figure::new("Figure 4", Time, "Top-down on its fast cases"))
        .addition("On `()()…` top-down makes linearly many calls.", grows(Steps, "flat", Power(1)))
        .addition("On `)()()…` it makes quadratically many.", grows(Steps, "bad start", Power(2)))
}

fn reversed() -> Experiment {
    experiment(
        "mueller-order",
        "The order of the rules, and the place of the error",
        [96, 300, 2500],
    )
    .on("dyck", [flat(), nested(), bad_start(), bad_end()])
    .on("dyck-reversed", [flat()])
    .engines([TopDown, BottomUp])
    .figure(Figure::new("Figure 5", Time, "The rules of S in both orders, on ()()…").of("flat"))
    .claim(
        "Top-down is much faster on `()()…` than on `((…))`.",
        far_less(Time, "top-down & dyck & flat", "top-down & nested"),
    )
    .claim(
        "Top-down finds an error at the start sooner than one at the end.",
        less(Time, "top-down & bad start", "top-down & bad end"),
    )
    .claim(
        "On `()()…` and `)()()…` top-down is much faster than bottom-up.",
        far_less(Time, "top-down & dyck & flat | bad start", "bottom-up & dyck & flat | bad start"),
    )
    .claim(
        "With the rules of S reversed, top-down is much slower on `()()…`.",
        far_less(Time, "top-down & dyck & flat", "top-down & dyck-reversed"),
    )
    .claim("The order of the rules hardly matters to bottom-up.", alike(Time, "bottom-up & flat"))
}

fn ends_in_a() -> Experiment {
    experiment("mueller-ends-in-a", "Words that end in a", [96, 300, 2500])
        .on("ends-in-a", [non_member("ab…ab", "{ab}"), member("ba…ba", "{ba}")])
        .on("starts-in-a", [member("ab…ab", "{ab}"), non_member("ba…ba", "{ba}")])
        .engines([TopDown, BottomUp])
        .figure(Figure::new("Figure 6", Time, "Words that end in a").of("ends-in-a"))
        .claim(
            "Both algorithms are faster for “starts in a” than for “ends in a”.",
            less(Time, "starts-in-a", "ends-in-a"),
        )
        .claim(
            "For “ends in a” top-down is faster on members than on non-members.",
            less(Steps, "top-down & ends-in-a & ba…ba", "top-down & ends-in-a & ab…ab"),
        )
        .error(
            "The two grammars have all words that start, or end, in a.",
            all([decides("starts-in-a", "a", true), decides("ends-in-a", "a", true)]),
        )
}

fn starts_in_a() -> Experiment {
    experiment("mueller-starts-bottom-up", "Words that start in a, bottom-up", [144, 500, 2500])
        .on("starts-in-a", [member("ab…ab", "{ab}"), non_member("ba…ba", "{ba}")])
        .engines([BottomUp])
        .figure(Figure::new("Figure 7", Time, "Words that start in a, bottom-up"))
        .claim("For “starts in a” bottom-up takes the same time on both families.", alike(Time, ""))
        .claim(
            "There its counter lies between n² and n³.",
            all([grows(Steps, "", Above(2)), below_the_cube()]),
        )
}

fn below_the_cube() -> Check {
    Box::new(|data| {
        let points = data
            .lines
            .iter()
            .flat_map(|line| &line.rows)
            .filter_map(|row| row.point(Length, Steps));
        Ok(match points.map(|(length, steps)| steps / length.powi(3)).reduce(f64::max) {
            Some(share) => Finding::certain(share < 1.0, format!("at most {share:.2} n³")),
            None => Finding::new(Verdict::Undecided, "nothing was measured"),
        })
    })
}

fn starts_top_down() -> Experiment {
    experiment("mueller-starts-top-down", "Words that start in a, top-down", [600, 3000, 5000])
        .on("starts-in-a", [member("ab…ab", "{ab}"), non_member("ba…ba", "{ba}")])
        .engines([TopDown])
        .figure(Figure::new("Figure 8", Time, "Words that start in a, top-down"))
        .figure(Figure::new("Figure 9", Steps, "Words that start in a: top-down's calls"))
        .claim("For “starts in a” top-down makes Θ(n) calls.", grows(Steps, "", Power(1)))
}

fn blocks() -> Experiment {
    let families = |starts: bool| {
        [("aa…bb", "{a}{b}", starts), ("bb…aa", "{b}{a}", !starts), ("ab…bb", "a{b}", starts)]
            .map(|(name, pattern, verdict)| member(name, pattern).with_verdict(verdict))
    };
    experiment("mueller-blocks", "Only planned: aa…bb, bb…aa and ab…bb", [96, 300, 2500])
        .on("starts-in-a", families(true))
        .on("ends-in-a", families(false))
        .engines([BottomUp, TopDown])
        .figure(
            Figure::new("starts", Time, "Blocks of letters, for “starts in a”").of("starts-in-a"),
        )
        .figure(Figure::new("ends", Time, "Blocks of letters, for “ends in a”").of("ends-in-a"))
        .claim(
            "For “starts in a” bottom-up takes much the same time on `aa…bb` and `bb…aa`.",
            alike(Time, "bottom-up & starts-in-a & aa…bb | bb…aa"),
        )
        .claim(
            "On those two it is slower for “ends in a”.",
            less(
                Time,
                "bottom-up & starts-in-a & aa…bb | bb…aa",
                "bottom-up & ends-in-a & aa…bb | bb…aa",
            ),
        )
        .claim(
            "For “ends in a” it takes still more steps on `ab…bb`.",
            less(Steps, "bottom-up & ends-in-a & aa…bb", "bottom-up & ends-in-a & ab…bb"),
        )
        .claim(
            "For “starts in a” it takes a similar time on `ab…bb`.",
            alike(Time, "bottom-up & starts-in-a & aa…bb | ab…bb"),
        )
}

fn equal_numbers() -> Experiment {
    let members = [member("nested", "{a}{b}"), member("flat", "{ab}")];
    let non_members = [non_member("nested, then a", "{a}{b}a"), non_member("bad end", "{ab}a")];
    experiment(
        "mueller-equal-numbers",
        "Only planned: as many a as b (nested is aa…bb, flat is ab…ab, bad end is ab…aba)",
        [72, 240, 2500],
    )
    .on("equal-numbers", members.into_iter().chain(non_members))
    .on("dyck", [nested(), flat(), bad_end()])
    .engines([BottomUp, TopDown])
    .figure(
        Figure::new("bottom-up", Time, "As many a as b, bottom-up").of("equal-numbers & bottom-up"),
    )
    .figure(
        Figure::new("top-down", Time, "As many a as b, top-down").of("equal-numbers & top-down"),
    )
    .claim(
        "On `aa…bb` and `ab…ab` the times are like those on nested and flat brackets.",
        all(["bottom-up & nested", "bottom-up & flat", "top-down & nested", "top-down & flat"]
            .map(|it| alike(Time, it))),
    )
    .claim(
        "Non-members take more steps than with brackets.",
        less(Steps, "dyck & bad end", "equal-numbers & bad end"),
    )
}

fn abc() -> Experiment {
    let members = [member("aa…b…cc", "{a}b{c}"), member("abab…b…cc", "{ab}b{c}")];
    let non_members =
        [("a more", "a{ab}b{c}"), ("c more", "{ab}b{c}c")].map(|(name, it)| non_member(name, it));
    let figure = |label, title, selector| Figure::new(label, Time, title).of(selector);
    experiment(
        "mueller-abc",
        "Only planned: the abc grammar by both routes, in both directions",
        [96, 300, 2500],
    )
    .on("abc", members.into_iter().chain(non_members))
    .engines([BottomUp, LinearBottomUp, TopDown, LinearTopDown])
    .figure(figure("bottom-up", "The abc grammar, bottom-up", "bottom-up | linear-bottom-up"))
    .figure(figure("top-down", "The abc grammar, top-down", "top-down | linear-top-down"))
    .claim(
        "The linear bottom-up beats the route through CNF.",
        less(Time, "linear-bottom-up", "bottom-up"),
    )
    .claim(
        "The linear top-down beats the route through CNF.",
        less(Time, "linear-top-down", "top-down"),
    )
}

fn finite() -> Experiment {
    experiment("mueller-finite", "Only planned: a finite language", [96, 300, 2500])
        .on("finite", [non_member("ab…ab", "{ab}")])
        .engines([BottomUp, TopDown])
        .figure(Figure::new("steps", Steps, "A finite language, on words too long for it"))
        .addition(
            "Bottom-up stays cubic on words far longer than any member.",
            grows(Steps, "bottom-up", Power(3)),
        )
        .addition("There top-down takes far fewer steps.", far_less(Steps, "top-down", "bottom-up"))
}

fn listings() -> Experiment {
    let linear = || parsed("S -> 'a' B\nB -> 'a' B | 'b' B | 'a' | 'b'");
    let with = |slips| move |grammar: &_, word: &_| as_printed::bottom_up(grammar, word, slips);
    Experiment::new("mueller-listings", "The listings, run as printed")
        .error(
            "Algorithms 3 and 5 are right to return a table entry when it is empty.",
            runs_correctly(fixture("dyck"), "()", |grammar, word| {
                as_printed::top_down(grammar, word, true)
            }),
        )
        .error(
            "With that test mended, their mix of end positions and lengths is right.",
            runs_correctly(fixture("dyck"), "()", |grammar, word| {
                as_printed::top_down(grammar, word, false)
            }),
        )
        .error(
            "In Algorithms 2 and 4, `break loop` may leave the loop over the rules.",
            all([fixture("starts-in-a"), linear()]
                .map(|it| runs_correctly(it, "ab", with(Slips::LEAVES_RULES)))),
        )
        .error(
            "Algorithm 4 is right to compare a last terminal with `s[i+j]`.",
            runs_correctly(fixture("abc"), "abc", with(Slips::OVERSHOOTS)),
        )
}
