use chartwright_engines::Engine::{BottomUp, Naive, TopDown};
use chartwright_harness::Quantity::Steps;
use chartwright_harness::{Fit, Protocol};

use super::super::experiment::Experiment;
use super::super::papers::nested;
use super::Law::*;
use super::Verdict::*;
use super::*;

/// The verdicts on nested brackets of these sizes.
fn verdicts<const N: usize>(sizes: &[usize], checks: [Check; N]) -> [Verdict; N] {
    let experiment =
        Experiment::new("", "").on("dyck", [nested()]).engines([Naive, TopDown, BottomUp]);
    let all = experiment.series();
    let rows =
        all.iter().flat_map(|series| series.run(sizes.to_vec(), Protocol::default().with_runs(0)));
    let rows: Vec<_> = rows.map(Result::unwrap).collect();
    checks.map(|check| check(&Data::new(&experiment, &rows)).unwrap().verdict)
}

#[test]
fn growth_is_judged_from_the_rows() {
    let checks = || {
        [
            grows(Steps, "naive", Exponential),
            grows(Steps, "", AtMost(3)),
            grows(Steps, "top-down", Power(2)),
        ]
    };
    assert_eq!(verdicts(&[8, 10, 12, 14], checks()), [Holds, Fails, Fails]);
    assert_eq!(verdicts(&[8, 10], checks()), [Undecided; 3]);
}

#[test]
fn an_exponent_between_two_powers_or_in_doubt_decides_nothing() {
    let fit = |law: fn(f64) -> f64| Fit::of((1..=6).map(f64::from).map(|n| (n, law(n)))).unwrap();
    assert_eq!([Power(2), Power(3)].map(|law| law.judge(fit(|n| n.powf(2.4)))), [Undecided, Fails]);
    assert_eq!(Power(1).judge(fit(|n| if n == 4.0 { 40.0 } else { n })), Undecided);
}

#[test]
fn comparisons_are_judged_from_the_rows() {
    let checks = [
        less(Steps, "top-down", "bottom-up"),
        far_less(Steps, "top-down", "bottom-up"),
        alike(Steps, "top-down | bottom-up"),
        counts("naive", &[(10, 7666)]),
        counts("naive", &[(10, 7667)]),
        counts("naive", &[(10, 7666), (12, 1)]),
    ];
    assert_eq!(verdicts(&[10], checks), [Holds, Fails, Holds, Holds, Fails, Undecided]);
}
