//! Pictures of what Chartwright's parsers do.

#[expect(dead_code, reason = "the views that use it follow")]
mod escape;
