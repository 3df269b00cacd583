import assert from "node:assert/strict";
import { chmodSync, statSync } from "node:fs";
import { test } from "node:test";
import { project } from "../support/project.mjs";
import { build, esm, exits, has, listing, outputOf, prints, record } from "./support.mjs";

const program = {
  "src/main.sqg": 'import {twice} from "./lib/math"\nconsole.log(twice(21))\n',
  "src/lib/math.sqg": "export def twice(n) do\n  n * 2\nend\n",
};

test("a bare build mirrors src into dist, and says one line", (t) => {
  const folder = project(t, {
    ...program,
    "src/lib/data.bin": Buffer.from([0, 255, 13, 10]),
    "src/.env": "secret",
    "src/.git/config": "",
    "src/node_modules/a/index.js": "",
  });
  const { stdout, stderr } = build(folder);
  assert.equal(stdout, "");
  assert.match(stderr, /^Built 2 files and copied 1 to dist in \d+ ms\n$/);
  assert.deepEqual(listing(folder, "dist"), [
    record,
    "lib/data.bin",
    "lib/math.js",
    "lib/math.js.map",
    "main.js",
    "main.js.map",
    "squiggle-runtime.js",
  ]);
  assert.equal(folder.read("dist/lib/data.bin"), folder.read("src/lib/data.bin"));
  assert.equal(outputOf(folder, "dist/main.js"), "42\n");
});

for (const [manifest, flag, extension, isModule] of [
  [undefined, undefined, "js", true],
  [undefined, "cjs", "js", false],
  ["{}", undefined, "js", false],
  ['\uFEFF{"type": "module"}', undefined, "js", true],
  ['{"type": "module"}', "esm", "js", true],
  ['{"type": "module"}', "cjs", "cjs", false],
  ['{"type": "commonjs"}', "esm", "mjs", true],
  ["{}", "esm", "mjs", true],
]) {
  test(`package.json ${manifest} with --format ${flag} gives .${extension}`, (t) => {
    const folder = project(t, { ...program, ...(manifest && { "package.json": manifest }) });
    build(folder, "src", "-o", "out/js", ...(flag ? ["--format", flag] : []));
    assert.equal(/^import /m.test(folder.read(`out/js/main.${extension}`)), isModule);
    const { stdout, stderr } = folder.node([`out/js/main.${extension}`]);
    assert.equal(stdout + stderr, "42\n");
  });
}

test("a package.json that is copied decides for its folder", (t) => {
  const folder = project(t, {
    ...program,
    "package.json": "{}",
    "src/package.json": '{"type": "module"}',
    "src/lib/package.json": "{}",
  });
  build(folder);
  assert.ok(has(folder, "dist/lib/math.mjs"));
  assert.equal(outputOf(folder, "dist/main.js"), "42\n");
});

test("a package.json that is not JSON is named", (t) => {
  const folder = project(t, { ...program, "package.json": "{" });
  assert.match(exits(2, folder.squigglec(["build"])).stderr, /package\.json is not valid JSON/);
});

for (const place of ["file", "inline"]) {
  test(`--source-map ${place} leads a failed check to its operator`, (t) => {
    const source = 'def add(a, b) do\n  a + b\nend\nadd(1, JSON.parse("null"))\n';
    const folder = project(t, { ...esm, "src/a #1/é%.sqg": source });
    build(folder, "--source-map", place);
    assert.equal(has(folder, "dist/a #1/é%.js.map"), place === "file");
    const { stderr } = exits(1, folder.node(["--enable-source-maps", "dist/a #1/é%.js"]));
    assert.ok(/^ +at .*/m.exec(stderr)[0].endsWith(`${folder.path("src/a #1/é%.sqg")}:2:5)`), stderr);
  });
}

test("--source-map none writes no map and no comment", (t) => {
  const folder = project(t, program);
  build(folder, "--source-map", "none");
  assert.ok(!has(folder, "dist/main.js.map"));
  assert.doesNotMatch(folder.read("dist/main.js"), /sourceMappingURL/);
});

test("--freeze-functions and --no-optimize reach the compiler", (t) => {
  const folder = project(t, { "src/main.sqg": "console.log(Object.isFrozen(fn() 1), 6 * 7)\n" });
  build(folder);
  assert.equal(outputOf(folder, "dist/main.js"), "false 42\n");
  assert.doesNotMatch(folder.read("dist/main.js"), /6 \* 7/);
  build(folder, "--freeze-functions", "--no-optimize");
  assert.equal(outputOf(folder, "dist/main.js"), "true 42\n");
  assert.match(folder.read("dist/main.js"), /6 \* 7/);
});

test("--declarations follow the extension of the code", (t) => {
  const folder = project(t, { ...program, ...esm });
  build(folder, "--declarations");
  assert.match(folder.read("dist/lib/math.d.ts"), /twice/);
  build(folder, "--declarations", "--format", "cjs");
  assert.deepEqual(listing(folder, "dist/lib"), ["math.cjs", "math.cjs.map", "math.d.cts"]);
});

test("scripts are executable", (t) => {
  const folder = project(t, { "src/tool.sqg": `#!/usr/bin/env node\n${prints("hi")}`, "src/setup.sh": "true\n" });
  build(folder);
  assert.equal(folder.run(folder.path("dist/tool.js"), []).stdout, "hi\n");
  chmodSync(folder.path("src/setup.sh"), 0o755);
  build(folder);
  assert.ok(statSync(folder.path("dist/setup.sh")).mode & 0o100);
});

test("the output may lie inside the source", (t) => {
  const folder = project(t, { "main.sqg": prints("inside") });
  build(folder, ".");
  build(folder, ".", "-o", "./dist/");
  assert.deepEqual(listing(folder, "dist"), [record, "main.js", "main.js.map", "squiggle-runtime.js"]);
});

for (const [words, message] of [
  [["build", "lib"], /cannot read lib: no such file/],
  [["build", "src", "-o", "src/"], /its own output folder/],
  [["build", "src", "-o", "notes.txt"], /cannot be the file notes\.txt/],
  [["build", "src", "-o", "-"], /standard output/],
  [["build", "--format", "amd"], /possible values: esm, cjs/],
  [["biuld"], /build/],
  [[], /Usage/],
]) {
  test(`wrong usage: squigglec ${words.join(" ")}`, (t) => {
    const folder = project(t, { ...program, "notes.txt": "mine" });
    assert.match(exits(2, folder.squigglec(words)).stderr, message);
    assert.deepEqual(listing(folder, "."), ["notes.txt", "src/lib/math.sqg", "src/main.sqg"]);
  });
}

test("a bare build with no src says what to type", (t) => {
  assert.match(exits(2, project(t).squigglec(["build"])).stderr, /no `src` folder.*squigglec build lib/);
});
