//! `fsum`: arithmetic and division of finite dynamical systems.
//!
//! This crate has the arguments, the files, the streams and the wording. It asks `fsum_language`
//! for all the mathematics, and `fsum_pictures` for the pictures.

mod advice;
#[cfg(target_os = "linux")]
mod allocator;
mod arguments;
mod command_line;
mod commands;
mod console;
mod each;
mod excerpt;
mod failure;
mod hint;
mod inputs;
#[cfg(unix)]
mod interrupt;
mod load;
mod operands;
mod output_file;
mod report;
mod run;
mod status;

use std::process::ExitCode;

fn main() -> ExitCode {
    #[cfg(target_os = "linux")]
    allocator::tune();
    let mut arguments = command_line::read();
    operands::bind_paths(&mut arguments);
    let console = console::Console::start(&arguments.options);
    let outcome = run::run(&arguments, &console);
    ExitCode::from(console.finish(outcome) as u8)
}
