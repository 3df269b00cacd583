// `squigglec fmt` on real files. The style itself is tested in the formatter's crate.
import assert from "node:assert/strict";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { project, repository } from "./support/project.mjs";

const messy = "let é=[1,2];é";
const tidy = "let é = [1, 2]\né\n";

test("formats the .sqg files under this folder, and rewrites only those that change", (context) => {
  const skipped = ["notes.txt", ".cache/a.sqg", "node_modules/a/a.sqg"];
  const files = Object.fromEntries(["a.sqg", "deep/b c.sqg", ...skipped].map((name) => [name, messy]));
  const folder = project(context, { ...files, "tidy.sqg": tidy });
  const before = statSync(folder.path("tidy.sqg"));

  const { status, stdout, stderr } = folder.squigglec(["fmt"]);
  assert.deepEqual([status, stdout], [0, ""]);
  assert.match(stderr, /^Changed 2 of 3 files/);
  assert.deepEqual([folder.read("a.sqg"), folder.read("deep/b c.sqg")], [tidy, tidy]);
  for (const name of skipped) assert.equal(folder.read(name), messy);
  const after = statSync(folder.path("tidy.sqg"));
  assert.deepEqual([after.ino, after.mtimeMs], [before.ino, before.mtimeMs]);
});

test("--check names the files that would change, and writes nothing", (context) => {
  const folder = project(context, { "a.sqg": messy, "b.sqg": tidy });
  const { status, stderr } = folder.squigglec(["fmt", "--check", "a.sqg", "b.sqg"]);
  assert.equal(status, 1);
  assert.match(stderr, /^a\.sqg is not formatted\nWould change 1 of 2 files/);
  assert.equal(folder.read("a.sqg"), messy);
  assert.equal(folder.squigglec(["fmt", "--check", "b.sqg"]).status, 0);
});

test("- filters standard input", (context) => {
  const run = (input, ...flags) => {
    const { status, stdout, stderr } = project(context).squigglec(["fmt", "-", ...flags], { input });
    return [status, stdout, stderr.includes("<stdin>")];
  };
  assert.deepEqual(run(messy), [0, tidy, false]);
  assert.deepEqual(run(tidy), [0, tidy, false]);
  assert.deepEqual(run(messy, "--check"), [1, "", true]);
  assert.deepEqual(run("let = 1"), [1, "", true]);
});

test("a file that cannot be read as Squiggle is left alone, and the others are formatted", (context) => {
  const latin1 = Buffer.from(messy, "latin1");
  const folder = project(context, { "bad.sqg": `${messy} +`, "latin.sqg": latin1, "good.sqg": messy });
  const { status, stderr } = folder.squigglec(["fmt", "."]);
  assert.equal(status, 1);
  assert.match(stderr, /bad\.sqg:1[^]*encoding[^]*latin\.sqg/);
  assert.deepEqual([folder.read("bad.sqg"), folder.read("good.sqg")], [`${messy} +`, tidy]);
  assert.deepEqual(readFileSync(folder.path("latin.sqg")), latin1);
  assert.equal(folder.squigglec(["fmt", "missing.sqg"]).status, 2);
});

test("the encoding, byte-order mark and line ends stay", (context) => {
  const encodings = [
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ];
  for (const encode of encodings) {
    const folder = project(context, { "a.sqg": encode(`# 🚀\r\n${messy}`) });
    assert.equal(folder.squigglec(["fmt"]).status, 0);
    assert.deepEqual(readFileSync(folder.path("a.sqg")), encode(`# 🚀\n${tidy}`.replaceAll("\n", "\r\n")));
    assert.equal(folder.squigglec(["fmt", "--check"]).status, 0);
  }
});

test("permissions and links stay, and nothing is left behind", (context) => {
  const folder = project(context, { "real.sqg": messy });
  chmodSync(folder.path("real.sqg"), 0o750);
  symlinkSync("real.sqg", folder.path("link.sqg"));
  assert.equal(folder.squigglec(["fmt", "link.sqg"]).status, 0);
  assert.equal(folder.read("real.sqg"), tidy);
  assert.equal(statSync(folder.path("real.sqg")).mode & 0o777, 0o750);
  assert.ok(lstatSync(folder.path("link.sqg")).isSymbolicLink());
  assert.deepEqual(readdirSync(folder.root).sort(), ["link.sqg", "real.sqg"]);
});

test("a file of another kind is left alone, even if it reads as Squiggle", (context) => {
  const folder = project(context, { "a.sqg": messy, script: messy, "package.json": '{"a":1}' });
  const { status, stderr } = folder.squigglec(["fmt", "a.sqg", "package.json", "script"]);
  assert.equal(status, 2);
  assert.match(stderr, /package\.json is not a Squiggle file/);
  assert.deepEqual(["a.sqg", "script", "package.json"].map(folder.read), [tidy, tidy, '{"a":1}']);
});

test("the manual's example comes out as shown", (context) => {
  const page = readFileSync(join(repository, "docs/formatter.md"), "utf8");
  const [input, output] = [...page.matchAll(/```squiggle fragment\n([^]*?)```/g)].map((match) => match[1]);
  assert.equal(project(context).squigglec(["fmt", "-"], { input }).stdout, output);
});

test("the examples are formatted", (context) => {
  const { status, stderr } = project(context).squigglec(["fmt", "--check", join(repository, "docs/examples")]);
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, / of 0 files/);
});
