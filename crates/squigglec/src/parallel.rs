//! Spreads files over the cores.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{panic, thread};

use crate::report::Progress;

/// Gives `work`'s result for each item, in order. A terminal shows progress if that takes long.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let worker_count = match items.len() {
        count @ (0 | 1) => count,
        count => thread::available_parallelism().map_or(1, NonZero::get).min(count),
    };
    let next = AtomicUsize::new(0);
    let finished = AtomicUsize::new(0);
    let drain = || {
        let mut results = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { return results };
            results.push((index, work(item)));
            finished.fetch_add(1, Ordering::Relaxed);
        }
    };

    let mut results = thread::scope(|scope| {
        // Nothing is sent: the channel closes when the last worker ends.
        let (alive, all_ended) = mpsc::channel::<()>();
        let start_worker = |_| {
            let alive = alive.clone();
            let builder = thread::Builder::new().stack_size(squiggle::STACK_SIZE);
            let worker = builder.spawn_scoped(scope, move || {
                let _alive = alive;
                drain()
            });
            worker.ok()
        };
        let workers: Vec<_> = (0..worker_count).filter_map(start_worker).collect();
        drop(alive);

        let mut progress = Progress::new(items.len());
        while all_ended.recv_timeout(progress.delay()) == Err(RecvTimeoutError::Timeout) {
            progress.show(finished.load(Ordering::Relaxed));
        }
        let joined = workers.into_iter().map(|worker| worker.join());
        joined
            .flat_map(|results| results.unwrap_or_else(|panic| panic::resume_unwind(panic)))
            .collect::<Vec<_>>()
    });
    // Items are left only if the system would start no thread.
    results.extend(drain());
    results.sort_unstable_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
