//! Kolling's two tables of counters, and their graphs.

use super::prelude::*;

const NAIVE: &[(usize, u64)] =
    &[(2, 6), (4, 33), (6, 212), (8, 1295), (10, 7666), (20, 51_863_993)];
const TOP_DOWN: &[(usize, u64)] = &[(2, 6), (4, 28), (6, 84), (8, 190), (10, 362), (20, 2772)];

pub fn paper() -> Paper {
    let title = "Runtime analysis of the Java implementation of the CYK-algorithm";
    Paper { name: "kolling", authors: "Kolling", title, experiments: vec![brackets(), stupid()] }
}

fn brackets() -> Experiment {
    Experiment::new("kolling-brackets", "Nested brackets")
        .on("dyck", [nested()])
        .engines([Naive, TopDown, BottomUp])
        .sizes(always([2, 4, 6, 8, 10, 20, 40]))
        .budgets([3.0, 12.0, 120.0])
        .table(CykTable { label: "Figure 1", fixture: "dyck", engine: BottomUp, word: "((()))" })
        .figure(Figure::new("Table 1", Steps, "Nested brackets: the counters").with_numbers())
        .figure(Figure::new("Table 1, times", Time, "Nested brackets: the times").with_numbers())
        .claim("On `((…))` naive makes 6, 33, 212, 1,295, 7,666 and 51,863,993 calls.", counts("naive", NAIVE))
        .claim("There top-down makes 6, 28, 84, 190, 362 and 2,772 calls.", counts("top-down", TOP_DOWN))
        .error("At n = 40 top-down makes 21,743 calls.", counts("top-down", &[(40, 21_743)]))
        .error("Naive is in O(n²).", grows(Steps, "naive", AtMost(2)))
        .error("Top-down is in O(n²).", grows(Steps, "top-down", AtMost(2)))
        .error(
            "The top-down listing, which stores no result and so is naive, gave the 28, 84 and 190 calls.",
            counts("naive", &TOP_DOWN[1..4]),
        )
        .claim("Bottom-up is in O(n³).", grows(Steps, "bottom-up", AtMost(3)))
        .error(
            "Bottom-up rejects `(())`, and its counter is 0, 84 and 360 at n = 2, 4 and 6.",
            all([decides("dyck", "(())", false), counts("bottom-up", &[(2, 0), (4, 84), (6, 360)])]),
        )
        .claim(
            "By their counters top-down is best, then bottom-up, then naive.",
            all([less(Steps, "top-down", "bottom-up"), less(Steps, "bottom-up", "naive")]),
        )
}

fn stupid() -> Experiment {
    Experiment::new("kolling-stupid", "The grammar with an empty language")
        .on("stupid", [non_member("aa…a", "{a}")])
        .engines([Naive, TopDown, BottomUp])
        .sizes(always([4, 8, 16]))
        .budgets([1.0, 5.0, 120.0])
        .figure(Figure::new("Table 2", Steps, "The empty language: the counters").with_numbers())
        .figure(Figure::new("Table 2, times", Time, "The empty language: the times").with_numbers())
        .claim(
            "On the empty language naive makes 33, 1,596 and 3,524,577 calls.",
            counts("naive", &[(4, 33), (8, 1596), (16, 3_524_577)]),
        )
        .claim(
            "There top-down makes 27, 197 and 1,481 calls.",
            counts("top-down", &[(4, 27), (8, 197), (16, 1481)]),
        )
}
