//! `match`. Neighbouring cases that start with the same test share it, and those that differ in one
//! literal become a `switch`. A case that does not fit falls through, so no code is written twice.

mod parts;
mod rows;
mod taken;

use parts::Parts;
use rows::{PartId, Path, Row, Step, Test, WHOLE};
use rustc_hash::FxHashMap;
use squiggle_syntax::ast::{Block, ExpressionKind, Literal, Match, PatternKind, UnaryOperator};
use squiggle_syntax::{Span, Symbol};

use taken::Taken;

use super::alternatives::Arms;
use super::{Destination, Lowerer};
use crate::js::{self, BinaryOp, Stmt};
use crate::runtime::Helper;

/// Each shared test nests. Past this many, the cases are tested one by one.
const MOST_SHARED: usize = 24;
/// The same for the tests of one case that have statements between them.
const MOST_NESTED: usize = 8;
const FEWEST_FOR_SWITCH: usize = 3;

/// A literal as `switch` tells it from others.
#[derive(PartialEq, Eq, Hash)]
enum Label {
    Number(u64),
    String(Symbol),
    Boolean(bool),
    Null,
    Undefined,
}

fn label(step: &Step) -> Option<(Label, Literal)> {
    let Test::Equals(literal) = step.test else { return None };
    let label = match literal {
        Literal::Number(number) if number.is_nan() => return None,
        // Adding 0 makes 0 of -0.
        Literal::Number(number) => Label::Number((number + 0.0).to_bits()),
        Literal::String(text) => Label::String(text),
        Literal::Boolean(boolean) => Label::Boolean(boolean),
        Literal::Null => Label::Null,
        Literal::Undefined => Label::Undefined,
    };
    Some((label, literal))
}

struct Matcher<'a, 'b> {
    parts: Parts<'a, 'b>,
    arms: &'b Arms<'a, 'b>,
    /// The part that is `"ok"` or `"fail"`, if the subject is a `try`.
    status: Option<PartId>,
}

/// A test of one case, with the statements that run before it.
type Gate = (Vec<Stmt>, js::Expression);

impl<'a> Lowerer<'a> {
    pub(super) fn matching(
        &mut self,
        matching: &'a Match,
        span: Span,
        destination: &Destination<'a>,
    ) {
        let taken_apart = matching.cases.iter().all(|case| match case.pattern.kind {
            PatternKind::Array { .. } | PatternKind::Ignore => true,
            // A guard could keep the array that a later case builds again.
            PatternKind::Name(_) => case.guard.is_none(),
            _ => false,
        });
        let subject = self.subject(&matching.subject, taken_apart);
        let table = rows::build(self, &matching.cases);
        let is_attempt = matches!(
            matching.subject.ungrouped().kind,
            ExpressionKind::Unary { operator: UnaryOperator::Try, .. }
        );
        let status = table
            .parts
            .iter()
            .position(|part| is_attempt && matches!(part.path, Path::Item(WHOLE, 0)));
        let rows: Vec<&Row> = table.rows.iter().collect();
        self.alternatives(destination, |this, arms| {
            let mut matcher =
                Matcher { parts: Parts::new(&table.parts, subject, span), arms, status };
            for rows in rows.split_inclusive(|row| row.runs_code) {
                if this.rows(&mut matcher, rows, 0) {
                    return;
                }
                matcher.parts.forget_since(0);
            }
            if let Some(otherwise) = &matching.otherwise {
                return this.do_block(otherwise, destination);
            }
            let subject = this.part_for(&mut matcher.parts, WHOLE, 0);
            let shown = this.object_of(&subject, span).code;
            let failure = this.failure(Helper::NoMatch, span, [shown]);
            this.emit(failure);
        });
    }

