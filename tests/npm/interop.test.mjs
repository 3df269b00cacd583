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
    ['import * as all from "escape-string-regexp"', 'all.default("?")', "\\?"],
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
  "both kinds, chosen by `exports`": [
    ['import dedent from "dual-dedent"', 'dedent("\\n  a")', "a"],
    ['import main, {dedent} from "dual-dedent"', "main is dedent", true],
    ['import * as all from "dual-dedent"', "[typeof all.default, all.default is all.dedent]", ["function", true]],
    ['let all = await import("dual-dedent")', "typeof all.default", "function"],
  ],
  "built in to Node": [
    ['import path, {basename} from "node:path"', '[basename("a/b"), path.basename is basename]', ["b", true]],
    ['import * as path from "path"', 'path.default is (require "path")', true],
  ],
};

const formats = Object.entries({ esm: "module", cjs: "commonjs" });

function source([statements, expression]) {
  const print = `console.log(JSON.stringify(${expression}))`;
  return statements.includes("await") ? `async def main() do\n${statements}\n${print}\nend\nmain()` : `${statements}\n${print}`;
}

for (const [kind, cases] of Object.entries(kinds)) {
  describe(kind, () => {
    for (const [format, type] of formats) {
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

// Shapes of package that the installed ones do not have.
for (const [format, type] of formats) {
  function run(context, main, manifest, code) {
    const folder = project(context, {
      "package.json": JSON.stringify({ type }),
      "src/main.sqg": main,
      "node_modules/made/package.json": JSON.stringify(manifest),
      "node_modules/made/index.js": code,
    });
    assert.equal(folder.squigglec(["build"]).status, 0);
    const { stdout, stderr } = folder.node(["dist/main.js"]);
    return stdout || stderr;
  }
  const named = 'import {a} from "made"\nconsole.log(a)';

  test(`${format}: CommonJS behind \`exports\`, whose names Node cannot find`, (context) => {
    assert.equal(run(context, named, { exports: "./index.js" }, "Object.assign(exports, { a: 1 });"), "1\n");
  });

  test(`${format}: an ES module that does not declare its type`, (context) => {
    assert.equal(run(context, named, {}, "export const a = 1;"), "1\n");
  });

  test(`${format}: the two differences that the language guide states`, (context) => {
    const keys = 'import * as all from "made"\nconsole.log(Object.keys(all).join())';
    const code = "export default 1; export const a = 1;";
    assert.equal(run(context, keys, { type: "module" }, code), format === "esm" ? "a,default\n" : "__esModule,a,default\n");
    const importOnly = run(context, named, { type: "module", exports: { import: "./index.js" } }, code);
    assert.match(importOnly, format === "esm" ? /^1\n$/ : /ERR_PACKAGE_PATH_NOT_EXPORTED/);
  });
}
