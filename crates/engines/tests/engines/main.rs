//! The engines, tested through their public interface.

mod textbook;
mod tuned;
