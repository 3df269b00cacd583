import assert from "node:assert/strict";
import { test } from "node:test";
import { installPackage } from "../support/package.mjs";
import { project } from "../support/project.mjs";

// Otherwise a nested `node --test` reports to this test runner, in its private format.
const env = { ...process.env, NODE_TEST_CONTEXT: undefined };

function run(context, files, nodeArguments = [Object.keys(files)[0]]) {
  const folder = installPackage(project(context, files), ["lodash"]);
  return folder.node(["--import", "squigglec/register", ...nodeArguments], { env });
}

function output(context, files) {
  const { stdout, stderr, status } = run(context, files);
  assert.deepEqual([stderr, status], ["", 0]);
  return stdout.trimEnd();
}

test("a program gets its arguments and its own URL, and sets the exit code", (context) => {
  const source = "#!/usr/bin/env node\nconsole.log(process.argv[2], import.meta.url)\nprocess.exitCode = await 3";
  const { stdout, status } = run(context, { "a b#é/main.sqg": source }, ["a b#é/main.sqg", "first"]);
  assert.match(stdout, /^first file:.*\/a%20b%23%C3%A9\/main\.sqg\n$/);
  assert.equal(status, 3);
});

test("JavaScript imports Squiggle, however the path is written", (context) => {
  const files = {
    "main.mjs": `
      import { one } from "./one.sqg";
      import { one as same } from "./one";
      import { two } from "./two";
      const again = await import("./one.sqg?again");
      console.log(one === same, two, again.one === one);`,
    "one.sqg": "export let one = [1]",
    "two/index.sqg": 'import {one} from "../one"\nexport let two = one[0] + 1',
  };
  assert.equal(output(context, files), "true 2 false");
});

test("Squiggle imports JavaScript, JSON, and names from any CommonJS package", (context) => {
  const files = {
    "main.sqg": `
      import {twice} from "./twice.mjs"
      import data from "./data.json"
      import {sum} from "lodash"
      let late = await import("./" .. "late")
      console.log(twice(sum(data)), late.word)`,
    "twice.mjs": "export const twice = (n) => n * 2;",
    "data.json": "[1, 2]",
    "late.sqg": 'export let word = "late"',
  };
  assert.equal(output(context, files), "6 late");
});

test("both languages require Squiggle", (context) => {
  const files = {
    "main.sqg": 'console.log((require "./a").a, require "./b.cjs")',
    "a.sqg": 'import {one} from "./one"\nexport let a = one + 1',
    "b.cjs": 'module.exports = require("./one").one + require("./a.sqg").a;',
    "one.sqg": "export let one = 1",
  };
  assert.equal(output(context, files), "2 3");
});

test("import and require of one file give one module", (context) => {
  const files = {
    "main.sqg": 'import {list} from "./a"\nlet late = require "./b"\nconsole.log(list is (require "./a").list, late is (await import("./b")))',
    "a.sqg": "export let list = [1]",
    "b.sqg": 'import {list} from "./a"\nexport list',
  };
  assert.equal(output(context, files), "true true");
});

test("a changed file can be loaded again under a new query", (context) => {
  const files = {
    "main.mjs": `
      import { writeFileSync } from "node:fs";
      import { word } from "./word.sqg";
      writeFileSync("word.sqg", 'export let word = "new"');
      console.log(word, (await import("./word.sqg?again")).word);`,
    "word.sqg": 'export let word = "old"',
  };
  assert.equal(output(context, files), "old new");
});

test("the top frame of a failed check is the operator, imported or required", (context) => {
  const add = "export def add(a, b) do\n  a + b\nend";
  for (const main of ['import { add } from "./add.sqg"', 'const { add } = require("./add.sqg")']) {
    const name = main.startsWith("import") ? "main.mjs" : "main.cjs";
    const { stderr } = run(context, { [name]: `${main}; add(1, "2");`, "add.sqg": add });
    assert.match(stderr, /TypeError: .*\n {4}at .*add\.sqg:2:5\)/);
  }
});

test("an error in a module is shown with its place, and nothing runs", (context) => {
  const files = { "main.sqg": 'import "./bad"\nconsole.log("ran")', "bad.sqg": '\nconsole.log("\\q")' };
  const { stdout, stderr, status } = run(context, files);
  assert.deepEqual([stdout, status], ["", 1]);
  assert.match(stderr, /bad\.sqg:2:14: error: .*\n2 \| console\.log\("\\q"\)\n/);
});

test("a missing module is an error at the import", (context) => {
  assert.match(run(context, { "main.sqg": '\nimport "./gone.sqg"' }).stderr, /main\.sqg:2:8: error: .*gone\.sqg/);
});

test("node --test runs Squiggle tests, and shows where one failed", (context) => {
  const source = `import assert from "node:assert"
import {test} from "node:test"
test("passes", fn(_) assert.equal(1 + 1, 2))
test("fails", fn(_) assert.equal(1 + 1, 3))`;
  const { stdout, status } = run(context, { "a.test.sqg": source }, ["--test", "--test-reporter=tap", "a.test.sqg"]);
  assert.match(stdout, /a\.test\.sqg:4:\d+[^]*# pass 1\n# fail 1/);
  assert.equal(status, 1);
});
