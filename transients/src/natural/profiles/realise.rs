//! One system with a given cut profile, in time polynomial in the digits of its multiplicities.
//!
//! Let a type lead from its class to the class of each of its children. A closed walk of types can
//! be a cycle of states, each of which fills a place of the one before. Take as many copies of that
//! cycle as the scarcest type allows, and repeat. Each class loses as many states as places, so no
//! class gets crowded.
//!
//! The types that are left form no closed walk. So their trees can be built from the leaves up, all
//! equal ones at once. Those fill the other places on the cycles, and the rest have no image.

use formal_sums::{LimitError, Limits, Natural};
use fsum_injective::Cycle;

use super::types::{Places, Types};
use crate::long_division::Sum;
use crate::necklaces::Store;
use crate::systems::{Connected, Stored, System};
use crate::trees::{Branch, Branches, Tree};

/// As [`realise`], for the in-trees of all states, cut at `depth`.
pub(crate) fn with_profile(
    store: &mut Store,
    profile: Sum<Tree>,
    depth: u32,
) -> Result<System, LimitError> {
    let types = Types::new(store, profile.basis().copied(), depth)?;
    let counts: Vec<Natural> = profile.into_iter().map(|(_, copies)| copies).collect();
    realise(&types, &counts, store.limits())
}

/// The depth is not 0, and no class has more places than states.
pub(super) fn realise(
    types: &Types,
    counts: &[Natural],
    limits: &Limits,
) -> Result<System, LimitError> {
    let mut walk = Walk::new(types, counts);
    for class in 0..types.classes().len() {
        walk.explore_from(class, limits)?;
    }
    let mut builder = Builder {
        store: Store::new(limits),
        spare: vec![Vec::new(); types.classes().len()],
    };
    for &class in &walk.finished {
        for &number in &walk.types_in[class] {
            let places = [types.children_of(number).to_vec()];
            for Batch { beads, copies } in builder.fill(&places, walk.counts[number].clone())? {
                builder.spare[class].push((beads[0], copies));
            }
        }
    }
    let system = builder.finish(walk.rings)?;

    // The profile is what has been multiplied back, so this checks the system itself.
    let mut store = builder.store;
    let trees = store.trees.build(&types.trees)?;
    let wanted: Sum<Tree> = trees.into_iter().zip(counts.iter().cloned()).collect();
    let profile = store.profile(&system, types.depth())?;
    assert!(
        profile == wanted,
        "the system that was built has another profile"
    );
    store.export(&system)
}

/// Copies of a cycle of states.
struct Ring {
    /// The places that are still to be filled at each state, along the arrows.
    places: Vec<Vec<Places>>,
    copies: Natural,
}

/// A type and one of its children, by their numbers.
#[derive(Clone, Copy, Default)]
struct Edge {
    /// Among the types of one class.
    of_type: usize,
    child: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unseen,
    /// At this place of the path.
    OnPath(usize),
    Finished,
}

