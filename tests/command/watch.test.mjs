import assert from "node:assert/strict";
import { closeSync, openSync, readFileSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { symlinkSync, utimesSync, writeSync } from "node:fs";
import { describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { project } from "../support/project.mjs";
import { broken, build, contents, esm, has, holds, identity, needsLinux, needsTerminal } from "./support.mjs";
import { outputOf, prints, start, startOnTerminal, until } from "./support.mjs";

const sources = {
  ...esm,
  "src/main.sqg": 'import {word} from "./lib/word"\nconsole.log(word)\n',
  "src/lib/word.sqg": 'export let word = "first"\n',
};
const word = (text) => `export let word = "${text}"\n`;

/** Cleans up in reverse, so that the watcher stops before its folder goes. */
async function watching(t, words, files = sources, options = {}) {
  const cleanUps = [];
  t.after(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });
  const scope = { after: (cleanUp) => cleanUps.push(cleanUp) };
  const folder = project(scope, files);
  const watcher = start(scope, folder, ["build", ...words], options.spawn?.(folder));
  if (!options.atOnce) await watcher.sees(/Watching .*\n/);
  return {
    folder,
    watcher,
    move: (from, to) => renameSync(folder.path(from), folder.path(to)),
    remove: (name) => rmSync(folder.path(name), { recursive: true }),
    gets: (name, text) => until(() => holds(folder, name, text), () => `${text} in ${name}\n${watcher.output}`),
    loses: (name) => until(() => !has(folder, name), () => `no ${name}\n${watcher.output}`),
  };
}

for (const mode of ["--watch", "--poll"]) {
  describe(mode, { concurrency: 4 }, () => {
    test("rebuilds only the file that changed, in one line", async (t) => {
      const { folder, watcher } = await watching(t, [mode]);
      const before = identity(folder, "dist/main.js");
      folder.write("src/lib/word.sqg", word("second"));
      assert.match(await watcher.sees(/\n/), /^Rebuilt src\/lib\/word\.sqg in \d+ ms\n$/);
      assert.equal(outputOf(folder, "dist/main.js"), "second\n");
      assert.equal(identity(folder, "dist/main.js"), before);
    });

    test("shows errors, keeps the last good output and goes on", async (t) => {
      const { folder, watcher, gets } = await watching(t, [mode]);
      folder.write("src/lib/word.sqg", broken);
      await watcher.sees(/src\/lib\/word\.sqg:1:[^]*Could not rebuild src\/lib\/word\.sqg.*: 1 error/);
      assert.equal(outputOf(folder, "dist/main.js"), "first\n");
      folder.write("src/other.sqg", word("fine"));
      await watcher.sees(/Rebuilt src\/other\.sqg \(src\/lib\/word\.sqg still fails\).*: 1 error/);
      folder.write("src/lib/word.sqg", word("mended"));
      await gets("dist/lib/word.js", "mended");
    });

    test("rechecks importers when exports change and when files come and go", async (t) => {
      const { folder, watcher, move } = await watching(t, [mode]);
      folder.write("src/lib/word.sqg", "export let words = 1\n");
      await watcher.sees(/src\/main\.sqg:1:9[^]*1 error\n/);
      folder.write("src/lib/word.sqg", word("back"));
      await watcher.sees(/Rebuilt 2 files in \d+ ms\n/);
      move("src/lib/word.sqg", "word.sqg");
      await watcher.sees(/src\/main\.sqg:1:20[^]*1 error\n/);
      folder.write("src/lib/word/index.sqg", word("moved"));
      await watcher.sees(/Rebuilt 2 files in \d+ ms\n/);
      assert.equal(outputOf(folder, "dist/main.js"), "moved\n");
    });

    test("follows the ways in which editors save", async (t) => {
      const { folder, move, remove, gets } = await watching(t, [mode]);
      const [source, output] = ["src/lib/word.sqg", "dist/lib/word.js"];
      symlinkSync("user@host.1", folder.path("src/lib/.#word.sqg"));
      symlinkSync("nowhere", folder.path("src/lib/dangling"));
      folder.write(`${source}.tmp`, word("renamed"));
      move(`${source}.tmp`, source);
      await gets(output, "renamed");

      move(source, `${source}~`);
      folder.write(source, word("backed up"));
      remove(`${source}~`);
      await gets(output, "backed up");

      const file = openSync(folder.path(source), "w");
      await setTimeout(30);
      writeSync(file, word("truncated"));
      closeSync(file);
      await gets(output, "truncated");

      const { atime, mtime } = statSync(folder.path(source));
      folder.write(source, word("same size"));
      utimesSync(folder.path(source), atime, mtime);
      await gets(output, "same size");
      assert.deepEqual(readdirSync(folder.path("dist/lib")).filter((name) => /~|word.*tmp/.test(name)), []);
    });

    test("follows new, renamed and deleted folders", async (t) => {
      const { folder, move, remove, gets, loses } = await watching(t, [mode]);
      folder.write("src/a/b/c.sqg", prints("new"));
      await gets("dist/a/b/c.js", "new");
      move("src/a", "src/d");
      await loses("dist/a");
      folder.write("src/d/b/c.sqg", prints("after the move"));
      await gets("dist/d/b/c.js", "after the move");
      remove("src/d");
      folder.write("src/d/b/c.sqg", prints("made again"));
      await gets("dist/d/b/c.js", "made again");
      folder.write("src/d/b/c.sqg", prints("still heard"));
      await gets("dist/d/b/c.js", "still heard");
      remove("src/d");
      await loses("dist/d");
    });

    test("waits for a source folder that was removed, and keeps its outputs", async (t) => {
      const { folder, watcher, move, gets, loses } = await watching(t, [mode]);
      move("src", "old");
      await watcher.sees(/cannot read src/);
      assert.equal(outputOf(folder, "dist/main.js"), "first\n");
      folder.write("src/main.sqg", prints("again"));
      await gets("dist/main.js", "again");
      await loses("dist/lib");
      folder.write("src/main.sqg", prints("still heard"));
      await gets("dist/main.js", "still heard");
    });

    test("misses nothing among many changes, or during the first build", async (t) => {
      const names = Array.from({ length: 120 }, (_, index) => `src/g${index % 6}/m${index}.sqg`);
      const files = Object.fromEntries(names.map((name) => [name, prints("old").repeat(20)]));
      const { folder, gets } = await watching(t, [mode], files, { atOnce: true });
      await gets("dist/g0/m0.js", "old");
      for (const name of names) folder.write(name, prints("new"));
      build(folder, "src", "-o", "want");
      const wanted = JSON.stringify(contents(folder, "want"));
      for (const name of names) await gets(name.replace("src", "dist").replace("sqg", "js"), "new");
      await until(() => holds(folder, "dist/.squigglec-outputs", folder.read("want/.squigglec-outputs")));
      assert.equal(JSON.stringify(contents(folder, "dist")), wanted);
    });

    test("follows links, package.json and a removed output", async (t) => {
      const { folder, remove, gets, loses } = await watching(t, [mode], { ...sources, "far/x.sqg": prints("far") });
      symlinkSync("../far/x.sqg", folder.path("src/x.sqg"));
      await gets("dist/x.js", "far");
      folder.write("far/x.sqg", prints("near"));
      await gets("dist/x.js", "near");
      folder.write("package.json", "{}");
      await gets("dist/main.js", "require(");
      remove("src/x.sqg");
      await loses("dist/x.js");
      renameSync(folder.path("dist"), folder.path("gone"));
      folder.write("src/lib/word.sqg", word("second"));
      await gets("dist/main.js", "require(");
    });

    test("never triggers itself, with the output and its own log inside the source", async (t) => {
      const spawn = (folder) => ({ stdio: ["ignore", "ignore", openSync(folder.path("log.txt"), "w")] });
      const { folder, gets } = await watching(t, [".", mode], { "a.sqg": prints("a") }, { spawn, atOnce: true });
      await gets("log.txt", "Watching");
      folder.write("a.sqg", prints("b"));
      await gets("log.txt", "Rebuilt");
      await setTimeout(600);
      assert.match(folder.read("log.txt"), /^Built .*\nWatching .*\nRebuilt a\.sqg .*\n$/);
    });

    test("watches a single file", async (t) => {
      const { folder, watcher, move, gets } = await watching(t, ["a.sqg", "-o", "a.js", mode], { "a.sqg": broken });
      folder.write("new", prints("renamed"));
      move("new", "a.sqg");
      await gets("a.js", "renamed");
      move("a.sqg", "old");
      await watcher.sees(/cannot read a\.sqg/);
      folder.write("a.sqg", prints("back"));
      await gets("a.js", "back");
    });
  });
}

test("no thread wakes while nothing changes", needsLinux, async (t) => {
  const { watcher } = await watching(t, ["-w"]);
  const tasks = `/proc/${watcher.child.pid}/task`;
  const switches = () => readdirSync(tasks).map((task) => readFileSync(`${tasks}/${task}/status`, "utf8").match(/.*ctxt.*/g));
  for (let attempt = 1; ; attempt++) {
    await setTimeout(100);
    const before = String(switches());
    await setTimeout(600);
    if (String(switches()) === before) break;
    assert.ok(attempt < 10, "the watcher never came to rest");
  }
});

test("Ctrl-C ends it cleanly", needsTerminal, async (t) => {
  const watcher = startOnTerminal(t, project(t, sources), ["build", "-w"]);
  await watcher.sees(/Watching/);
  watcher.type("\x03");
  assert.equal(await watcher.ended, 0);
});
