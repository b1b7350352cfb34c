//! The test that holds each fixture against its snapshot.

use std::fs;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};

use super::render::render;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../fixtures");
const SNAPSHOTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots");

/// The extensions of the files in fixtures/ that hold inputs or notes, and no grammar.
const NO_GRAMMAR: &[&str] = &["txt", "json", "csv", "md"];

#[test]
fn every_fixture_matches_its_snapshot() {
    let mut fixtures = files(Path::new(FIXTURES));
    fixtures
        .retain(|path| !NO_GRAMMAR.iter().any(|other| path.extension() == Some(other.as_ref())));
    assert!(!fixtures.is_empty());

    let differs = |fixture: &&PathBuf| catch_unwind(|| check(fixture)).is_err();
    let mut wrong: Vec<_> = fixtures.iter().filter(differs).cloned().collect();
    let expected: Vec<_> = fixtures.iter().map(|path| path.with_added_extension("snap")).collect();
    for stale in files(Path::new(SNAPSHOTS)).into_iter().filter(|path| !expected.contains(path)) {
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            fs::remove_file(Path::new(SNAPSHOTS).join(stale)).unwrap();
        } else if stale.extension() == Some("snap".as_ref()) {
            wrong.push(stale);
        }
    }
    assert!(
        wrong.is_empty(),
        "changed, new or gone: {wrong:?}\nIf that is right, run `cargo xtask snapshots --accept`."
    );
}

fn check(fixture: &Path) {
    let bytes = fs::read(Path::new(FIXTURES).join(fixture)).unwrap();
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(Path::new(SNAPSHOTS).join(fixture.parent().unwrap()));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let name = fixture.file_name().unwrap().to_str().unwrap();
    settings.bind(|| {
        insta::assert_snapshot!(name, render(name, &bytes, fixture.starts_with("papers")));
    });
}

/// The files in `root` and its folders, sorted, with paths from `root`. Hidden ones are left out.
fn files(root: &Path) -> Vec<PathBuf> {
    let (mut files, mut todo) = (Vec::new(), vec![root.to_owned()]);
    while let Some(path) = todo.pop() {
        if path.is_file() {
            files.push(path.strip_prefix(root).unwrap().to_owned());
        }
        let entries = fs::read_dir(path).into_iter().flatten().map(Result::unwrap);
        let entries = entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
        todo.extend(entries.map(|entry| entry.path()));
    }
    files.sort();
    files
}
