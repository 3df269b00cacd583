//! The Node process in which the REPL's entries run.
//!
//! It shares our standard output and error, so what an entry prints keeps its order and colours.
//! Entries and their outcomes go over a channel of their own.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use squiggle::Format;

use crate::cli::CodeArguments;
use crate::failure::Failure;
use crate::node;

/// How long Node has to answer Ctrl-C. It cannot while it loops in a callback or after an `await`.
const PATIENCE: Duration = Duration::from_secs(3);

static NODE: Mutex<Option<Child>> = Mutex::new(None);
/// Goes up when an entry starts and when it ends, so it is odd while one runs.
static TURN: AtomicUsize = AtomicUsize::new(0);

pub enum Outcome {
    Done,
    Failed,
    /// An entry called `process.exit`.
    Exited(i32),
    /// Node crashed, or had to be killed.
    Lost,
}

pub struct Evaluator {
    channel: BufReader<Channel>,
}

impl Evaluator {
    pub fn start(code: CodeArguments, is_interactive: bool) -> Result<Self, Failure> {
        // This fails only when Node is started again, and the handler is there already.
        let _ = ctrlc::set_handler(move || interrupt(is_interactive));
        let mut command = node::command(None, code)?;
        command.args(["--experimental-vm-modules", "--disable-warning=ExperimentalWarning"]);
        command.stdin(Stdio::null());
        let channel = spawn(command, is_interactive).map_err(|error| node::cannot_start(&error))?;
        let mut evaluator = Self { channel: BufReader::new(channel) };
        match evaluator.read_reply().as_str() {
            "ready\n" => Ok(evaluator),
            _ => Err(Failure::usage("Node did not start; the REPL needs Node.js 20.19 or later")),
        }
    }

    pub fn evaluate(&mut self, code: &str, awaited: &[&String]) -> Outcome {
        TURN.fetch_add(1, Ordering::SeqCst);
        let request = format!("{}\n", json!({ "code": code, "awaited": awaited }));
        // If Node has gone, the reply is empty.
        let _ = self.channel.get_mut().write_all(request.as_bytes());
        let reply = self.read_reply();
        TURN.fetch_add(1, Ordering::SeqCst);
        match reply.as_str() {
            "done\n" => Outcome::Done,
            "failed\n" => Outcome::Failed,
            _ => wait_for_node().map_or(Outcome::Lost, Outcome::Exited),
        }
    }

    /// Closing the channel tells Node to exit, which lets its `exit` listeners run.
    pub fn stop(self) {
        drop(self);
        wait_for_node();
    }

    fn read_reply(&mut self) -> String {
        let mut reply = String::new();
        let _ = self.channel.read_line(&mut reply);
        reply
    }
}

fn node_process() -> MutexGuard<'static, Option<Child>> {
    NODE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn becomes_true(mut condition: impl FnMut() -> bool) -> bool {
    let deadline = Instant::now() + PATIENCE;
    while !condition() {
        if Instant::now() > deadline {
            return false;
        }
        thread::sleep(Duration::from_millis(5));
    }
    true
}

/// Gives Node's exit code, or `None` if a signal ended it.
fn wait_for_node() -> Option<i32> {
    let mut node = node_process().take()?;
    if !becomes_true(|| !matches!(node.try_wait(), Ok(None))) {
        let _ = node.kill();
    }
    node.wait().ok()?.code()
}

fn interrupt(is_interactive: bool) {
    let turn = TURN.load(Ordering::SeqCst);
    if turn.is_multiple_of(2) {
        return;
    }
    // A terminal gives Ctrl-C to Node as well.
    if !is_interactive {
        node_process().iter().for_each(pass_interrupt);
    }
    if !becomes_true(|| TURN.load(Ordering::SeqCst) != turn) {
        node_process().iter_mut().for_each(|node| drop(node.kill()));
    }
}

fn start_serving(mut command: Command, channel: &Value) -> io::Result<()> {
    let host = json!(node::module_url(squiggle_runtime::host::REPL));
    let runtime = json!(node::module_url(&squiggle::runtime(Format::EsModule)));
    // Only a script given with `--eval` resolves its imports from the working folder.
    let importer = "(path, options) => import(path, options)";
    let script =
        format!("import({host}).then((host) => host.serve({channel}, {runtime}, {importer}))");
    *node_process() = Some(command.args(["--eval", &script]).spawn()?);
    Ok(())
}

#[cfg(unix)]
type Channel = std::os::unix::net::UnixStream;

#[cfg(unix)]
fn spawn(mut command: Command, is_interactive: bool) -> io::Result<Channel> {
    use std::os::fd::AsRawFd;
    use std::os::unix::process::CommandExt;

    let (ours, theirs) = Channel::pair()?;
    let descriptor = theirs.as_raw_fd();
    if !is_interactive {
        // Node then gets an interrupt once, from us, whether it was sent to us or to our group.
        command.process_group(0);
    }
    // SAFETY: between fork and exec this makes only system calls, which allocate and lock nothing.
    unsafe {
        command.pre_exec(move || {
            libc::fcntl(descriptor, libc::F_SETFD, 0);
            // A Node that is busy would not notice that we have been killed.
            #[cfg(target_os = "linux")]
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            Ok(())
        })
    };
    start_serving(command, &json!(descriptor))?;
    Ok(ours)
}

#[cfg(unix)]
fn pass_interrupt(node: &Child) {
    // SAFETY: this touches no memory, and the process is our child, not yet waited for.
    unsafe { libc::killpg(node.id() as libc::pid_t, libc::SIGINT) };
}

#[cfg(not(unix))]
type Channel = std::fs::File;

#[cfg(not(unix))]
fn spawn(command: Command, _: bool) -> io::Result<Channel> {
    let name =
        format!(r"\\.\pipe\squigglec-{}-{}", std::process::id(), TURN.load(Ordering::SeqCst));
    start_serving(command, &json!(name))?;
    let mut pipe = Err(io::ErrorKind::TimedOut.into());
    becomes_true(|| {
        pipe = Channel::options().read(true).write(true).open(&name);
        pipe.is_ok()
    });
    pipe.map_err(io::Error::other)
}

/// The console gives Ctrl-C to every process that is attached to it.
#[cfg(not(unix))]
fn pass_interrupt(_: &Child) {}
