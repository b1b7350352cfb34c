use crate::run::run;

const DYCK: &str = "fixtures/papers/dyck.cfg";

fn measure(options: &str) -> crate::run::Outcome {
    run(&["measure", DYCK].into_iter().chain(options.split(' ')).collect::<Vec<_>>())
}

#[test]
fn counts_the_steps_that_kolling_prints() {
    let outcome = measure("--engine top-down --pattern {(}{)} --sizes 2..10+2,20 --runs 0 --json");
    let steps: Vec<_> = outcome.records().iter().map(|row| row["steps"].clone()).collect();
    assert_eq!(steps, [6, 28, 84, 190, 362, 2772]);
}

#[test]
fn writes_a_table_a_csv_file_and_a_plot() {
    let folder = tempfile::tempdir().unwrap();
    let [csv, plot] = ["a.csv", "a.svg"].map(|name| folder.path().join(name).display().to_string());
    let outcome = run(&["measure", DYCK, "--sizes", "4..16", "--csv", &csv, "--plot", &plot]);
    assert_eq!((outcome.status, outcome.out.matches("growth").count()), (0, 3), "{outcome:?}");
    let rows = chartwright_harness::from_csv(&std::fs::read_to_string(csv).unwrap()).unwrap();
    assert_eq!(rows.len(), 9);
    assert!(rows.iter().all(|row| row.value(chartwright_harness::Quantity::PeakHeap) > Some(0.0)));
    assert!(std::fs::read_to_string(plot).unwrap().contains("earley, members"));
}

#[test]
fn a_budget_ends_a_series_and_says_so() {
    let outcome = measure("--engine naive --pattern {(}{)} --sizes 2,100,200 --budget 0.5 --json");
    let outcomes: Vec<_> = outcome.records().iter().map(|row| row["outcome"].clone()).collect();
    assert_eq!(outcomes, ["measured", "out-of-time"]);
}

#[test]
fn all_passes_over_an_engine_that_a_name_insists_on() {
    let outcome = measure("--engine all --sizes 4 --runs 0 --json");
    assert_eq!(outcome.records().len(), 10);
    assert!(outcome.err.contains("linear-top-down"));
    assert_eq!(measure("--engine linear-top-down").status, 2);
}

#[test]
fn bad_options_name_their_fault() {
    for (options, message) in [
        ("--pattern {(", "column 1"),
        ("--pattern ()", "nothing repeats"),
        ("--sizes 9..3", "must rise"),
        ("--sizes 1..999999+1", "limit"),
        ("--sizes 1", "no input"),
        ("--sizes 99999999999", "--max-memory"),
        ("--csv no/such/folder.csv", "no folder"),
    ] {
        let outcome = measure(options);
        assert!(outcome.status == 2 && outcome.err.contains(message), "{options}: {outcome:?}");
    }
}
