//! What the criterion benchmarks share. Run one with `cargo bench --bench NAME`.

use std::path::{Path, PathBuf};

/// The repository's root.
pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The bytes of a public file, from the folder that `CHARTWRIGHT_CORPUS` names.
/// If it is missing, says so, and the caller skips its benchmark.
pub fn corpus(name: &str) -> Option<Vec<u8>> {
    let folder = std::env::var_os("CHARTWRIGHT_CORPUS").map(PathBuf::from);
    let path = Path::new(ROOT).join(folder.unwrap_or("../shared/corpus".into())).join(name);
    std::fs::read(&path).inspect_err(|error| eprintln!("skipped: {}: {error}", path.display())).ok()
}
