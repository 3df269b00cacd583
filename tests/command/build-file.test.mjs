import assert from "node:assert/strict";
import { chmodSync, lstatSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { createContext, runInContext } from "node:vm";
import { project, squigglec } from "../support/project.mjs";
import { broken, build, esm, exits, identity, listing, needsLinux, outputOf } from "./support.mjs";

const source = 'def twice(n) do n * 2 end\nconsole.log(twice(JSON.parse("21")))\n';

test("one file becomes one that stands alone, with its map", (t) => {
  const folder = project(t, { "a.sqg": source });
  assert.match(build(folder, "a.sqg", "-o", "out/b.js").stderr, /^Built out\/b\.js in \d+ ms\n$/);
  assert.deepEqual(listing(folder, "out"), ["b.js", "b.js.map"]);
  assert.deepEqual(JSON.parse(folder.read("out/b.js.map")).sources, ["../a.sqg"]);
  assert.equal(outputOf(folder, "out/b.js"), "42\n");

  const before = identity(folder, "out/b.js");
  build(folder, "a.sqg", "-o", "out/b.js");
  assert.equal(identity(folder, "out/b.js"), before);
});

test("an output that is there keeps its permissions", (t) => {
  const folder = project(t, { "a.sqg": `#!/usr/bin/env node\n${source}`, "a.js": "" });
  chmodSync(folder.path("a.js"), 0o600);
  build(folder, "a.sqg", "-o", "a.js");
  assert.equal(lstatSync(folder.path("a.js")).mode & 0o777, 0o600);
  const before = identity(folder, "a.js");
  build(folder, "a.sqg", "-o", "a.js");
  assert.equal(identity(folder, "a.js"), before);
});

test("standard output gets a script with an inline map, which leaks no globals", (t) => {
  const folder = project(t, { "a.sqg": source });
  const { stdout } = build(folder, "a.sqg");
  assert.match(stdout, /\n\/\/# sourceMappingURL=data:application\/json;base64,[\w+/=]+\n$/);
  const logged = [];
  const context = createContext({ console: { log: (value) => logged.push(value) } });
  runInContext(stdout, context);
  assert.deepEqual(logged, [42]);
  assert.equal(runInContext("typeof twice", context), "undefined");
  assert.deepEqual(listing(folder, "."), ["a.sqg"]);
});

test("- reads standard input", (t) => {
  const folder = project(t);
  const { stdout } = exits(0, folder.squigglec(["build", "-"], { input: source }));
  assert.equal(folder.node([], { input: stdout }).stdout, "42\n");
  const failed = exits(1, folder.squigglec(["build", "-"], { input: broken }));
  assert.match(failed.stderr, /<stdin>:1:/);
  assert.equal(failed.stdout, "");
});

test("the 2016 form, and a folder as the output", (t) => {
  const folder = project(t, { "a.sqg": source });
  exits(0, folder.squigglec(["a.sqg", "old.js"]));
  assert.equal(outputOf(folder, "old.js"), "42\n");
  exits(0, folder.squigglec(["--format", "cjs", "a.sqg", "--source-map", "none", "flags.js"]));
  assert.equal(outputOf(folder, "flags.js"), "42\n");
  assert.doesNotMatch(folder.read("flags.js"), /sourceMappingURL/);
  build(folder, "a.sqg", "-o", "out/");
  assert.equal(outputOf(folder, "out/a.js"), "42\n");
});

test("the last of a repeated flag counts, and -v gives the version", (t) => {
  const folder = project(t, { "a.sqg": source });
  build(folder, "a.sqg", "-o", "first.js", "-o", "second.js");
  assert.equal(outputOf(folder, "second.js"), "42\n");
  assert.match(exits(0, folder.squigglec(["-v"])).stdout, /^squigglec \d/);
});

test("the output's extension and the format agree", (t) => {
  const folder = project(t, { ...esm, "a.sqg": `${source}export twice\n` });
  build(folder, "a.sqg", "-o", "b.cjs");
  assert.equal(outputOf(folder, "b.cjs"), "42\n");
  assert.match(build(folder, "a.sqg", "-o", "c.js", "--format", "cjs").stderr, /Built c\.cjs/);
  assert.equal(outputOf(folder, "c.cjs"), "42\n");
  assert.match(exits(2, folder.squigglec(["build", "a.sqg", "-o", "d.mjs", "--format", "cjs"])).stderr, /contradicts/);
});

test("files that are built one by one reach each other", (t) => {
  const folder = project(t, { "a.sqg": 'import {b} from "./b"\nconsole.log(b)\n', "b.sqg": "export let b = 7\n" });
  for (const name of ["a", "b"]) build(folder, `${name}.sqg`, "-o", `out/${name}.mjs`);
  assert.equal(outputOf(folder, "out/a.mjs"), "7\n");
});

test("an error leaves the last output alone", (t) => {
  const folder = project(t, { "a.sqg": broken, "a.js": "last" });
  exits(1, folder.squigglec(["a.sqg", "a.js"]));
  assert.equal(folder.read("a.js"), "last");
});

test("an output never replaces a source", (t) => {
  const folder = project(t, { "a.sqg": source, "b.sqg": source, script: source });
  symlinkSync("a.sqg", folder.path("link.js"));
  for (const [input, output] of [["a.sqg", "a.sqg"], ["a.sqg", "b.sqg"], ["a.sqg", "link.js"], ["script", "./script"]]) {
    assert.match(exits(2, folder.squigglec(["build", input, "-o", output])).stderr, /would replace a source/);
    assert.equal(folder.read(output), source);
  }
  assert.deepEqual(listing(folder, "."), ["a.sqg", "b.sqg", "link.js", "script"]);
});

test("a pipe is written into, and is not replaced", needsLinux, (t) => {
  const folder = project(t, { "a.sqg": source });
  const line = 'mkfifo pipe; "$0" build a.sqg -o pipe & node < pipe';
  assert.equal(folder.run("sh", ["-c", line, squigglec]).stdout, "42\n");
  assert.ok(lstatSync(folder.path("pipe")).isFIFO());
});

test("a reader that stops early is no failure, and a full one is", needsLinux, (t) => {
  const folder = project(t, { "a.sqg": `console.log("${"x".repeat(300_000)}")\n` });
  assert.match(folder.run("sh", ["-c", '"$0" build a.sqg | head -c 1', squigglec]).stderr, /^Built a\.sqg/);
  const { stderr } = exits(2, folder.run("sh", ["-c", '"$0" build a.sqg > /dev/full', squigglec]));
  assert.match(stderr, /cannot write standard output: no space left/);
});

for (const flags of [["--source-map", "file"], ["--declarations"], ["--watch"]]) {
  test(`${flags.join(" ")} needs an output file`, (t) => {
    const folder = project(t, { "a.sqg": source });
    assert.match(exits(2, folder.squigglec(["build", "a.sqg", ...flags])).stderr, /--output/);
  });
}
