use std::time::Duration;

use chartwright_harness::{Fit, Quantity, Timing};

fn fit(law: fn(f64) -> f64) -> Fit {
    Fit::of((1..=10).map(|step| f64::from(step * 4)).map(|n| (n, law(n)))).unwrap()
}

#[test]
fn finds_exponents_and_bases() {
    assert_eq!(fit(|_| 7.0).to_string(), "n^0.0");
    assert_eq!(fit(|n| n * n + 5.0).to_string(), "n^2.0");
    assert_eq!(fit(|n| n.powi(6)).to_string(), "n^6.0");
    assert_eq!(fit(|n| 3.0 * 1.6f64.powf(n)).to_string(), "1.60^n");
}

#[test]
fn a_fixed_cost_does_not_make_a_cubic_exponential() {
    assert!(fit(|n| n.powi(3) + 20_000.0).exponent().is_some());
}

#[test]
fn scatter_shows_in_the_error() {
    assert!(fit(|n| n).error() < 1e-9);
    assert!(fit(|n| if n % 8.0 == 0.0 { n } else { 3.0 * n }).error() > 0.5);
}

#[test]
fn needs_three_sizes() {
    assert_eq!(Fit::of([(1.0, 1.0), (2.0, 2.0), (2.0, 3.0), (3.0, 0.0), (4.0, f64::NAN)]), None);
}

#[test]
fn the_mean_of_ten_runs_is_that_of_the_middle_eight() {
    let timing =
        Timing::of([1, 10, 10, 10, 10, 20, 20, 20, 20, 900].map(Duration::from_secs)).unwrap();
    let figures = [timing.mean(), timing.median(), timing.fastest(), timing.slowest()];
    assert_eq!(figures.map(|time| time.as_secs()), [15, 15, 1, 900]);
    assert_eq!(Timing::of([2, 4].map(Duration::from_secs)).unwrap().mean().as_secs(), 3);
}

#[test]
fn rounding_moves_on_to_the_next_unit() {
    assert_eq!(
        [0.0009999, 0.000999, 0.0].map(|it| Quantity::Time.format(it)),
        ["1 ms", "999 µs", "0"]
    );
}
