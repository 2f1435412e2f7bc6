//! Replaces a file whole or not at all, and leaves no other file behind.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

/// The new file, while it is written beside the old one. The command writes one at a time.
static DRAFT: Mutex<Option<TempPath>> = Mutex::new(None);

fn draft() -> MutexGuard<'static, Option<TempPath>> {
    DRAFT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether this is `-`, the name of standard output.
pub(crate) fn is_standard_output(path: &Path) -> bool {
    path == Path::new("-")
}

/// A new file, which is written beside the old one and then renamed. If it is dropped before it is
/// finished, the old one stays.
pub(crate) struct Replacement {
    file: File,
    target: PathBuf,
}

impl Replacement {
    pub(crate) fn start(path: &Path) -> io::Result<Self> {
        // A link stays a link.
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        let file = match target.metadata() {
            // A device or a pipe cannot be replaced.
            Ok(old) if !old.is_file() => File::create(&target)?,
            _ => start_draft(&target)?,
        };
        Ok(Self { file, target })
    }

    pub(crate) fn write(&mut self, content: &[u8]) -> io::Result<()> {
        self.file.write_all(content)
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        let mut draft = draft();
        // Dropping this path removes the file.
        let Some(path) = draft.take() else {
            // It is a device or a pipe, and has had all its content.
            return Ok(());
        };
        if let Ok(old) = self.target.metadata() {
            self.file.set_permissions(old.permissions())?;
        }
        Ok(path.persist(&self.target)?)
    }
}

impl Drop for Replacement {
    fn drop(&mut self) {
        *draft() = None;
    }
}

fn start_draft(target: &Path) -> io::Result<File> {
    let folder = match target.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    };
    let mut draft = draft();
    let new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    let (file, path) = new.into_parts();
    *draft = Some(path);
    Ok(file)
}

/// Removes an unfinished file, for a process that is about to end.
pub(crate) fn abandon() {
    let mut draft = draft();
    *draft = None;
    // The lock is never given back, so no other file is started.
    std::mem::forget(draft);
}

/// As [`abandon`], for a thread that may hold the lock itself.
#[cfg(target_os = "linux")]
pub(crate) fn try_abandon() {
    if let Ok(mut draft) = DRAFT.try_lock() {
        *draft = None;
    }
}
