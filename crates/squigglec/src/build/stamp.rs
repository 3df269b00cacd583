//! Tells whether a source has changed, mostly without reading it.

use std::fs::{self, Metadata};
use std::path::Path;
use std::time::{Duration, SystemTime};

use crate::files;

/// The coarsest clock of a file system in use (FAT's).
const TICK: Duration = Duration::from_secs(2);

/// A file as it was when it was read.
pub struct Seen {
    /// `None` if the file was so new that it could change again within one tick of the clock.
    stamp: Option<Stamp>,
    hash: u64,
    is_empty: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stamp {
    length: u64,
    modified: SystemTime,
    /// The inode and its time of change, which show a rename over the file and a restored date.
    identity: (u64, i64, i64),
}

impl Stamp {
    /// Take it before reading the file, so that a write in between shows later.
    pub fn take(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok()?;
        let modified =
            metadata.modified().ok().filter(|time| time.elapsed().is_ok_and(|age| age > TICK))?;
        Some(Self { length: metadata.len(), modified, identity: identity(&metadata) })
    }
}

impl Seen {
    pub fn new(stamp: Option<Stamp>, hash: u64) -> Self {
        Self { stamp, hash, is_empty: hash == files::hash(&[]) }
    }

    pub fn is_current(&mut self, path: &Path) -> bool {
        let stamp = Stamp::take(path);
        let is_current = (stamp.is_some() && stamp == self.stamp)
            || files::hash_file(path).is_ok_and(|hash| hash == self.hash);
        if is_current {
            self.stamp = stamp;
        }
        is_current
    }

    pub fn seems_half_saved(&self, path: &Path) -> bool {
        // Other files that go are mostly an editor's temporary ones, and not worth a wait.
        fs::metadata(path).map_or(files::is_squiggle(path), |now| now.len() == 0 && !self.is_empty)
    }
}

#[cfg(unix)]
fn identity(metadata: &Metadata) -> (u64, i64, i64) {
    use std::os::unix::fs::MetadataExt;
    (metadata.ino(), metadata.ctime(), metadata.ctime_nsec())
}

#[cfg(not(unix))]
fn identity(_: &Metadata) -> (u64, i64, i64) {
    (0, 0, 0)
}
