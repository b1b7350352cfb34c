//! Output that is held to the limits: a million trees, or one derivation, can outgrow any memory.

use std::fmt::{self, Display, Write};

use chartwright_engines::LimitError;
use chartwright_engines::support::Meter;

/// The text of one reply.
pub struct Page {
    text: String,
    meter: Meter,
    /// The bytes that are in use elsewhere.
    held: usize,
    error: Option<LimitError>,
}

impl Page {
    pub fn new(meter: Meter, held: usize) -> Self {
        Self { text: String::new(), meter, held, error: None }
    }

    pub fn add(&mut self, text: impl Display) -> Result<(), LimitError> {
        write!(self, "{text}").map_err(|_| self.error.expect("only a limit stops a view"))
    }

    /// Counts memory that is kept for the sake of the page.
    pub fn hold(&mut self, bytes: usize) -> Result<(), LimitError> {
        self.held += bytes;
        self.meter.tick(bytes)?;
        self.meter.check_memory(self.held + self.text.capacity())
    }

    pub fn into_text(self) -> String {
        self.text
    }

    fn make_room(&mut self, bytes: usize) -> Result<(), LimitError> {
        if self.text.capacity() - self.text.len() < bytes {
            let more = bytes.max(self.text.len() / 2 + 256);
            self.meter.check_memory(self.held + self.text.len() + more)?;
            self.text.reserve_exact(more);
        }
        self.meter.tick(bytes)
    }
}

impl Write for Page {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if let Err(error) = self.make_room(text.len()) {
            self.error = Some(error);
            return Err(fmt::Error);
        }
        self.text.push_str(text);
        Ok(())
    }
}
