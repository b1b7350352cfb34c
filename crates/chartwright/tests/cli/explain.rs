//! `chartwright explain`.

use crate::run::run;

#[test]
fn writes_a_page_with_the_lints_for_a_non_member_too() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("page.html");
    let outcome = run(&["explain", "-e", "S -> 'a' | Lost", "aa", "-o", path.to_str().unwrap()]);
    assert_eq!((outcome.status, outcome.out.as_str()), (1, ""), "{}", outcome.err);
    let page = std::fs::read_to_string(path).unwrap();
    let lints = page.split(r#"<ul class="lints">"#).nth(1).unwrap().split("</ul>").next().unwrap();
    assert_eq!((lints.matches("<li>").count(), lints.contains("Lost")), (1, true), "{lints}");
}

#[test]
fn without_a_path_the_page_goes_to_standard_output() {
    let outcome = run(&["explain", "fixtures/palindromes.cfg", "aba"]);
    assert_eq!(outcome.status, 0);
    assert!(outcome.out.starts_with("<!DOCTYPE html>") && !outcome.out.contains("fixtures/"));
}

#[test]
fn a_long_word_or_a_second_word_is_refused_and_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let (path, long) = (folder.path().join("page.html"), "a".repeat(65));
    for (words, cause) in [(&[&long[..]][..], "limit is 64"), (&["a", "b"], "one word")] {
        let args = ["explain", "fixtures/palindromes.cfg", "-o", path.to_str().unwrap()];
        let outcome = run(&[&args, words].concat());
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{}", outcome.err);
        assert!(!path.exists());
    }
}
