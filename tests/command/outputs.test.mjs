// Builds that lose nothing.
import assert from "node:assert/strict";
import { chmodSync, copyFileSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { project, squigglec } from "../support/project.mjs";
import { broken, build, contents, esm, exits, has, identity, listing, needsLinux } from "./support.mjs";
import { outputOf, prints, record, start, until } from "./support.mjs";

const remove = (folder, name) => rmSync(folder.path(name), { recursive: true });
const sources = { ...esm, "src/a.sqg": prints("a"), "src/lib/b.sqg": prints("b"), "src/lib/c.txt": "c" };

function built(t) {
  const folder = project(t, sources);
  build(folder);
  return folder;
}

test("only what changed is written", (t) => {
  const folder = built(t);
  const identities = () => listing(folder, "dist").map((file) => [file, identity(folder, `dist/${file}`)]);
  const before = identities();
  build(folder);
  assert.deepEqual(identities(), before);

  folder.write("src/a.sqg", prints("A"));
  build(folder);
  const changed = identities().filter(([, now], index) => now !== before[index][1]);
  assert.deepEqual(changed.map(([file]) => file), [record, "a.js", "a.js.map"]);
});

test("missing and altered outputs are mended", (t) => {
  const folder = built(t);
  const before = contents(folder, "dist");
  remove(folder, "dist/lib");
  remove(folder, "dist/squiggle-runtime.js");
  mkdirSync(folder.path("dist/squiggle-runtime.js"));
  folder.write("dist/a.js", folder.read("dist/a.js").replace('"a"', '"x"'));
  folder.write("dist/.squigglec-1-0.tmp", "left by a killed build");
  build(folder);
  assert.deepEqual(contents(folder, "dist"), before);
});

test("outputs whose source is gone are removed, and nothing else", (t) => {
  const folder = built(t);
  folder.write("dist/mine.js", "mine");
  folder.write("dist/a.js", "rewritten by hand");
  remove(folder, "src/a.sqg");
  remove(folder, "src/lib");
  build(folder);
  assert.deepEqual(readdirSync(folder.path("dist")).sort(), [record, "a.js", "mine.js"]);
});

test("outputs of other flags are removed, unless their source has errors", (t) => {
  const folder = built(t);
  folder.write("src/a.sqg", broken);
  exits(1, folder.squigglec(["build", "--format", "cjs", "--source-map", "none"]));
  assert.deepEqual(listing(folder, "dist/lib"), ["b.cjs", "c.txt"]);
  assert.equal(outputOf(folder, "dist/a.js"), "a\n");
  assert.ok(has(folder, "dist/a.js.map") && has(folder, "dist/squiggle-runtime.js"));
});

test("two source folders can share an output folder, and one can be renamed", (t) => {
  const folder = built(t);
  folder.write("more/d.sqg", prints("d"));
  build(folder, "more");
  remove(folder, "more/d.sqg");
  build(folder, "more");
  assert.ok(!has(folder, "dist/d.js") && has(folder, "dist/a.js") && has(folder, "dist/squiggle-runtime.js"));

  renameSync(folder.path("src"), folder.path("lib"));
  remove(folder, "lib/a.sqg");
  build(folder, "lib");
  assert.ok(!has(folder, "dist/a.js"));
});

test("the record is disposable", (t) => {
  const folder = built(t);
  const before = contents(folder, "dist");
  const whole = before[record];
  for (const damaged of ["", "\0\xff", whole.slice(0, -9), `${whole}é\nzzzzzzzzzzzzzzzé x\n`, "squigglec outputs 2\n"]) {
    folder.write(`dist/${record}`, damaged);
    build(folder);
    assert.deepEqual(contents(folder, "dist"), before);
  }
});

test("an edited record deletes nothing outside the output folder", (t) => {
  const folder = built(t);
  // These have the bytes of a real output, so only their place protects them.
  const victims = ["victim.txt", "elsewhere/victim.txt"];
  for (const victim of victims) folder.write(victim, "c");
  symlinkSync("../elsewhere", folder.path("dist/link"));
  symlinkSync("../src", folder.path("dist/sources"));
  const line = /^.* (?=lib\/c\.txt$)/m.exec(folder.read(`dist/${record}`))[0];
  const ways = ["../victim.txt", "%2E%2E%2Fvictim.txt", "lib/../../victim.txt", folder.path("victim.txt")];
  ways.push("link/victim.txt", "sources/lib/c.txt", "", ".", "lib/gone.txt");
  folder.write("dist/lib/gone.txt", "c");
  folder.write(`dist/${record}`, folder.read(`dist/${record}`) + ways.map((way) => `${line}${way}\n`).join(""));
  build(folder);
  assert.ok(!has(folder, "dist/lib/gone.txt"), "the forged lines are well formed");
  for (const victim of [...victims, "src/lib/c.txt"]) assert.equal(folder.read(victim), "c");
});

test("a record that is a link is replaced, and not written through", (t) => {
  const folder = project(t, { ...sources, "victim.txt": "squigglec outputs 1\n", "dist/keep": "" });
  symlinkSync("../victim.txt", folder.path(`dist/${record}`));
  build(folder);
  assert.equal(folder.read("victim.txt"), "squigglec outputs 1\n");
});

test("a.sqg beside a.js is an error that names both, and the rest is built", (t) => {
  const folder = built(t);
  folder.write("src/a.js", "by hand");
  folder.write("src/lib/b.sqg", prints("new"));
  assert.match(exits(1, folder.squigglec(["build"])).stderr, /src\/a\.sqg and src\/a\.js/);
  assert.equal(outputOf(folder, "dist/a.js") + outputOf(folder, "dist/lib/b.js"), "a\nnew\n");
});

test("a source cannot take the runtime's name", (t) => {
  const folder = project(t, { ...sources, "src/squiggle-runtime.sqg": "1\n" });
  assert.match(exits(1, folder.squigglec(["build"])).stderr, /src\/squiggle-runtime\.sqg takes the name/);
});

test("an output never lands on an input", (t) => {
  const nested = project(t, { "src/a.txt": "outer", "src/src/a.txt": "inner" });
  assert.match(exits(2, nested.squigglec(["build", "src", "-o", "."])).stderr, /among the sources/);
  assert.equal(nested.read("src/a.txt"), "outer");

  const linkedOut = project(t, { "src/a.txt": "outer", "src/lib/a.txt": "inner", "dist/keep": "" });
  symlinkSync("../src", linkedOut.path("dist/lib"));
  exits(2, linkedOut.squigglec(["build"]));
  assert.equal(linkedOut.read("src/a.txt"), "outer");

  const linkedIn = project(t, { "src/a.sqg": prints("a"), "dist/a.js": "by hand" });
  symlinkSync("../dist/a.js", linkedIn.path("src/b.js"));
  exits(2, linkedIn.squigglec(["build"]));
  assert.equal(linkedIn.read("src/b.js"), "by hand");
});

test("a file can become a folder, and a folder a file", (t) => {
  const folder = built(t);
  remove(folder, "src/lib");
  folder.write("src/lib", "a file");
  build(folder);
  assert.equal(folder.read("dist/lib"), "a file");
  remove(folder, "src/lib");
  folder.write("src/lib/d.sqg", prints("d"));
  build(folder);
  assert.equal(outputOf(folder, "dist/lib/d.js"), "d\n");
});

test("what is in the way and is not ours stays, with an error", (t) => {
  const folder = project(t, { ...sources, "dist/a.js/mine": "mine", "dist/lib": "mine" });
  const { stderr } = exits(2, folder.squigglec(["build"]));
  assert.match(stderr, /cannot write dist\/a\.js: is a directory[^]*cannot write dist\/lib\/b\.js/);
  assert.equal(folder.read("dist/a.js/mine") + folder.read("dist/lib"), "minemine");
});

test("links are followed, but not in circles", (t) => {
  const folder = project(t, { ...sources, "shared/s.sqg": prints("s") });
  const links = { linked: "../shared", "lib/loop": "..", up: "..", self: "self", dangling: "nowhere", out: "../dist" };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, folder.path(`src/${link}`));
  symlinkSync("editor@host.1", folder.path("src/.#a.sqg"));
  build(folder);
  const { stderr } = build(folder);
  assert.deepEqual(stderr.match(/(?<=skipped the link src\/)[^,]+/g), ["dangling", "lib/loop", "self", "up"]);
  assert.equal(outputOf(folder, "dist/linked/s.js"), "s\n");

  symlinkSync("nowhere", folder.path("src/lost.sqg"));
  assert.match(exits(2, folder.squigglec(["build"])).stderr, /cannot read src\/lost\.sqg/);
});

