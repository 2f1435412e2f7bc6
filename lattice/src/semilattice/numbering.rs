//! A linear extension of some relations: a numbering in which each element follows those below it.
//!
//! A depth-first search goes down the relations, and lists an element when it has listed all that
//! lie below. If it comes back to an element that it is still under, the relations hold a cycle.
//! This is the usual topological sort.

/// A cycle of relations. Each element lies below the next, and the last is the first again.
pub(super) struct Circle(pub(super) Vec<usize>);

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unseen,
    OnPath,
    Listed,
}

/// An element on the path of the search.
struct Visit<'a> {
    element: usize,
    untried: std::slice::Iter<'a, u32>,
}

/// The elements, each after all those below it. `below[b]` lists some elements below `b`.
pub(super) fn linear_extension(below: &[Vec<u32>]) -> Result<Vec<usize>, Circle> {
    let visit = |element: usize| Visit {
        element,
        untried: below[element].iter(),
    };
    let mut marks = vec![Mark::Unseen; below.len()];
    let mut listed = Vec::with_capacity(below.len());
    let mut path = Vec::new();
    for start in 0..below.len() {
        if marks[start] == Mark::Unseen {
            marks[start] = Mark::OnPath;
            path.push(visit(start));
        }
        while let Some(current) = path.last_mut() {
            let unlisted = current
                .untried
                .find(|&&a| marks[a as usize] != Mark::Listed);
            match unlisted.map(|&a| a as usize) {
                Some(lower) if marks[lower] == Mark::OnPath => {
                    return Err(circle_through(lower, &path));
                }
                Some(lower) => {
                    marks[lower] = Mark::OnPath;
                    path.push(visit(lower));
                }
                None => {
                    marks[current.element] = Mark::Listed;
                    listed.push(current.element);
                    path.pop();
                }
            }
        }
    }
    Ok(listed)
}

/// The cycle that closes when `element`, which is on the path, also lies below its end.
fn circle_through(element: usize, path: &[Visit<'_>]) -> Circle {
    let upwards = path.iter().rev().map(|visit| visit.element);
    let mut circle = vec![element];
    circle.extend(upwards.take_while(|&other| other != element));
    circle.push(element);
    Circle(circle)
}
