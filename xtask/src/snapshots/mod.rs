//! `cargo xtask snapshots`. The check itself is a test, so that `cargo test` runs it too.

use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::Args;

#[cfg(test)]
mod check;
#[cfg(test)]
mod render;

/// Check every fixture under every form, step and textbook against xtask/snapshots
#[derive(Debug, Args)]
pub struct Snapshots {
    /// Write the snapshots as they now come out, and remove those of fixtures that are gone
    #[arg(long)]
    accept: bool,
}

impl Snapshots {
    pub fn run(self) -> Result<()> {
        let status = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(["test", "--quiet", "--package", "xtask", "--bin", "xtask", "snapshots::"])
            .env("INSTA_UPDATE", if self.accept { "always" } else { "no" })
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .status()
            .context("cannot run cargo")?;
        ensure!(status.success(), "the snapshot test failed");
        Ok(())
    }
}