test("unreadable sources are named, and keep their outputs", needsLinux, (t) => {
  const folder = project(t, sources);
  // Root can read anything, so it runs a copy of the command as nobody.
  const options = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  copyFileSync(squigglec, folder.path("squigglec"));
  chmodSync(folder.root, 0o777);
  const run = () => folder.run(folder.path("squigglec"), ["build"], options);
  exits(0, run());
  const before = contents(folder, "dist");
  for (const name of ["src/a.sqg", "src/lib"]) chmodSync(folder.path(name), 0);
  const result = run();
  chmodSync(folder.path("src/lib"), 0o755);
  assert.match(exits(2, result).stderr, /read src\/a\.sqg: permission denied[^]*read src\/lib: permission denied/);
  assert.deepEqual(contents(folder, "dist"), before);
});

test("names need not be tidy, or even UTF-8", needsLinux, (t) => {
  const folder = project(t, { ...esm, "my src/日本 語/a\nb.sqg": prints("odd"), [`my src/${"n".repeat(248)}.sqg`]: "" });
  const latin1 = (name) => Buffer.concat([Buffer.from(folder.path(name)), Buffer.from([0xe9])]);
  copyFileSync(folder.path("package.json"), latin1("my src/caf"));
  folder.run("mkfifo", ["my src/pipe"]);
  build(folder, "my src", "-o", "my out");
  assert.equal(outputOf(folder, "my out/日本 語/a\nb.js"), "odd\n");
  remove(folder, "my src");
  mkdirSync(folder.path("my src"));
  build(folder, "my src", "-o", "my out");
  assert.deepEqual(readdirSync(folder.path("my out")), [record]);
});

