//! Ending with an error.

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use anyhow::Error;
use chartwright_engines::LimitError;

use crate::output;

/// Marks an error that was already shown in full, with its source lines.
#[derive(Debug)]
pub struct Shown;

impl std::fmt::Display for Shown {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("see the errors above")
    }
}

impl std::error::Error for Shown {}

/// Shows `error` and gives the exit status. A reader that has gone away is no error.
pub fn report(error: &Error) -> ExitCode {
    if cause::<io::Error>(error).is_some_and(|cause| cause.kind() == ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    if cause::<Shown>(error).is_none() {
        let advice = match cause(error) {
            Some(LimitError::Memory { .. }) => "; raise the limit with --max-memory",
            Some(LimitError::Time { .. }) => "; raise the limit with --timeout",
            _ => "",
        };
        output::error(format_args!("{error:#}{advice}"));
    }
    ExitCode::from(2)
}

/// The cause of `error` that has the type `E`, if there is one.
pub fn cause<E: std::error::Error + 'static>(error: &Error) -> Option<&E> {
    error.chain().find_map(|cause| cause.downcast_ref())
}
