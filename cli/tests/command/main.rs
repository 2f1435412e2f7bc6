//! The command as its users see it.

mod answers;
mod cliffs;
mod counts;
mod defaults;
mod equations;
mod factor;
mod folder;
mod generate;
#[cfg(unix)]
mod midway;
mod networks;
mod operands;
mod pictures;
mod prompt;
#[cfg(target_os = "linux")]
mod resources;
