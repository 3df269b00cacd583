//! Waits for the file system's events.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{ErrorKind, Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::Interests;

/// The silence that ends a burst of events. Only Linux tells when a writer has finished.
const QUIET: Duration = Duration::from_millis(if cfg!(target_os = "linux") { 5 } else { 20 });
/// The same, while a file is still open for writing.
const QUIET_WHILE_WRITING: Duration = Duration::from_millis(250);
/// Events that never cease do not put a build off for longer than this.
const LONGEST_BURST: Duration = Duration::from_millis(500);

enum Signal {
    Changed,
    Writing(PathBuf),
    Closed(PathBuf),
    /// A folder may have been replaced by one of the same name, to which nothing listens.
    Deaf,
}

pub struct Listener {
    sender: Sender<Signal>,
    receiver: Receiver<Signal>,
    watcher: Option<RecommendedWatcher>,
    /// What `watcher` is known to hear.
    heard: Option<Interests>,
}

impl Listener {
    pub fn new() -> Self {
        let (sender, receiver) = mpsc::channel();
        Self { sender, receiver, watcher: None, heard: None }
    }

    /// Gives `true` if it had to start anew, in which case a change before now may have been missed.
    pub fn listen(&mut self, interests: Interests) -> notify::Result<bool> {
        if self.heard.as_ref() == Some(&interests) {
            return Ok(false);
        }
        // The old one goes first, so that the two do not count against the system's limit together.
        self.watcher = None;
        let (sender, filter) = (self.sender.clone(), interests.clone());
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            if let Some(signal) = event.map_or(Some(Signal::Changed), |it| interpret(it, &filter)) {
                let _ = sender.send(signal);
            }
        })?;
        let mut batch = watcher.paths_mut();
        for folder in interests.listened_folders() {
            match batch.add(folder, RecursiveMode::NonRecursive) {
                Err(error) if matches!(error.kind, ErrorKind::MaxFilesWatch) => return Err(error),
                // Any other trouble with a folder is one that the build will meet and report.
                _ => {}
            }
        }
        batch.commit()?;
        self.watcher = Some(watcher);
        self.heard = Some(interests);
        Ok(true)
    }

    /// Returns when something has changed and the events have died down, or after `patience`.
    pub fn wait(&mut self, patience: Duration) {
        let mut next = self.receiver.recv_timeout(patience);
        let deadline = Instant::now() + LONGEST_BURST;
        let mut open = BTreeSet::new();
        while let Ok(signal) = next {
            match signal {
                Signal::Changed => {}
                Signal::Writing(path) => drop(open.insert(path)),
                Signal::Closed(path) => drop(open.remove(&path)),
                Signal::Deaf => self.heard = None,
            }
            let Some(left) = deadline.checked_duration_since(Instant::now()) else { return };
            let quiet = if open.is_empty() { QUIET } else { QUIET_WHILE_WRITING };
            next = self.receiver.recv_timeout(quiet.min(left));
        }
    }
}

fn interpret(event: Event, interests: &Interests) -> Option<Signal> {
    let moves = matches!(
        event.kind,
        EventKind::Create(_) | EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_))
    );
    if event.need_rescan()
        || (moves && event.paths.iter().any(|it| interests.is_listened_folder(it)))
    {
        return Some(Signal::Deaf);
    }
    let path = event.paths.into_iter().find(|path| interests.include(path))?;
    match event.kind {
        EventKind::Access(AccessKind::Close(AccessMode::Write)) => Some(Signal::Closed(path)),
        // Our own reading causes these.
        EventKind::Access(_) => None,
        EventKind::Modify(ModifyKind::Data(_))
            if cfg!(target_os = "linux") && crate::files::is_squiggle(&path) =>
        {
            Some(Signal::Writing(path))
        }
        _ => Some(Signal::Changed),
    }
}
