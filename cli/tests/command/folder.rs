//! Runs the command among some files.

use std::path::Path;
use std::process::Command;

use itertools::Itertools;
use tempfile::TempDir;

pub(crate) struct Folder {
    directory: TempDir,
    /// The value of `FSUM_OVER`.
    default_coefficients: Option<&'static str>,
}

pub(crate) struct Ran {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Ran {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, content) in files {
            std::fs::write(folder.path().join(name), content).unwrap();
        }
        Self {
            directory: folder,
            default_coefficients: None,
        }
    }

    /// Sets `FSUM_OVER=F2` for each command.
    pub(crate) fn over_f2(mut self) -> Self {
        self.default_coefficients = Some("F2");
        self
    }

    pub(crate) fn path(&self) -> &Path {
        self.directory.path()
    }

    /// The arguments are separated by two spaces, or by a space before an option.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fsum"));
        command
            .args(line.replace(" --", "  --").split("  "))
            .env_remove("FSUM_OVER")
            .envs(self.default_coefficients.map(|name| ("FSUM_OVER", name)))
            .current_dir(self.path());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Ran {
        Ran::of(&mut self.command(line))
    }

    /// The output of a line that must succeed.
    pub(crate) fn printed(&self, line: &str) -> String {
        let Ran { status, out, err } = self.run(line);
        assert_eq!(status, 0, "{line}: {err}");
        out.trim().into()
    }

    pub(crate) fn transcript(&self, lines: &[&str]) -> String {
        let entry = |line: &&str| {
            let Ran { status, out, err } = self.run(line);
            let err = err.lines().map(|line| format!("! {line}\n")).join("");
            format!("$ {line}\n{out}{err}[{status}]\n")
        };
        let export = self
            .default_coefficients
            .map(|name| format!("$ export FSUM_OVER={name}\n"));
        export.into_iter().chain(lines.iter().map(entry)).join("\n")
    }

    pub(crate) fn read(&self, name: impl AsRef<Path>) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }
}