test("a write that runs out of room leaves the last output whole", needsLinux, (t) => {
  const folder = built(t);
  const before = contents(folder, "dist");
  folder.write("src/a.sqg", prints("x".repeat(200_000)));
  folder.write("src/new.bin", "x".repeat(200_000));
  const { stderr } = exits(2, folder.run("sh", ["-c", 'ulimit -f 100; exec "$0" build', squigglec]));
  assert.match(stderr, /cannot write dist\/a\.js.*: file too large[^]*cannot write dist\/new\.bin/);
  assert.deepEqual({ ...contents(folder, "dist"), [record]: "" }, { ...before, [record]: "" });
  build(folder);
  assert.equal(outputOf(folder, "dist/a.js").length, 200_001);
});

const many = Object.fromEntries(
  Array.from({ length: 150 }, (_, index) => [
    `src/m${index}.sqg`,
    `${index % 2 ? `import {v as w} from "./m${index - 1}"\nconsole.log(w)\n` : ""}export let v = "${"x".repeat(9000)}"\n`,
  ]),
);

test("a killed build leaves only whole files, which a later one knows as its own", needsLinux, async (t) => {
  const folder = project(t, { ...esm, ...many });
  build(folder, "src", "-o", "whole");
  const whole = contents(folder, "whole");
  const killed = start(t, folder, ["build"]);
  await until(() => has(folder, "dist/m0.js"));
  killed.child.kill("SIGKILL");
  await killed.ended;
  const texts = new Set(Object.values(whole));
  for (const [file, text] of Object.entries(contents(folder, "dist"))) assert.ok(file === record || texts.has(text), file);

  for (const name of ["src/m0.sqg", "src/m1.sqg"]) remove(folder, name);
  build(folder);
  build(folder, "src", "-o", "whole");
  assert.ok(!has(folder, "dist/m0.js"));
  assert.deepEqual(contents(folder, "dist"), contents(folder, "whole"));
});

test("builds at the same time do not disturb each other", async (t) => {
  const folder = project(t, { ...esm, ...many });
  const builds = [0, 1, 2].map(() => start(t, folder, ["build"]).ended);
  assert.deepEqual(await Promise.all(builds), [0, 0, 0]);
  build(folder, "src", "-o", "whole");
  assert.deepEqual(contents(folder, "dist"), contents(folder, "whole"));
});
