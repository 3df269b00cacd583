// Imports mean what they mean in Node's ES modules, in both output formats.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { project, repository } from "../support/project.mjs";

/** For each kind of package: the statements, an expression, and its value. */
const kinds = {
  "an ES module": [
    ['import escape from "escape-string-regexp"', 'escape("a.b")', "a\\.b"],
    ['import {default as escape} from "escape-string-regexp"', 'escape("a.b")', "a\\.b"],
    ['import {isStream, isReadableStream as readable} from "is-stream"', "[isStream(process.stdout), readable(1)]", [true, false]],
    ['import * as all from "escape-string-regexp"', '[Object.keys(all), all.default("?")]', [["default"], "\\?"]],
    ['import * as all from "is-stream"', '[all.isStream(1), all has "default"]', [false, false]],
    ['let all = require "escape-string-regexp"', 'all.default("?")', "\\?"],
    ['let all = await import("escape-string-regexp")', '[Object.keys(all), all.default("?")]', [["default"], "\\?"]],
  ],
  CommonJS: [
    ['import ms from "ms"', 'ms("2s")', 2000],
    ['import * as all from "ms"', '[typeof all, all.default("2s")]', ["object", 2000]],
    ['let ms = require "ms"', 'ms("2s")', 2000],
    ['let all = await import("ms")', 'all.default("2s")', 2000],
    ['import ms from "ms"', 'ms is (require "ms")', true],
  ],
  "CommonJS whose names Node cannot find": [
    ['import {chunk, sum as total} from "lodash"', "[chunk([1, 2, 3], 2), total([1, 2])]", [[[1, 2], [3]], 3]],
    ['import lodash, {sum} from "lodash"', "lodash.sum is sum", true],
    ['import * as all from "lodash"', "[all.sum([1, 2]), all.default.sum is all.sum]", [3, true]],
    ['import sum from "lodash/sum.js"', "sum([1, 2])", 3],
  ],
  "CommonJS marked __esModule": [
    ['import all from "ts-dedent"', '[typeof all, all.default("  a"), all is (require "ts-dedent")]', ["object", "  a", true]],
    ['import {dedent} from "ts-dedent"', 'dedent("\\n  a\\n  b")', "a\nb"],
    ['import all, {dedent} from "ts-dedent"', "all.dedent is dedent", true],
    ['import * as all from "ts-dedent"', "[typeof all.default, all.default.dedent is all.dedent]", ["object", true]],
    ['let {dedent} = require "ts-dedent"', 'dedent("\\n  a")', "a"],
    ['let all = await import("ts-dedent")', "[typeof all.default, typeof all.dedent]", ["object", "function"]],
  ],
  "built in to Node": [
    ['import path, {basename} from "node:path"', '[basename("a/b"), path.basename is basename]', ["b", true]],
    ['import * as path from "path"', 'path.default is (require "path")', true],
  ],
};

function source([statements, expression]) {
  const print = `console.log(JSON.stringify(${expression}))`;
  return statements.includes("await") ? `async def main() do\n${statements}\n${print}\nend\nmain()` : `${statements}\n${print}`;
}

for (const [kind, cases] of Object.entries(kinds)) {
  describe(kind, () => {
    for (const [format, type] of [["esm", "module"], ["cjs", "commonjs"]]) {
      test(format, (context) => {
        const files = Object.fromEntries(cases.map((each, index) => [`src/${index}.sqg`, source(each)]));
        const folder = project(context, { ...files, "package.json": JSON.stringify({ type }) });
        symlinkSync(join(repository, "tests/node_modules"), folder.path("node_modules"));
        const built = folder.squigglec(["build", "--format", format, "--deny-warnings"]);
        assert.equal(built.status, 0, built.stderr);

        const actual = cases.map(([statements], index) => {
          const { stdout, stderr, status } = folder.node([`dist/${index}.js`]);
          return [statements, status === 0 ? JSON.parse(stdout) : stderr];
        });
        assert.deepEqual(actual, cases.map(([statements, , value]) => [statements, value]));
      });
    }
  });
}
