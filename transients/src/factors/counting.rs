//! The number of factorisations of a system.
//!
//! Sort a factorisation. Its first factor `x` and the product `y` of the others are a split, and
//! the others are a factorisation of `y` with no factor below `x`. So each arises exactly once.

use formal_sums::{LimitError, Limits, Natural};
use hashbrown::HashMap;

use super::irreducibles::Irreducibles;
use super::splits::{Pair, compare, splits};
use crate::systems::{Memory, System};

/// The factorisations of one system that begin with the same factor.
struct Beginning {
    least: System,
    count: Natural,
}

/// A system whose count waits for those of its quotients.
struct Task {
    system: System,
    /// Its splits with an irreducible lesser factor, as far as they are not yet counted.
    waiting: Vec<Pair>,
    beginnings: Vec<Beginning>,
}

/// Each divisor is split once, however many factorisations it has. `b` has at least two states.
pub(super) fn count(b: &System, limits: &Limits) -> Result<Natural, LimitError> {
    let mut irreducibles = Irreducibles::new(limits);
    let mut memory = Memory::new(limits);
    let mut counted: HashMap<System, Vec<Beginning>> = HashMap::new();
    let mut tasks = vec![task_for(b.clone(), &mut irreducibles, &mut memory, limits)?];
    while let Some(mut task) = tasks.pop() {
        limits.tick(1)?;
        let Some([x, y]) = task.waiting.pop() else {
            counted.insert(task.system, task.beginnings);
            continue;
        };
        let Some(of_y) = counted.get(&y) else {
            let first = task_for(y.clone(), &mut irreducibles, &mut memory, limits)?;
            task.waiting.push([x, y]);
            tasks.extend([task, first]);
            continue;
        };
        memory.remove(&y);
        let sorted = of_y.iter().filter(|next| compare(&x, &next.least).is_le());
        let count = sorted.map(|next| next.count.clone()).sum();
        task.beginnings.push(Beginning { least: x, count });
        tasks.push(task);
    }
    let counts = counted[b].iter().map(|beginning| beginning.count.clone());
    Ok(counts.sum())
}

fn task_for(
    system: System,
    irreducibles: &mut Irreducibles,
    memory: &mut Memory,
    limits: &Limits,
) -> Result<Task, LimitError> {
    memory.add(&system)?;
    let mut has_split = false;
    let mut waiting = Vec::new();
    for split in splits(&system, limits) {
        let [x, y] = split?;
        has_split = true;
        limits.tick(1)?;
        if compare(&x, &y).is_le() && irreducibles.factor_of(&x)? == x {
            memory.add(&x)?;
            memory.add(&y)?;
            waiting.push([x, y]);
        }
    }
    let mut beginnings = Vec::new();
    if !has_split {
        beginnings.push(Beginning {
            least: system.clone(),
            count: Natural::ONE,
        });
    }
    Ok(Task {
        system,
        waiting,
        beginnings,
    })
}
