//! `chartwright check`.

use crate::run::run;

#[test]
fn results_keep_the_order_of_the_words() {
    let outcome = run(&["check", "-e", "S -> aSb | ε", "--json", "ab", "aab", ""]);
    let members: Vec<_> = outcome.records().iter().map(|record| record["member"] == true).collect();
    assert_eq!((outcome.status, members), (1, vec![true, false, true]));
}