/// A depth-first search of the classes, which takes out each closed walk that it meets.
struct Walk<'a> {
    types: &'a Types,
    /// The states of each type that are on no ring.
    counts: Vec<Natural>,
    /// The numbers of the types in each class.
    types_in: Vec<Vec<usize>>,
    marks: Vec<Mark>,
    /// For each class, the first edge that may still lie on a closed walk.
    edges: Vec<Edge>,
    rings: Vec<Ring>,
    /// Each class comes after those that its remaining types lead to.
    finished: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn new(types: &'a Types, counts: &[Natural]) -> Self {
        let classes = types.classes().len();
        let mut types_in = vec![Vec::new(); classes];
        for number in 0..types.len() {
            types_in[types.class_of(number).expect("the depth is not 0")].push(number);
        }
        Self {
            types,
            counts: counts.to_vec(),
            types_in,
            marks: vec![Mark::Unseen; classes],
            edges: vec![Edge::default(); classes],
            rings: Vec::new(),
            finished: Vec::new(),
        }
    }

    fn explore_from(&mut self, start: usize, limits: &Limits) -> Result<(), LimitError> {
        if self.marks[start] == Mark::Finished {
            return Ok(());
        }
        self.marks[start] = Mark::OnPath(0);
        let mut path = vec![start];
        while let Some(&class) = path.last() {
            let Some(next) = self.next_class(class) else {
                self.marks[class] = Mark::Finished;
                self.finished.push(class);
                path.pop();
                continue;
            };
            if let Mark::OnPath(place) = self.marks[next] {
                limits.tick((path.len() - place) as u64)?;
                self.take_ring(&path[place..]);
                for left in path.drain(place + 1..) {
                    self.marks[left] = Mark::Unseen;
                }
            } else {
                self.marks[next] = Mark::OnPath(path.len());
                path.push(next);
            }
        }
        Ok(())
    }

    /// Moves to the first edge whose type has states left and whose end is not finished.
    fn next_class(&mut self, class: usize) -> Option<usize> {
        let edge = &mut self.edges[class];
        loop {
            let &number = self.types_in[class].get(edge.of_type)?;
            match self.types.children_of(number).get(edge.child) {
                Some(child) if !self.counts[number].is_zero() => {
                    if self.marks[child.class] != Mark::Finished {
                        return Some(child.class);
                    }
                    edge.child += 1;
                }
                _ => {
                    edge.of_type += 1;
                    edge.child = 0;
                }
            }
        }
    }

    /// Takes out the closed walk along the current edges of these classes.
    fn take_ring(&mut self, classes: &[usize]) {
        let type_at = |class: usize| self.types_in[class][self.edges[class].of_type];
        let available = classes.iter().map(|&class| &self.counts[type_at(class)]);
        let copies = available.min().cloned().unwrap_or_default();
        let mut places = Vec::new();
        // The walk goes against the arrows.
        for &class in classes.iter().rev() {
            self.counts[type_at(class)] -= &copies;
            let mut open = self.types.children_of(type_at(class)).to_vec();
            open[self.edges[class].child].count -= 1;
            places.push(open);
        }
        self.rings.push(Ring { places, copies });
    }
}

/// Copies of a row of trees.
struct Batch {
    beads: Vec<Tree>,
    copies: Natural,
}

struct Builder {
    store: Store,
    /// For each class, the trees that fill no place yet, with their copies.
    spare: Vec<Vec<(Tree, Natural)>>,
}

impl Builder {
    /// Fills the places of so many copies of a row of states. Each batch but the last uses up some
    /// spare tree, or leaves too few of it for one more row.
    fn fill(&mut self, row: &[Vec<Places>], mut wanted: Natural) -> Result<Vec<Batch>, LimitError> {
        let all_places = row.iter().flatten();
        let per_row: Sum<usize> = all_places
            .map(|places| (places.class, places.copies()))
            .collect();
        let mut batches = Vec::new();
        while !wanted.is_zero() {
            let rows_from_last = |(class, needed): &(usize, Natural)| {
                let (_, available) = self.spare[*class].last().expect("no class is crowded");
                available / needed
            };
            let alike = per_row.terms().iter().map(rows_from_last).min();
            let copies = alike.map_or(wanted.clone(), |alike| {
                alike.clamp(Natural::ONE, wanted.clone())
            });
            let mut beads = Vec::new();
            for places in row {
                beads.push(self.state_with(places, &copies)?);
            }
            wanted -= &copies;
            batches.push(Batch { beads, copies });
        }
        Ok(batches)
    }

    /// Fills the places of so many equal states. If there are several, the last spare tree of each
    /// class is enough for them all.
    fn state_with(&mut self, places: &[Places], copies: &Natural) -> Result<Tree, LimitError> {
        let mut children = Branches::new();
        for &Places { class, mut count } in places {
            while count > 0 {
                let (tree, available) = self.spare[class].last_mut().expect("no class is crowded");
                let each = (&*available / copies).to_u64().unwrap_or(u64::MAX);
                let taken = each.min(count.into());
                children.push(Branch {
                    tree: *tree,
                    copies: taken as u32,
                });
                *available -= copies * Natural::from(taken);
                count -= taken as u32;
                self.spare[class].pop_if(|(_, available)| available.is_zero());
            }
        }
        self.store.trees.join(&mut children)
    }

    fn finish(&mut self, rings: Vec<Ring>) -> Result<Stored, LimitError> {
        let mut terms = Vec::new();
        for ring in rings {
            for Batch { beads, copies } in self.fill(&ring.places, ring.copies)? {
                let cycle = Cycle::new(beads.len() as u64).expect("a ring has a state");
                terms.push((
                    Connected::Cyclic(self.store.necklace(&beads)?, cycle),
                    copies,
                ));
            }
        }
        for (tree, copies) in self.spare.drain(..).flatten() {
            terms.push((Connected::Acyclic(tree), copies));
        }
        Ok(terms.into_iter().collect())
    }
}
