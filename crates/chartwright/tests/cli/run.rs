//! Running the built command.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

/// The repository's root, where the command runs.
pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// What a run printed, and its exit status.
#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Outcome {
    /// The JSON object on each line of standard output.
    pub fn records(&self) -> Vec<Value> {
        assert!(self.status < 2, "{}", self.err);
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// Runs `chartwright` with nothing on standard input.
pub fn run(args: &[&str]) -> Outcome {
    run_with_input(args, "")
}

/// Runs `chartwright` with `input` on standard input.
pub fn run_with_input(args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_chartwright"));
    command.args(args).current_dir(ROOT);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    std::thread::spawn(move || stdin.write_all(&input));
    let done = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let status = done.status.code().expect("the command was killed by a signal");
    Outcome { status, out: text(done.stdout), err: text(done.stderr) }
}
