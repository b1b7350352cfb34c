//! The views, tested through their public interface.

mod page;
mod table;
mod trees;
