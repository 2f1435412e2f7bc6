//! How much more memory this process may use.
//!
//! A limit on address space (`ulimit -v`, `ulimit -d`) makes an allocation fail, so a trial
//! allocation detects it. A limit on physical memory (the machine's, or that of a container or a
//! batch job) kills the process when it writes to the pages, so it is read from the system.

use std::alloc;
use std::hint::black_box;
use std::sync::LazyLock;

use sysinfo::{Process, ProcessRefreshKind, ProcessesToUpdate, System};

static PHYSICAL_LIMIT_BYTES: LazyLock<Option<u64>> = LazyLock::new(|| {
    let cgroup_limits = inspect_process(Process::cgroup_limits).flatten();
    if let Some(limits) = cgroup_limits {
        return Some(limits.total_memory);
    }
    let mut system = System::new().ok()?;
    system.refresh_memory();
    Some(system.total_memory() + system.total_swap()).filter(|&bytes| bytes > 0)
});

/// The memory limit of the process's control group, or else the machine's memory and swap. `None`
/// if the system reports neither.
pub fn physical_limit_bytes() -> Option<u64> {
    *PHYSICAL_LIMIT_BYTES
}

/// Whether the process can allocate and fill `bytes` more bytes.
pub(crate) fn is_available(bytes: u64) -> bool {
    // Reading the limit allocates, so the address space is tested first.
    fits_address_space(bytes) && fits_physical_memory(bytes)
}

/// Whether an allocation of `bytes` would succeed now.
pub fn fits_address_space(bytes: u64) -> bool {
    // The global allocator would treat a failure as exhaustion.
    let mut block = Vec::<u8, _>::new_in(alloc::System);
    let fits = usize::try_from(bytes).is_ok_and(|bytes| block.try_reserve_exact(bytes).is_ok());
    black_box(block);
    fits
}

fn fits_physical_memory(bytes: u64) -> bool {
    let resident_bytes = inspect_process(Process::memory).unwrap_or(0);
    physical_limit_bytes().is_none_or(|limit| bytes <= limit.saturating_sub(resident_bytes))
}

fn inspect_process<T>(inspect: impl FnOnce(&Process) -> T) -> Option<T> {
    let pid = sysinfo::get_current_pid().ok()?;
    let mut system = System::new().ok()?;
    let fields = ProcessRefreshKind::nothing().without_tasks().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, fields);
    system.process(pid).map(inspect)
}

#[cfg(test)]
mod tests {
    use super::{fits_physical_memory, physical_limit_bytes};

    #[test]
    fn resident_memory_counts_against_the_physical_limit() {
        assert!(fits_physical_memory(1 << 20));
        assert!(!fits_physical_memory(physical_limit_bytes().unwrap()));
    }
}
