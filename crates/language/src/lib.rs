//! Questions about a whole language.

mod binary;
mod random;

pub use random::{Sampler, SamplerOptions};
