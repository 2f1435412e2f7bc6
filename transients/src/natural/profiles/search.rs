//! All the systems that have the cut profile of a given one, at a depth above 0.
//!
//! Two states of one class may exchange their images, and any way to fill the places comes from any
//! other by such exchanges. So a search from one system, by these moves and up to isomorphism,
//! finds all. It has to remember what it has met.
//!
//! It heads for the bounds. It goes on from the system that has the fewest states outside them,
//! tries first to open the cycles that they do not admit, and repeats a move on all the copies that
//! it can.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use formal_sums::{LimitError, Limits, Natural, Quantity};
use fsum_transformations::{PartialMap, to_map};
use hashbrown::HashSet;
use itertools::Itertools;

use crate::bounds::Bounds;
use crate::natural::equation::states;
use crate::numbers::excess;
use crate::systems::{System, bytes_of};
use crate::trees::{Branch, Branches, Tree, Trees};

/// A move touches at most this many copies of a component.
const COPIES_MOVED: u64 = 2;

pub(super) struct Search {
    depth: u32,
    bounds: Bounds,
    limits: Limits,
    /// In the order in which they were met.
    met: Vec<Arc<System>>,
    is_met: HashSet<Arc<System>>,
    bytes: u128,
    /// How many of them have been looked at for the list.
    listed: usize,
    /// Those whose moves are still to be tried.
    waiting: BinaryHeap<Reverse<Rank>>,
    current: Option<(Rank, Neighbours)>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    states_outside: Natural,
    /// Its place among those met.
    place: usize,
}

impl Search {
    pub(super) fn new(first: System, depth: u32, bounds: &Bounds, limits: &Limits) -> Self {
        let mut search = Self {
            depth,
            bounds: bounds.clone(),
            limits: limits.clone(),
            met: Vec::new(),
            is_met: HashSet::new(),
            bytes: 0,
            listed: 0,
            waiting: BinaryHeap::new(),
            current: None,
        };
        search.meet(first);
        search
    }

    /// The next system within the bounds.
    pub(super) fn next(&mut self) -> Result<Option<System>, LimitError> {
        loop {
            if let Some(system) = self.met.get(self.listed) {
                self.listed += 1;
                if self.bounds.admits_system(system) {
                    return Ok(Some(System::clone(system)));
                }
            } else if let Some((rank, neighbours)) = &mut self.current {
                self.limits
                    .check_count(Quantity::WorkingBytes, self.bytes)?;
                let Some(neighbour) = neighbours.next(&self.limits)? else {
                    self.current = None;
                    continue;
                };
                if !rank.states_outside.is_zero() {
                    let in_bulk = repeated(&self.met[rank.place], &neighbour);
                    self.meet(in_bulk);
                }
                self.meet(neighbour);
            } else if let Some(Reverse(rank)) = self.waiting.pop() {
                let system = &self.met[rank.place];
                let neighbours = Neighbours::of(system, self.depth, &self.bounds, &self.limits)?;
                self.current = Some((rank, neighbours));
            } else {
                return Ok(None);
            }
        }
    }

    fn meet(&mut self, system: System) {
        let system = Arc::new(system);
        if !self.is_met.insert(system.clone()) {
            return;
        }
        self.bytes += bytes_of(&system);
        let rank = Rank {
            states_outside: states(&system.filter(|g| !self.bounds.admits(g))),
            place: self.met.len(),
        };
        self.met.push(system);
        if let Some((worse, _)) = self.current.take_if(|(current, _)| rank < *current) {
            self.waiting.push(Reverse(worse));
        }
        self.waiting.push(Reverse(rank));
    }
}

/// Makes the change from `system` to `neighbour` as often as there are copies for it.
fn repeated(system: &System, neighbour: &System) -> System {
    let taken = excess(system, neighbour);
    let given = excess(neighbour, system);
    let room = taken
        .terms()
        .iter()
        .map(|(g, copies)| system.coefficient(g) / copies);
    let times = room.min().unwrap_or_default();
    excess(system, &taken.scale(&times)) + given.scale(&times)
}

