//! `squigglec build --watch`.
//!
//! An event only says that it is time to look. What changed is always found by comparing the files
//! with the last build, so no order of events, and no lost one, can leave the output wrong.

mod interests;
mod listener;

use std::path::Path;
use std::sync::{Mutex, TryLockError};
use std::time::{Duration, Instant};
use std::{process, thread};

pub use interests::Interests;
use listener::Listener;
use squiggle::Severity;

use crate::build::Builder;
use crate::failure::{Failure, Status};
use crate::files::paths;
use crate::report::{self, Printer};

const POLL_INTERVAL: Duration = Duration::from_millis(250);
/// How long a source may be missing or empty before we believe that it is meant to be.
const SAVING_TIME: Duration = Duration::from_millis(300);
const GLANCE: Duration = Duration::from_millis(10);

/// Held during a build, which Ctrl-C lets finish.
static BUILDING: Mutex<()> = Mutex::new(());

pub fn run(
    builder: &mut dyn Builder,
    input: &Path,
    polls: bool,
    printer: Printer,
) -> Result<Status, Failure> {
    // Without a handler, Ctrl-C still ends the process.
    let _ = ctrlc::set_handler(stop);
    let mut watch = Watch { printer, listener: (!polls).then(Listener::new), last_failure: None };
    watch.listen(builder);
    let mut is_first = true;
    loop {
        let started = Instant::now();
        watch.build(builder);
        if std::mem::take(&mut is_first) {
            printer.say(&format!("Watching {} for changes. Ctrl-C stops.", paths::shown(input)));
        }
        // Polling a large project takes no more than a tenth of the time.
        let interval = (started.elapsed() * 10).clamp(POLL_INTERVAL, POLL_INTERVAL * 8);
        if !watch.listen(builder) {
            watch.wait(if watch.listener.is_some() { Duration::MAX } else { interval });
        }
        let deadline = Instant::now() + SAVING_TIME;
        while builder.seems_half_saved() && Instant::now() < deadline {
            watch.wait(GLANCE);
        }
    }
}

struct Watch {
    printer: Printer,
    /// `None` when polling.
    listener: Option<Listener>,
    /// What stopped the last build as a whole, such as a missing source folder.
    last_failure: Option<Failure>,
}

impl Watch {
    fn build(&mut self, builder: &mut dyn Builder) {
        let _building = BUILDING.lock();
        let started = Instant::now();
        match builder.build() {
            Ok(outcome) => {
                if self.last_failure.take().is_some() && outcome.summary.is_none() {
                    self.printer.say("The output is up to date");
                }
                outcome.print(self.printer, started);
            }
            Err(failure) if self.last_failure.as_ref() == Some(&failure) => {}
            Err(failure) => {
                self.printer.print_failure(&failure);
                self.last_failure = Some(failure);
            }
        }
    }

    /// Gives `true` if a change may have been missed.
    fn listen(&mut self, builder: &dyn Builder) -> bool {
        let Some(listener) = &mut self.listener else { return false };
        listener.listen(builder.interests()).unwrap_or_else(|error| {
            let message = format!("polling, as the system will not report changes: {error}");
            let printer = Printer::human();
            printer.print([&printer.note(Severity::Warning, "io", "", &message)]);
            self.listener = None;
            true
        })
    }

    fn wait(&mut self, patience: Duration) {
        match &mut self.listener {
            Some(listener) => listener.wait(patience),
            None => thread::sleep(patience),
        }
    }
}

/// Ends the process once the build under way has finished. A long one is cut off, which is safe.
fn stop() {
    let deadline = Instant::now() + Duration::from_secs(1);
    let mut building = BUILDING.try_lock();
    while matches!(building, Err(TryLockError::WouldBlock)) && Instant::now() < deadline {
        thread::sleep(GLANCE);
        building = BUILDING.try_lock();
    }
    report::erase_line();
    process::exit(Status::Success as i32);
}
