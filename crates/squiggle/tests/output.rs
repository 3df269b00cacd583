//! Snapshots of the JavaScript, which guard how it reads. The language cases run it.

use squiggle::{Format, Options, compile};

fn check(name: &str, source: &str, adjust: impl FnOnce(&mut Options)) {
    let mut options = Options::default();
    options.runtime_path = Some("./runtime.js");
    adjust(&mut options);
    let compilation = compile(source, &options);
    let Some(output) = compilation.output else { panic!("{:#?}", compilation.diagnostics) };
    insta::with_settings!({omit_expression => true}, {
        insta::assert_snapshot!(name, format!("{}\n\n----- JavaScript\n{}", source.trim(), output.code));
    });
}

const FIBONACCI: &str = "
export def fib(n) do
  if n < 2 then n else fib(n - 1) + fib(n - 2) end
end";

#[test]
fn checks_stand_in_place() {
    check("checks", FIBONACCI, |_| {});
    check("checks_unoptimized", FIBONACCI, |options| options.optimize = false);
}

#[test]
fn expressions_become_statements() {
    let source = r#"
# One line about a user.
export async def describe(user) do
  # This throws if there is none.
  let name = user.name
  let title = if user?.admin ?? false then "Admin" else "User" end
  let posts = match try await user.posts()
  case ["ok", found] then found
  case ["fail", _] then []
  end

  "\(title) \(name) wrote \(posts.length)"
end"#;
    check("statements", source, |_| {});
}

#[test]
fn tail_calls_become_loops() {
    let source = "
export def sum(numbers, total) do
  match numbers
  case [] then total
  case [number, ...more] then sum(more, total + number)
  end
end

export def count(state) do
  if state.left == 0 then state else count(state ~ {left: state.left - 1}) end
end

export def even(n) do n == 0 or odd(n - 1) end
def odd(n) do n != 0 and even(n - 1) end";
    check("loops", source, |_| {});
}

#[test]
fn match_tests_once() {
    let source = r#"
export def area(shape) do
  match shape
  case {kind: "point"} then 0
  case {kind: "square", side} then side ** 2
  case {kind: "box", width, height} then width * height
  end
end"#;
    check("switch", source, |_| {});
}

#[test]
fn nothing_unseen_is_built() {
    let source = "
export def pick(a, b, list) do
  match [a, b]
  case [0, _] then list ++ [b] ++ list
  else a ~ {seconds: 60 * 60}
  end
end";
    check("unseen", source, |_| {});
}

#[test]
fn modules_in_both_formats() {
    let source = r#"
import {join} from "node:path"
import start, {step} from "./counter"

let class = join("a", step(start))
export class
export default [class]"#;
    check("es_module", source, |_| {});
    check("commonjs", source, |options| options.format = Format::CommonJs);
}

#[test]
fn a_script_leaks_nothing() {
    check("script", "let greeting = \"Hello\"\nconsole.log(greeting)", |options| {
        options.runtime_path = None
    });
}
