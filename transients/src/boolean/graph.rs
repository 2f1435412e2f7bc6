//! Strongly connected components, by the two searches of Kosaraju and Sharir, with no recursion.

/// For each vertex, a number that it shares with just the vertices on a closed walk with it.
pub(super) fn strong_components(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (from, targets) in successors.iter().enumerate() {
        for &to in targets {
            predecessors[to].push(from);
        }
    }
    let mut leaders = vec![None; successors.len()];
    for leader in finishing_order(successors).into_iter().rev() {
        let mut pending = vec![leader];
        while let Some(vertex) = pending.pop() {
            if leaders[vertex].is_none() {
                leaders[vertex] = Some(leader);
                pending.extend(&predecessors[vertex]);
            }
        }
    }
    leaders.into_iter().flatten().collect()
}

/// The vertices in the order in which a depth-first search leaves them.
fn finishing_order(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut order = Vec::new();
    let mut is_seen = vec![false; successors.len()];
    for start in 0..successors.len() {
        if is_seen[start] {
            continue;
        }
        is_seen[start] = true;
        let mut path = vec![(start, successors[start].iter())];
        while let Some((vertex, untried)) = path.last_mut() {
            if let Some(&next) = untried.find(|&&next| !is_seen[next]) {
                is_seen[next] = true;
                path.push((next, successors[next].iter()));
            } else {
                order.push(*vertex);
                path.pop();
            }
        }
    }
    order
}
