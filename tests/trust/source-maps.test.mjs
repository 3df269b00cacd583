import assert from "node:assert/strict";
import { test } from "node:test";
import { originalPositionFor, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import { project } from "../support/project.mjs";

const SAVED = {
  "LF line ends": (text) => text,
  "a byte-order mark and CRLF": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  "UTF-16 and CR": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r")}`, "utf16le"),
};

/** The line, from 1, and the column, from 0 and in UTF-16 units. */
function positionOf(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, column: lines.at(-1).length };
}

// Each `markN` is a global that is named once, so it can be found in the source and the output.
const MARKED = `#!/usr/bin/env node
let first = ["🚀é", mark1, "\u2028", mark2]
let text = "two
lines 🚀 \\(mark3) \\("🚀" .. mark4)"
export def walk(xs, state) do # 🚀
\tmatch [xs, mark5]
\tcase [[], _] then state ~ {"🚀": mark6}
\tcase [[x, ...rest], 1] when mark7(x) then walk(rest, state ~ {n: state.n + mark8})
\telse 2 * 3 + mark9
\tend
end
export def even(n) do n == mark10 or odd(n - 1) end
def odd(n) do match try mark11(n) case ["ok", v] then v else even([mark12] ++ [first, text]) end end
`;

for (const [saved, save] of Object.entries(SAVED)) {
  test(`generated positions lead back to the source, with ${saved}`, (t) => {
    const folder = project(t, { "src/main.sqg": save(MARKED) });
    for (const words of [["build"], ["build", "--no-optimize"], ["build", "src/main.sqg", "-o", "dist/main.js"]]) {
      assert.equal(folder.squigglec(words).status, 0);
      const code = folder.read("dist/main.js");
      const map = new TraceMap(folder.read("dist/main.js.map"));
      for (const { 0: mark, index } of MARKED.matchAll(/mark\d+/g)) {
        const generated = positionOf(code, code.search(new RegExp(`(?<!["'])\\b${mark}\\b`)));
        const { source, line, column } = originalPositionFor(map, generated);
        assert.deepEqual(
          { source, line, column },
          { source: "../src/main.sqg", ...positionOf(MARKED, index) },
          `${mark} in ${words}`,
        );
      }
      assert.equal(sourceContentFor(map, "../src/main.sqg").replace(/\r\n?/g, "\n"), MARKED);
    }
  });
}

// In each, `‸` stands before the place that the top frame must name.
const FAILURES = [
  ...["+", "-", "*", "/", "%", "**", "<", "<=", ">", ">=", "++", "~", "..<", "..=", "and", "or", "instanceof"].map(
    (operator) => `text ‸${operator} one`,
  ),
  ...["==", "!=", "..", "has"].map((operator) => `list ‸${operator} one`),
  "one ‸+ text",
  "one + one ‸- text + one",
  "true ‸and one",
  "list ++ [1] ‸++ one",
  "one ‸~ {a: 1}",
  "‸-text",
  "‸not one",
  "record‸.missing",
  "nothing‸.a",
  "record‸{one}",
  "record.a‸.b.c",
  "record‸.missing()",
  "record‸.a()",
  "list‸[5]",
  "list‸[text]",
  "one‸[0]",
  "one‸?.[0]",
  "list‸[0 ..< 5]",
  "{(‸one): 1}",
  "[...‸one]",
  "‸one()",
  "‸new one()",
  "record.a ‸= 1",
  "list[0] ‸= 1",
  "‸if one then 1 else 2 end",
  "if false then 1 ‸elseif one then 2 else 3 end",
  "‸match one case 0 then 0 end",
  "match one case x when ‸x then 0 end",
  "do let ‸[a] = one; a end",
  "do let {‸a} = one; a end",
  "(fn(‸[a]) a)(one)",
  "(‸fn(a) a)()",
  '‸error "stop"',
  "do def f(n, x) do if n == 0 then x else f(n - 1, x ‸+ 1) end end; f(2, text) end",
];

const HEAD = `let {one, text, list, record, nothing} = JSON.parse("""{"one": 1, "text": "a", "list": [1], "record": {"a": 1}, "nothing": null}""", fn(_, value) Object.freeze(value))
def report(action) do console.log(JSON.stringify((try action())[1].stack)) end
`;
const lineOf = (failure) => `report(fn() ["🚀", ${failure}])`;

for (const words of [
  ["--format", "esm"],
  ["--format", "cjs", "--no-optimize"],
  ["src/main.sqg", "-o", "dist/main.js"],
]) {
  test(`the top frame of each failed check is its own place, built with ${words.join(" ")}`, (t) => {
    const source = HEAD + FAILURES.map(lineOf).join("\n").replaceAll("‸", "");
    const folder = project(t, { "src/main.sqg": SAVED["a byte-order mark and CRLF"](source) });
    folder.write("package.json", JSON.stringify({ type: words.includes("cjs") ? "commonjs" : "module" }));
    assert.equal(folder.squigglec(["build", ...words]).status, 0);
    const { stdout, stderr } = folder.node(["--enable-source-maps", "dist/main.js"]);
    const stacks = stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    assert.equal(stacks.length, FAILURES.length, stderr);
    const misplaced = FAILURES.flatMap((failure, place) => {
      const [frame] = /^ {4}at .*/m.exec(stacks[place]);
      const wanted = `main.sqg:${place + 3}:${lineOf(failure).indexOf("‸") + 1}`;
      return frame.replace(/\)$/, "").endsWith(wanted) ? [] : [`${failure}: wanted ${wanted}, ${frame.trim()}`];
    });
    assert.deepEqual(misplaced, []);
  });
}
