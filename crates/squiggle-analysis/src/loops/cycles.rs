//! Strongly connected components, by Kosaraju's two walks. Neither recurses, as a block may hold
//! any number of functions.

/// The groups of nodes that lie on a cycle together, each in ascending order.
pub fn find(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }

    let mut finished = Vec::new();
    let mut seen = vec![false; edges.len()];
    (0..edges.len()).for_each(|root| walk(root, edges, &mut seen, &mut finished));

    seen.fill(false);
    let mut cycles = Vec::new();
    for &root in finished.iter().rev() {
        let mut group = Vec::new();
        walk(root, &reversed, &mut seen, &mut group);
        if group.len() > 1 || (group.len() == 1 && edges[root].contains(&root)) {
            group.sort_unstable();
            cycles.push(group);
        }
    }
    cycles
}

/// Adds the unseen nodes that `root` reaches, each after all that it leads to.
fn walk(root: usize, edges: &[Vec<usize>], seen: &mut [bool], finished: &mut Vec<usize>) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut path = vec![(root, edges[root].iter())];
    while let Some((node, targets)) = path.last_mut() {
        match targets.find(|&&target| !seen[target]) {
            Some(&target) => {
                seen[target] = true;
                path.push((target, edges[target].iter()));
            }
            None => {
                finished.push(*node);
                path.pop();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn keeps_only_cycles() {
        let edges = [vec![1], vec![2], vec![1, 3], vec![], vec![4, 0]];
        let mut cycles = super::find(&edges);
        cycles.sort();
        assert_eq!(cycles, [vec![1, 2], vec![4]]);
    }
}
