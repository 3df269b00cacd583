//! Finds the files and packages that module paths lead to, the same way for every front end.

mod exports;
mod modules;
mod packages;
pub mod paths;

pub use modules::{Layout, Place, Resolution};
pub use packages::{InvalidManifest, MANIFEST, Packages, declared_format, nearest_format};
