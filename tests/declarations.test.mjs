// `--declarations`, judged by the real TypeScript compiler.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { project, repository } from "./support/project.mjs";

const library = `
import {twice} from "./other"
import * as other from "./other"
import {sep} from "node:path"

# Adds two numbers.
export def add(a, b) do a + b end

# Where everything starts.
#
# Frozen, like any literal.
let origin = {x: 0, y: 0, tags: ["a", "b"], "a b": null}
export origin

# Not about what follows.

export let counter = &{count: 0}
export let queue = &[] # Nor is this.
export def area(box) do box.w * box.h end
export def same(x) do x end
export def apply(f, x) do f(x) end
export def create(Class) do new Class() end
export def first([head, ...]) do head end
export def sum(...numbers) do numbers.length end
export def head(text) do text[0 ..< 1] end
export def parse(text) do try text .. "" end
export def find(n) do if n > 0 then "found" else null end end
export def shape(round) do if round then {kind: "circle", r: 1} else {kind: "box", w: 2} end end
export def adder(n) do fn(m) n + m end
export async def later(n) do n + 1 end
export def total(n, sum) do if n == 0 then sum else total(n - 1, sum + n) end end
export def collect(n, items) do if n == 0 then items else collect(n - 1, items ++ [n]) end end
export def stars(n, text) do if n == 0 then text else stars(n - 1, text .. "*") end end
export def run(state) do if state.n < 1 then state else run(state ~ {n: 0, done: true}) end end
export def logged(x) do console.log("got " .. x); x end
export let range = 0 ..< 3
export let größe = 1
let class = fn(this, default, {a}, ...) this + default + a
export class
export add as plus
export add as "a + b"
export twice
export other
export sep
export default fn(flag) not flag
`;

const uses = `
import negate, * as all from "./dist/library.js";
import { add, origin, counter, queue, area, same, apply, create, first, sum, head } from "./dist/library.js";
import { parse, find, shape, adder, later, range, größe, plus, twice, other, sep } from "./dist/library.js";
import { class as kind } from "./dist/library.js";
import "./dist/empty.js";

const numbers: number[] = [
  add(1, 2), plus(1, 2), all["a + b"](1, 2), origin.x, area({ w: 1, h: 2, name: "extra" }), same(1),
  apply((n) => n + 1, 1), first([1, 2]), sum(1, 2, 3), adder(1)(2), range[0], größe, twice(1),
  other.twice(1), kind(1, 2, { a: 3 }, "ignored"), create(Date).getTime(),
];
const strings: string[] = [origin.tags[1], same("a"), head("abc"), find(1) ?? "", sep];
const others: [boolean, Promise<number>, null] = [negate(true), later(1), origin["a b"]];
numbers.push(all.total(3, 0), all.collect(1, [])[0], all.run({ n: 1, size: 2 }).size, all.logged(1));
strings.push(all.stars(3, ""));
counter.count = 1;
counter.more = "a";
queue.push("a");
const parsed = parse("a");
if (parsed[0] === "ok") strings.push(parsed[1]);
const figure = shape(true);
numbers.push(figure.kind === "circle" ? figure.r : figure.w);
`;

const wrongUses = [
  'add(1, "2")',
  "add(1)",
  "add(1, 2, 3)",
  "strings.push(add(1, 2))",
  "origin.x = 1",
  "origin.z",
  "origin.tags[2]",
  "range.push(1)",
  "area({ w: 1 })",
  'area({ w: 1, h: "2" })',
  "strings.push(same(1))",
  "apply(1, 1)",
  "first([])",
  'all.total(3, "")',
  "all.run({})",
  "strings.push(all.logged(1))",
  "find(1).length",
  "shape(true).r",
  'adder(1)("2")',
  "numbers.push(later(1))",
  'twice("1")',
  "negate(1)",
  "all.missing",
];

for (const type of ["module", "commonjs"]) {
  test(`right uses pass and wrong ones fail, as ${type}`, (context) => {
    const folder = project(context, {
      "package.json": JSON.stringify({ type }),
      "src/library.sqg": library,
      "src/other.sqg": "export def twice(n) do n * 2 end",
      "src/empty.sqg": "",
      "use.ts": uses + wrongUses.map((use) => `// @ts-expect-error\n${use};\n`).join(""),
    });
    const build = folder.squigglec(["build", "--declarations", "--deny-warnings"]);
    assert.equal(build.status, 0, build.stderr);
    const tsc = join(repository, "node_modules/.bin/tsc");
    const { status, stdout } = folder.run(tsc, ["--strict", "--noEmit", "--module", "nodenext", "use.ts"]);
    assert.equal(status, 0, stdout + folder.read("dist/library.d.ts"));
  });
}

test("the comment above an export is its doc", (context) => {
  for (const lineEnd of ["\n", "\r\n"]) {
    const folder = project(context, {
      "src/library.sqg": library.replaceAll("\n", lineEnd),
      "src/other.sqg": "export let twice = 2",
    });
    folder.squigglec(["build", "--declarations"]);
    const text = folder.read("dist/library.d.ts");
    assert.ok(text.includes("/** Adds two numbers. */\nexport declare function add(a: number, b: number): number;"), text);
    assert.ok(text.includes("/**\n * Where everything starts.\n *\n * Frozen, like any literal.\n */\nexport declare const origin"));
    assert.doesNotMatch(text, /Not about|Nor is/);
  }
});
