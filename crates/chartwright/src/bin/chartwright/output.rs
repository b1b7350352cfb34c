//! Standard output, standard error and files. Colour shows only on a terminal.

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::Path;
use std::sync::LazyLock;

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use chartwright_grammar::support::visible;

/// A yes, or something added.
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
/// A no, or something wrong or removed.
pub const BAD: Style = AnsiColor::Red.on_default().bold();
/// Something to look at.
pub const NOTABLE: Style = AnsiColor::Yellow.on_default().bold();

/// Buffered standard output. Flush it at the end, so that a failed write is reported.
pub fn stdout() -> BufWriter<StdoutLock<'static>> {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// Writes `text` to standard output as it is.
pub fn print(text: impl Display) -> Result<()> {
    let mut out = stdout();
    write!(out, "{text}")?;
    Ok(out.flush()?)
}

/// `text` in `style` if standard output shows colour, else plain.
pub fn paint(style: Style, text: impl Display) -> impl Display {
    static COLOUR: LazyLock<bool> =
        LazyLock::new(|| AutoStream::choice(&io::stdout()) != ColorChoice::Never);
    std::fmt::from_fn(
        move |out| if *COLOUR { write!(out, "{style}{text}{style:#}") } else { text.fmt(out) },
    )
}

/// Writes `error: message` to standard error.
pub fn error(message: impl Display) {
    remark(BAD, "error", message);
}

/// Writes `warning: message` to standard error.
pub fn warning(message: impl Display) {
    remark(NOTABLE, "warning", message);
}

/// Writes `note: message` to standard error.
pub fn note(message: impl Display) {
    remark(Style::new().bold(), "note", message);
}

fn remark(style: Style, kind: &str, message: impl Display) {
    let message = message.to_string();
    let lines: Vec<_> = message.split('\n').map(visible).collect();
    // With standard error closed there is nowhere left to complain.
    let _ = writeln!(anstream::stderr(), "{style}{kind}{style:#}: {}", lines.join("\n"));
}

/// Writes a file whole or not at all.
pub fn write_file(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    let write = || -> io::Result<()> {
        // Renaming onto a link would cut it, and onto a device would replace the device.
        let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let old = path.metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return std::fs::write(path, content);
        }
        let folder = path.parent().unwrap_or(Path::new("."));
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut file = tempfile::Builder::new().make_in(folder, create)?;
        file.write_all(content.as_ref())?;
        if let Some(old) = old {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
