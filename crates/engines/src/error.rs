//! Why a grammar could not be compiled.

/// An engine cannot take a grammar. Only textbook engines refuse any.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {}
