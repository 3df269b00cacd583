//! Every warning's wording, and the warnings that need no types.

mod calls;
mod cases;
mod names;
mod operands;
mod phrases;
mod structure;

pub(crate) use calls::{Shortfall, callback_arity, wrong_argument, wrong_arity};
pub(crate) use cases::{impossible_case, report_unreachable_cases};
pub(crate) use names::{UnknownNames, foreign_print, report_unused};
pub(crate) use operands::{
    Need, NullTest, is_idle_comparison, no_effect, not_an_integer, null_test, wrong_type,
};
pub(crate) use phrases::{counted, found, wanted};
pub(crate) use structure::{
    frozen_assignment, frozen_method, key_of_promise, loose_require, member_of_another,
    missing_key, missing_member, out_of_range, usual_member, wrong_length,
};
