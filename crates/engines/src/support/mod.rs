//! Parts that the Chartwright crates share. They are no part of the stable interface.

mod batch;
mod bytes;
mod interner;
mod meter;

pub use batch::map_within;
pub use bytes::Bytes;
pub use interner::Interner;
pub use meter::Meter;
