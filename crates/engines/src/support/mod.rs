//! Parts that the Chartwright crates share. They are no part of the stable interface.

mod batch;
mod bytes;
mod dotted;
mod meter;

pub use batch::map_within;
pub use bytes::Bytes;
pub use dotted::{Dot, DottedRules, Next};
pub use meter::Meter;
