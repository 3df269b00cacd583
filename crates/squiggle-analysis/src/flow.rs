//! Kinds that flow between functions. A walk cannot know what a parameter holds before it has seen
//! every call, so it builds this graph, which is solved afterwards.

use crate::Kinds;

/// Stands for all the values that ever reach one place, such as a parameter or a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variable(u32);

impl Variable {
    /// Holds every kind, so it restricts nothing.
    pub const FREE: Self = Self(0);
}

#[derive(Clone, Copy, Debug)]
struct Node {
    kinds: Kinds,
    last_edge: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    previous: Option<u32>,
    to: Variable,
    mask: Kinds,
    /// What arrives in place of the kinds that pass the mask.
    gives: Option<Kinds>,
}

#[derive(Debug)]
pub(crate) struct Flow {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

impl Flow {
    pub fn new() -> Self {
        Self { nodes: vec![Node { kinds: Kinds::ANY, last_edge: None }], edges: Vec::new() }
    }

    pub fn variable(&mut self) -> Variable {
        self.nodes.push(Node { kinds: Kinds::NONE, last_edge: None });
        Variable(self.nodes.len() as u32 - 1)
    }

    /// Whatever `from` holds within `mask`, `to` holds too.
    pub fn copy(&mut self, from: Variable, mask: Kinds, to: Variable) {
        self.connect(from, Edge { previous: None, to, mask, gives: None });
    }

    /// If `from` holds anything within `mask`, `to` holds `gives`.
    pub fn convert(&mut self, from: Variable, mask: Kinds, to: Variable, gives: Kinds) {
        self.connect(from, Edge { previous: None, to, mask, gives: Some(gives) });
    }

    fn connect(&mut self, from: Variable, edge: Edge) {
        if from == Variable::FREE {
            self.pass(Kinds::ANY, edge);
        } else if edge.mask != Kinds::NONE {
            let previous = self.nodes[from.0 as usize].last_edge.replace(self.edges.len() as u32);
            self.edges.push(Edge { previous, ..edge });
        }
    }

    /// Tells whether the target grew.
    fn pass(&mut self, kinds: Kinds, edge: Edge) -> bool {
        if !kinds.overlaps(edge.mask) {
            return false;
        }
        let target = &mut self.nodes[edge.to.0 as usize].kinds;
        let before = *target;
        *target = before | edge.gives.unwrap_or(kinds & edge.mask);
        *target != before
    }

    /// Linear, because a variable can grow only once for each kind.
    pub fn solve(&mut self) {
        let mut waiting: Vec<u32> = (1..self.nodes.len() as u32).rev().collect();
        while let Some(index) = waiting.pop() {
            let Node { kinds, last_edge: mut next } = self.nodes[index as usize];
            while let Some(edge) = next.map(|edge| self.edges[edge as usize]) {
                if self.pass(kinds, edge) {
                    waiting.push(edge.to.0);
                }
                next = edge.previous;
            }
        }
    }

    /// Only right once the graph is solved.
    pub fn kinds(&self, variable: Variable) -> Kinds {
        self.nodes[variable.0 as usize].kinds
    }
}