    /// Writes rows whose first `passed` steps have passed. Says whether one is certain to fit.
    fn rows(
        &mut self,
        matcher: &mut Matcher<'a, '_>,
        mut rows: &[&Row<'a>],
        passed: usize,
    ) -> bool {
        // How many rows ahead are known to give too few labels for a `switch`.
        let mut without_switch = 0;
        let mut taken = Taken::Nothing;
        while let Some(first) = rows.first() {
            let step = first.steps.get(passed).filter(|_| passed < MOST_SHARED);
            if let Some(step) = step.filter(|_| without_switch == 0 && self.options.optimize) {
                match self.switch(matcher, rows, step, passed) {
                    Ok(count) => {
                        rows = &rows[count..];
                        continue;
                    }
                    Err(count) => without_switch = count,
                }
            }
            let shares =
                |row: &&&Row| step.zip(row.steps.get(passed)).is_some_and(|(a, b)| a.is_same(b));
            let count = 1 + rows[1..].iter().take_while(shares).count();
            let fits = match step {
                Some(step) if taken.implies(step, matcher.status == Some(step.part), self) => {
                    self.rows(matcher, &rows[..count], passed + 1)
                }
                Some(step) if count > 1 => self.shared_step(matcher, &rows[..count], step, passed),
                _ => self.row(matcher, first, passed),
            };
            if fits {
                return true;
            }
            rows = &rows[count..];
            taken.note(first, passed);
            without_switch = without_switch.saturating_sub(count);
        }
        false
    }

    fn shared_step(
        &mut self,
        matcher: &mut Matcher<'a, '_>,
        rows: &[&Row<'a>],
        step: &Step<'a>,
        passed: usize,
    ) -> bool {
        let Some(test) = self.step_test(&mut matcher.parts, step, rows.len()) else {
            // Later rows read as much as they would have to if the test were there.
            let mark = matcher.parts.mark();
            let fits = self.rows(matcher, rows, passed + 1);
            matcher.parts.forget_since(mark);
            return fits;
        };
        let body = self.nested_rows(matcher, rows, passed + 1);
        self.emit(js::when(test, body));
        false
    }

    fn nested_rows(
        &mut self,
        matcher: &mut Matcher<'a, '_>,
        rows: &[&Row<'a>],
        passed: usize,
    ) -> Vec<Stmt> {
        let mark = matcher.parts.mark();
        let (body, ()) = self.scoped(matcher.parts.span, |this| {
            if this.rows(matcher, rows, passed) {
                this.leave(matcher.arms);
            }
        });
        matcher.parts.forget_since(mark);
        body
    }

    /// Gives how many rows test the same part for a literal: as `Ok` if it wrote them.
    fn switch(
        &mut self,
        matcher: &mut Matcher<'a, '_>,
        rows: &[&Row<'a>],
        first: &Step<'a>,
        passed: usize,
    ) -> Result<usize, usize> {
        let mut groups: Vec<(Literal, Span, Vec<&Row>)> = Vec::new();
        let mut indexes = FxHashMap::default();
        let mut count = 0;
        for &row in rows {
            let Some(step) = row.steps.get(passed).filter(|step| step.part == first.part) else {
                break;
            };
            let Some((label, literal)) = label(step) else { break };
            let index = *indexes.entry(label).or_insert(groups.len());
            if index == groups.len() {
                groups.push((literal, step.pattern.span, Vec::new()));
            }
            groups[index].2.push(row);
            count += 1;
        }
        if groups.len() < FEWEST_FOR_SWITCH {
            return Err(count);
        }
        let discriminant = self.part_for(&mut matcher.parts, first.part, count).outline();
        let case = |(literal, span, rows): (Literal, Span, Vec<&Row<'a>>)| {
            (self.literal(literal, span).code, self.nested_rows(matcher, &rows, passed + 1))
        };
        let cases = groups.into_iter().map(case).collect();
        self.emit(js::switch(discriminant, cases));
        Ok(count)
    }

    /// Writes one row. Says whether it is certain to fit.
    fn row(&mut self, matcher: &mut Matcher<'a, '_>, row: &Row<'a>, passed: usize) -> bool {
        // Up to the first test, what is read stays at hand for later rows.
        let mut next = passed;
        let mut first = None;
        while first.is_none() && next <= row.steps.len() {
            first = self.row_test(matcher, row, next, false);
            next += 1;
        }
        let Some(first) = first else {
            self.case_body(matcher, row, Self::do_block);
            return true;
        };

        let mark = matcher.parts.mark();
        let mut gates: Vec<Gate> = vec![(Vec::new(), first)];
        let (body, ()) = self.scoped(matcher.parts.span, |this| {
            for index in next..=row.steps.len() {
                let Some(test) = this.row_test(matcher, row, index, true) else { continue };
                let gate = match gates.pop_if(|_| this.statements.is_empty()) {
                    Some((before, earlier)) => {
                        (before, js::binary(earlier, BinaryOp::LogicalAnd, test))
                    }
                    None => (std::mem::take(&mut this.statements), test),
                };
                gates.push(gate);
            }
            this.case_body(matcher, row, Self::block);
            this.leave(matcher.arms);
        });
        matcher.parts.forget_since(mark);
        self.emit_gates(gates, body);
        false
    }

    fn case_body(
        &mut self,
        matcher: &mut Matcher<'a, '_>,
        row: &Row<'a>,
        lower: fn(&mut Self, &'a Block, &Destination<'a>),
    ) {
        let (body, destination) = (&row.case.body, matcher.arms.destination);
        let Some(part) = row.gives else { return lower(self, body, destination) };
        let subject = self.part_for(&mut matcher.parts, part, usize::MAX);
        let value = self.whole(subject, body.span);
        self.put(self.known(value, body.value.id), destination, body.span);
    }

    /// The test of a step. After the last step come the bindings and the guard. `is_private` says
    /// that no later row can use what is read now.
    fn row_test(
        &mut self,
        matcher: &mut Matcher<'a, '_>,
        row: &Row<'a>,
        index: usize,
        is_private: bool,
    ) -> Option<js::Expression> {
        if let Some(step) = row.steps.get(index) {
            self.read_together(&mut matcher.parts, &row.steps[index..]);
            let is_last_use =
                is_private && row.steps.len() <= MOST_SHARED && row.only_compares(step.part);
            return self.step_test(
                &mut matcher.parts,
                step,
                if is_last_use { usize::MAX } else { 1 },
            );
        }
        row.bound.iter().for_each(|bound| self.bind_part(&mut matcher.parts, bound));
        row.case.guard.as_ref().map(|guard| self.condition(guard, "when", guard.span).code)
    }

    fn emit_gates(&mut self, gates: Vec<Gate>, body: Vec<Stmt>) {
        if gates.len() <= MOST_NESTED {
            let nested = gates.into_iter().rev().fold(body, |inner, (mut before, test)| {
                before.push(js::when(test, inner));
                before
            });
            return self.emit_all(nested);
        }
        let label = self.names.shared("case");
        let mut statements = Vec::new();
        for (before, test) in gates {
            statements.extend(before);
            statements.push(js::guard(js::not(test), js::break_out(Some(&label))));
        }
        statements.extend(body);
        self.emit(js::labeled(label, statements));
    }
}
