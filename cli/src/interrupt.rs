//! Runs a cleanup before a signal terminates the command.

use std::io;
use std::sync::Arc;

use signal_hook::consts::{
    SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU, SIGXFSZ,
};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// The catchable signals with which a terminal, a user or a batch scheduler terminates a process.
const TERMINATION_SIGNALS: [i32; 9] = [
    SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU,
];

/// From here on, a termination signal runs `clean_up`. Then it terminates the process as it would
/// have done, so the shell still sees the signal.
pub(crate) fn intercept(clean_up: impl FnOnce() + Send + 'static) -> io::Result<()> {
    // With any handler, a write past `ulimit -f` returns an error and does not kill the process.
    signal_hook::flag::register(SIGXFSZ, Arc::default())?;
    // The thread comes first: a signal that is caught with nobody to hear it would be lost.
    let mut signals = Signals::new([0; 0])?;
    let handle = signals.handle();
    std::thread::Builder::new().spawn(move || {
        if let Some(signal) = signals.forever().next() {
            clean_up();
            _ = emulate_default_handler(signal);
        }
    })?;
    let ignored = ignored_signals().unwrap_or(0);
    for signal in TERMINATION_SIGNALS {
        if ignored & (1 << (signal - 1)) == 0 {
            handle.add_signal(signal)?;
        }
    }
    Ok(())
}

/// `nohup` and scripts make a job ignore some signals, and that must hold. Linux gives a mask, in
/// which bit 0 is signal 1.
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status
        .lines()
        .find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}
