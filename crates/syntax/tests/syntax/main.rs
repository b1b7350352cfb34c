//! The readers and printers, tested through the public interface.

mod cases;