/// Where a state stands towards the bounds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// Its component is admitted.
    Inside,
    /// It lies on the cycle of a component that is not.
    OnBarredCycle,
    Outside,
}

/// That of each state in the explicit map of a system.
fn standings(system: &System, bounds: &Bounds) -> Vec<Standing> {
    let small = |n: &Natural| n.to_usize().expect("the system is an explicit map");
    let mut all = Vec::new();
    for (component, copies) in system {
        let mut standings = vec![Standing::Inside; small(&component.states())];
        if !bounds.admits(component) {
            // A canonical numbering starts with the cycle.
            let length = component.cycle().map_or(0, |cycle| small(cycle.length()));
            standings[..length].fill(Standing::OnBarredCycle);
            standings[length..].fill(Standing::Outside);
        }
        all.extend(standings.repeat(small(copies)));
    }
    all
}

/// Two states, which exchange their images.
type Move = [usize; 2];

/// The systems that one move makes of a system.
struct Neighbours {
    /// The copies of its components that the moves work on.
    map: PartialMap,
    rest: System,
    moves: Box<dyn Iterator<Item = Move> + Send>,
}

impl Neighbours {
    fn of(
        system: &System,
        depth: u32,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let few = |copies: &Natural| copies.clone().min(COPIES_MOVED.into());
        let moved = system.map_coefficients(formal_sums::N, few);
        let map = to_map(&moved, limits)?;
        let moves = Box::new(exchanges(
            &map,
            depth - 1,
            &standings(&moved, bounds),
            limits,
        )?);
        Ok(Self {
            map,
            rest: excess(system, &moved),
            moves,
        })
    }

    fn next(&mut self, limits: &Limits) -> Result<Option<System>, LimitError> {
        let Some([u, v]) = self.moves.next() else {
            return Ok(None);
        };
        limits.tick(self.map.states() as u64)?;
        let mut images: Vec<Option<usize>> = self.map.images().collect();
        images.swap(u, v);
        let map = PartialMap::new(images).expect("each image is a state");
        Ok(Some(map.components() + &self.rest))
    }
}

/// A class is an in-tree cut at `depth`. The exchanges that put a barred cycle into an admitted
/// component come first.
fn exchanges(
    map: &PartialMap,
    depth: u32,
    standings: &[Standing],
    limits: &Limits,
) -> Result<impl Iterator<Item = Move> + Send + use<>, LimitError> {
    let mut trees = Trees::new(limits);
    let classes = cut_in_trees(&mut trees, map, depth)?;
    // A shallower class is the whole in-tree, and to exchange equal trees changes nothing.
    let movable = (0..map.states()).filter(|&state| trees.depth(classes[state]) == depth);
    let by_class = movable.sorted_by_key(|&state| classes[state]).collect_vec();
    let groups = by_class.chunk_by(|&u, &v| classes[u] == classes[v]);
    let groups = groups.map(<[usize]>::to_vec).collect_vec();

    let mut openings = Vec::new();
    for states in &groups {
        let with = |standing| {
            states
                .iter()
                .copied()
                .filter(move |&u| standings[u] == standing)
        };
        if let Some(host) = with(Standing::Inside).next() {
            openings.extend(with(Standing::OnBarredCycle).map(|state| [state, host]));
        }
    }
    let all = groups
        .into_iter()
        .flat_map(|states| states.into_iter().array_combinations());
    let pairs = openings.into_iter().chain(all);
    let map = map.clone();
    Ok(pairs.filter(move |&[u, v]| map.image(u) != map.image(v)))
}

/// The in-tree of each state, cut at a depth. Each round goes one level deeper.
fn cut_in_trees(trees: &mut Trees, map: &PartialMap, depth: u32) -> Result<Vec<Tree>, LimitError> {
    let mut in_trees = vec![Tree::LEAF; map.states()];
    for _ in 0..depth {
        let mut children = vec![Branches::new(); map.states()];
        for (&tree, image) in in_trees.iter().zip(map.images()) {
            if let Some(image) = image {
                children[image].push(Branch::single(tree));
            }
        }
        for (tree, children) in in_trees.iter_mut().zip(&mut children) {
            *tree = trees.join(children)?;
        }
    }
    Ok(in_trees)
}
