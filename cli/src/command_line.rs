//! From the words that were typed, and the environment, to [`Arguments`].
//!
//! clap takes `-x = C3` for a flag. If it is told to allow such values, it takes each later flag
//! for an equation, and a mistyped flag for an expression. So an expression with a leading minus is
//! picked out here, and passes through clap behind a space.

use std::ffi::OsString;
use std::io::{self, Write};

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, CommandFactory, Parser};
use fsum_language::{Coefficients, Expression, Limits, is_name};

use crate::arguments::{Arguments, Command};
use crate::console::explain;
use crate::failure::Failure;

/// The variable that holds the default of `--over`.
const OVER: &str = "FSUM_OVER";

/// Ends the process with a message if the arguments are wrong, or ask for help.
pub(crate) fn read() -> Arguments {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    for place in places_of_negatives(&words) {
        let mut shielded = OsString::from(" ");
        shielded.push(&words[place]);
        words[place] = shielded;
    }
    let mut arguments =
        Arguments::try_parse_from(words).unwrap_or_else(|e| exit_with(&unshielded(e)));
    if arguments.options.over.is_none() {
        let over = default_coefficients(&arguments.command);
        arguments.options.over = over.unwrap_or_else(|error| exit_with(&error));
    }
    arguments
}

/// Prints the help, the version or a usage error. `clap::Error::exit` would ignore a failed write.
fn exit_with(message: &clap::Error) -> ! {
    let printed = message.print().and_then(|()| io::stdout().flush());
    let status = match printed {
        Err(error) if !message.use_stderr() => explain(Failure::from_stdout_error(error)) as i32,
        _ => message.exit_code(),
    };
    std::process::exit(status)
}

/// The coefficients of a command that has no `--over`. `None` leaves them at N.
fn default_coefficients(command: &Command) -> Result<Option<Coefficients>, clap::Error> {
    match command {
        Command::Atoms(_) => Ok(Some(Coefficients::F2)),
        _ if command.requires_n() => Ok(None),
        _ => coefficients_of_environment(),
    }
}

/// The same error, which quotes a word as it was typed.
fn unshielded(mut error: clap::Error) -> clap::Error {
    use ContextKind::{InvalidArg, InvalidSubcommand, InvalidValue};
    for kind in [InvalidArg, InvalidSubcommand, InvalidValue] {
        if let Some(ContextValue::String(word)) = error.get(kind)
            && let Some(rest) = word.strip_prefix(" -")
        {
            error.insert(kind, ContextValue::String(format!("-{rest}")));
        }
    }
    error
}

/// An empty variable counts as none.
fn coefficients_of_environment() -> Result<Option<Coefficients>, clap::Error> {
    let value = std::env::var_os(OVER).unwrap_or_default();
    let value = value.to_string_lossy();
    if value.is_empty() {
        return Ok(None);
    }
    value.parse().map(Some).map_err(|cause| {
        let message = format!("the environment variable {OVER} is {value:?}: {cause}\n");
        clap::Error::raw(ErrorKind::InvalidValue, message)
    })
}

/// Which words are expressions that start with a minus.
fn places_of_negatives(words: &[OsString]) -> Vec<usize> {
    // After `--`, clap itself takes no word for a flag.
    let words = words.iter().take_while(|word| *word != "--");
    let words: Vec<&str> = words.map(|word| word.to_str().unwrap_or("")).collect();
    let names = loaded_names(&words);
    let mut places: Vec<usize> = (1..words.len())
        .filter(|&place| could_be_negative(words[place], &names))
        .collect();
    if places.is_empty() {
        return places;
    }

    let flags = flags_of_command(&words);
    places.retain(|&place| {
        let is_flag = flags.iter().any(|flag| spells(words[place], flag));
        let awaits_value =
            |flag: &Arg| spells(words[place - 1], flag) && flag.get_action().takes_values();
        !is_flag && !flags.iter().any(awaits_value)
    });
    places
}

/// The names that `--load` and `--each` give.
fn loaded_names<'a>(words: &[&'a str]) -> Vec<&'a str> {
    let mut names = Vec::new();
    for &[previous, word] in words.array_windows() {
        let binding = match word.split_once('=') {
            Some(("--load" | "--each", binding)) => binding,
            _ if matches!(previous, "--load" | "--each") => word,
            _ => continue,
        };
        let name = before_equals(binding);
        if is_name(name) {
            names.push(name);
        }
    }
    names
}

/// A word with the shape of a flag must read as an expression: `-x` does, and `-json` does not.
fn could_be_negative(word: &str, names: &[&str]) -> bool {
    if !word.starts_with('-') {
        return false;
    }
    let head = before_equals(word);
    let has_only_letters = head.chars().all(|c| c.is_ascii_alphabetic() || c == '-');
    // `-o` may have its file in the same word.
    let has_shape_of_flag = has_only_letters || head.starts_with("--") || head.starts_with("-o");
    !has_shape_of_flag || Expression::parse_polynomial(head, names, &Limits::default()).is_ok()
}

fn before_equals(word: &str) -> &str {
    word.split_once('=').map_or(word, |(head, _)| head)
}

/// The flags of the command that these words name.
fn flags_of_command(words: &[&str]) -> Vec<Arg> {
    let mut fsum = Arguments::command();
    fsum.build();
    let named = words.iter().find_map(|word| fsum.find_subcommand(word));
    named.unwrap_or(&fsum).get_arguments().cloned().collect()
}

fn spells(word: &str, flag: &Arg) -> bool {
    let long = flag.get_long().map(|name| format!("--{name}"));
    let short = flag.get_short().map(|letter| format!("-{letter}"));
    [long, short].iter().flatten().any(|name| name == word)
}
