//! A panic must not end the host, which may be someone's dev server.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static REPORT: Cell<String> = const { Cell::new(String::new()) };
}

/// Runs `work`, and turns a panic into an exception.
pub fn contain<T>(work: impl FnOnce() -> T) -> napi::Result<T> {
    static HOOK: Once = Once::new();
    // The usual hook would print to the host's terminal, and leave the place out of the exception.
    HOOK.call_once(|| panic::set_hook(Box::new(|panic| REPORT.set(panic.to_string()))));
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        let report = REPORT.take();
        napi::Error::from_reason(format!("a fault in squigglec, not in your program: it {report}"))
    })
}

/// No known source makes the compiler panic, so the tests need another way in.
#[cfg(debug_assertions)]
#[napi_derive::napi]
pub fn simulate_fault() -> napi::Result<()> {
    contain(|| panic!("simulated"))
}
