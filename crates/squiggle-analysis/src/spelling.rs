//! Guesses what a misspelt name was meant to be.

/// The candidate nearest to `name`, if one is near enough to be a slip of the fingers.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    if name.len() > LONGEST {
        return None;
    }
    let allowed = (name.len() / 3).max(1);
    let lowercase = name.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed && distance < name.len())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// Makes guesses until it has looked at a fixed number of candidates, so that a file with very many
/// mistakes and very many names still takes linear time.
#[derive(Default)]
pub(crate) struct Speller {
    looked_at: usize,
}

impl Speller {
    const BUDGET: usize = 200_000;

    pub fn closest<'a>(
        &mut self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        if !self.spend(0) {
            return None;
        }
        closest(name, candidates.into_iter().inspect(|_| self.looked_at += 1))
    }

    /// Counts work done to find candidates. Tells whether there was any budget left for it.
    pub fn spend(&mut self, candidates: usize) -> bool {
        let has_budget = self.looked_at < Self::BUDGET;
        self.looked_at += candidates;
        has_budget
    }
}
