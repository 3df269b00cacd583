//! Writes files whole or not at all.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::paths;

#[derive(Clone, Copy)]
enum Content<'a> {
    Bytes(&'a [u8]),
    CopyOf(&'a Path),
}

/// A file as it should be.
pub struct Draft<'a> {
    content: Content<'a>,
    length: u64,
    pub hash: u64,
    /// Unix permissions, before the user's mask.
    mode: u32,
}

impl<'a> Draft<'a> {
    /// Text that starts with `#!` is made executable.
    pub fn of_bytes(bytes: &'a [u8]) -> Self {
        let mode = if cfg!(unix) && bytes.starts_with(b"#!") { 0o777 } else { 0o666 };
        let (length, hash) = (bytes.len() as u64, super::hash(bytes));
        Self { content: Content::Bytes(bytes), length, hash, mode }
    }

    pub fn copy_of(path: &'a Path) -> io::Result<Self> {
        let metadata = fs::metadata(path)?;
        let (length, hash) = (metadata.len(), super::hash_file(path)?);
        Ok(Self { content: Content::CopyOf(path), length, hash, mode: mode_of(&metadata) })
    }

    /// Whether the file at `path` is this already.
    pub fn is_at(&self, path: &Path) -> bool {
        fs::symlink_metadata(path).is_ok_and(|there| {
            there.is_file()
                && there.len() == self.length
                && self.mode & !mode_of(&there) & 0o100 == 0
                && super::hash_file(path).is_ok_and(|hash| hash == self.hash)
        })
    }

    /// Writes a file where none is expected, which saves the step through a temporary name.
    pub fn create(&self, path: &Path) -> io::Result<()> {
        match in_folder(path, || self.link_unnamed(path)) {
            Ok(true) => Ok(()),
            Ok(false) => self.stage(path)?.commit(),
            Err(error) => Err(error),
        }
    }

    /// Writes the file beside `path` under a temporary name.
    pub fn stage(&self, path: &Path) -> io::Result<Staged> {
        static PROCESS: LazyLock<u32> = LazyLock::new(std::process::id);
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let count = COUNT.fetch_add(1, Ordering::Relaxed);
        let temporary = path.with_file_name(format!(".squigglec-{}-{count}.tmp", *PROCESS));
        let staged = Staged { temporary: Some(temporary.clone()), path: path.to_owned() };
        in_folder(path, || {
            if !self.link_unnamed(&temporary)? {
                // A process that had our number before may have left this name behind.
                let _ = fs::remove_file(&temporary);
                self.fill(&mut self.open_options().create_new(true).open(&temporary)?)?;
            }
            Ok(())
        })?;
        Ok(staged)
    }

    /// Fills a file that has no name and then names it, so that not even a killed process leaves
    /// part of one. Gives `false` if the name is taken, or the system cannot do that.
    #[cfg(target_os = "linux")]
    fn link_unnamed(&self, path: &Path) -> io::Result<bool> {
        use std::ffi::CString;
        use std::os::fd::AsRawFd;
        use std::os::unix::fs::OpenOptionsExt;

        let folder = paths::parent(path);
        let mut file = match self.open_options().custom_flags(libc::O_TMPFILE).open(folder) {
            Ok(file) => file,
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Err(error),
            Err(_) => return Ok(false),
        };
        self.fill(&mut file)?;
        let from = CString::new(format!("/proc/self/fd/{}", file.as_raw_fd()))?;
        let to = CString::new(path.as_os_str().as_encoded_bytes())?;
        let (here, follow) = (libc::AT_FDCWD, libc::AT_SYMLINK_FOLLOW);
        // SAFETY: both pointers are to strings that end in a zero byte and outlive the call.
        Ok(unsafe { libc::linkat(here, from.as_ptr(), here, to.as_ptr(), follow) } == 0)
    }

    #[cfg(not(target_os = "linux"))]
    fn link_unnamed(&self, _: &Path) -> io::Result<bool> {
        Ok(false)
    }

    fn open_options(&self) -> OpenOptions {
        let mut options = OpenOptions::new();
        options.write(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, self.mode);
        options
    }

    fn fill(&self, file: &mut File) -> io::Result<()> {
        match self.content {
            Content::Bytes(bytes) => file.write_all(bytes),
            Content::CopyOf(path) => io::copy(&mut File::open(path)?, file).map(drop),
        }
    }
}

/// A whole file under a temporary name. Dropping it removes it.
pub struct Staged {
    temporary: Option<PathBuf>,
    path: PathBuf,
}

impl Staged {
    pub fn commit(mut self) -> io::Result<()> {
        if let Some(temporary) = &self.temporary {
            fs::rename(temporary, &self.path)?;
        }
        self.temporary = None;
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        if let Some(temporary) = &self.temporary {
            let _ = fs::remove_file(temporary);
        }
    }
}

pub fn is_temporary(name: &OsStr) -> bool {
    name.to_str().is_some_and(|name| name.starts_with(".squigglec-") && name.ends_with(".tmp"))
}

/// Writes a file that the user named, unless it has these bytes already. A link is followed, and a
/// file that is replaced keeps its permissions.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let before = fs::metadata(path).ok();
    if before.as_ref().is_some_and(|before| !before.is_file()) {
        // Renaming over `/dev/null` or a pipe would put a plain file in its place.
        return fs::write(path, bytes);
    }
    let (path, draft) = (paths::real(path), Draft::of_bytes(bytes));
    let Some(before) = before else { return draft.create(&path) };
    let draft = Draft { mode: mode_of(&before), ..draft };
    if draft.is_at(&path) {
        return Ok(());
    }
    let staged = draft.stage(&path)?;
    if let Some(temporary) = &staged.temporary {
        fs::set_permissions(temporary, before.permissions())?;
    }
    staged.commit()
}

/// Makes the folder of `path` only once `write` has missed it, as most writes find it there.
fn in_folder<T>(path: &Path, write: impl Fn() -> io::Result<T>) -> io::Result<T> {
    match write() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            fs::create_dir_all(paths::parent(path))?;
            write()
        }
        outcome => outcome,
    }
}

#[cfg(unix)]
fn mode_of(metadata: &Metadata) -> u32 {
    std::os::unix::fs::MetadataExt::mode(metadata) & 0o777
}

#[cfg(not(unix))]
fn mode_of(_: &Metadata) -> u32 {
    0o666
}
