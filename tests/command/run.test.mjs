import assert from "node:assert/strict";
import { chmodSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { project, squigglec } from "../support/project.mjs";
import { broken, build, exits, listing, needsTerminal, prints, start, startOnTerminal } from "./support.mjs";

const run = (folder, words, options) => folder.squigglec(["run", ...words], options);
const said = (folder, ...words) => {
  const { stdout, stderr } = exits(0, run(folder, words));
  return stdout + stderr;
};
const echo = "console.log(JSON.stringify(process.argv.slice(2)))\n";

describe("run", () => {
  test("resolves from the source's place, and leaves nothing behind", (t) => {
    const folder = project(t, {
      "my app/package.json": "{}",
      "my app/main.sqg": `import {twice} from "./lib/math"
import {name} from "local"
console.log(twice(await Promise.resolve(21)), name, (require "local").name, import.meta.url)\n`,
      "my app/lib/math.sqg": "export def twice(n) do n * 2 end\n",
      "my app/node_modules/local/package.json": '{"exports": "./index.js"}',
      "my app/node_modules/local/index.js": 'exports.name = "local";',
      "temporary/keep": "",
    });
    const before = listing(folder, ".");
    const env = { ...process.env, TMPDIR: folder.path("temporary"), HOME: folder.root };
    const { stdout, stderr } = exits(0, run(folder, ["my app/main.sqg"], { env }));
    assert.equal(stdout + stderr, `42 local local ${pathToFileURL(folder.path("my app/main.sqg"))}\n`);
    assert.deepEqual(listing(folder, "."), before);
  });

  test("passes on arguments, standard input and the exit code", (t) => {
    const folder = project(t, {
      "a.sqg": `${echo}console.log((require "node:fs").readFileSync(0, "utf8"))\nprocess.exit(7)\n`,
    });
    const words = ["--help", "--no-optimize", "--", "-x", "two words", "", "$HOME"];
    const { stdout } = exits(7, run(folder, ["a.sqg", ...words], { input: "typed" }));
    assert.equal(stdout, `${JSON.stringify(words)}\ntyped\n`);
    assert.equal(run(folder, ["a.sqg", "--", "a"]).stdout, '["--","a"]\n\n');
  });

  test("takes its own flags before the file", (t) => {
    const folder = project(t, { "a.sqg": "console.log(Object.isFrozen(fn() 1))\n" });
    assert.equal(said(folder, "--freeze-functions", "a.sqg") + said(folder, "a.sqg", "--freeze-functions"), "true\nfalse\n");
  });

  test("passes on signals", async (t) => {
    const source = `process.on("SIGINT", fn(...) console.log("caught"))\nsetInterval(fn() 0, 1000)\n${prints("ready")}`;
    const running = start(t, project(t, { "a.sqg": source }), ["run", "a.sqg"]);
    await running.sees(/ready/);
    running.child.kill("SIGINT");
    await running.sees(/caught/);
    running.child.kill("SIGTERM");
    assert.equal(await running.ended, "SIGTERM");
  });

  test("shows .sqg lines in stack traces", (t) => {
    const folder = project(t, {
      "a.sqg": 'import {add} from "./b c"\n\nconsole.log(add(1, null))\n',
      "b c.sqg": "export def add(a, b) do\n  a + b\nend\n",
    });
    const { stderr } = exits(1, run(folder, ["a.sqg"]));
    assert.match(stderr, /TypeError.*\n +at add \(.*\/b c\.sqg:2:5\)\n +at .*\/a\.sqg:3:/);
    assert.doesNotMatch(stderr, /base64/);
  });

  test("reports errors in any module before anything runs", (t) => {
    const folder = project(t, {
      "a.sqg": `import {ad} from "./b"\nimport "./c"\n${prints("ran")}console.log(ad)\n`,
      "b.sqg": "export let add = 1\n",
      "c.sqg": broken,
    });
    const { stdout, stderr } = exits(1, run(folder, ["a.sqg"]));
    assert.equal(stdout, "");
    assert.match(stderr, /\[a\.sqg:1:9\][^]*\[c\.sqg:1:/);
  });

  test("shows warnings only on a terminal", needsTerminal, async (t) => {
    const folder = project(t, { "a.sqg": `let spare = 1\n${prints("ran")}` });
    assert.equal(said(folder, "a.sqg"), "ran\n");
    await startOnTerminal(t, folder, ["run", "a.sqg"]).sees(/warning[^]*ran\r\n/);
  });

  test("import and require give one module, in either order", (t) => {
    const folder = project(t, {
      "main.sqg": `import {state} from "./early"
let late = require "./late"
console.log((require "./early").state is state, late.state is state, (await import("./late")).own is late.own)\n`,
      "early.sqg": `${prints("early")}export let state = &{}\n`,
      "late.sqg": `import {state} from "./middle"\n${prints("late")}export state\nexport let own = &{}\n`,
      "middle.sqg": 'import {state} from "./early"\nexport state\n',
    });
    assert.equal(said(folder, "main.sqg"), "early\nlate\ntrue true true\n");
  });

  test("import cycles work, however they are reached", (t) => {
    const folder = project(t, {
      "imports.sqg": 'import {even} from "./even"\nconsole.log(even(10), (require "./even").even is even)\n',
      "requires.sqg": 'console.log((require "./even").even(10))\n',
      "even.sqg": 'import {odd} from "./odd"\nexport def even(n) do n == 0 or odd(n - 1) end\n',
      "odd.sqg": 'import {even} from "./even"\nexport def odd(n) do n != 0 and even(n - 1) end\n',
    });
    assert.equal(said(folder, "imports.sqg") + said(folder, "requires.sqg"), "true true\ntrue\n");
  });

  test("loads computed paths and JavaScript's imports when they are reached", (t) => {
    const folder = project(t, {
      "main.sqg": `import {c} from "./between.mjs"
let [a, b, bad] = process.argv.slice(2)
console.log((await import(a)).a, (require b).b, c)
await import(bad).catch(fn(problem) console.log(problem.message))\n`,
      "between.mjs": 'export { c } from "./c.sqg";',
      "bad.sqg": broken,
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}.sqg`, `export let ${name} = "${name}"\n`])),
    });
    assert.match(said(folder, "main.sqg", "./a", "./b", "./bad.sqg"), /^a b c\ncannot compile[^]*bad\.sqg:1:/);
  });

  test("a program can fork another", (t) => {
    const folder = project(t, { "a.sqg": '(require "node:child_process").fork("b.sqg")\n', "b.sqg": prints("forked") });
    assert.equal(said(folder, "a.sqg"), "forked\n");
  });

  for (const line of ["#!/usr/bin/env -S squigglec run", "#!/usr/bin/env squigglec", "#!/usr/bin/env -S squigglec --no-optimize"]) {
    test(`works from ${line}`, (t) => {
      const script = `${line}\nimport "./helper"\n${echo}`;
      const folder = project(t, { "src/tool.sqg": script, "src/tool": script, "src/helper.sqg": "", "notes.txt": "mine" });
      for (const name of ["src/tool.sqg", "src/tool"]) chmodSync(folder.path(name), 0o755);
      symlinkSync("src/tool", folder.path("link"));
      build(folder);
      const env = { PATH: `${dirname(squigglec)}:${process.env.PATH}` };
      for (const name of ["./src/tool.sqg", "./src/tool", "./link", "./dist/tool.js"]) {
        assert.equal(exits(0, folder.run(name, ["notes.txt", "-v"], { env })).stdout, '["notes.txt","-v"]\n');
      }
      assert.equal(folder.read("notes.txt"), "mine");
    });
  }

  test("says so when Node or the file is missing", (t) => {
    const folder = project(t, { "a.sqg": "" });
    for (const words of [["run", "a.sqg"], ["repl"]]) {
      const { stderr } = exits(2, folder.squigglec(words, { env: { PATH: folder.root } }));
      assert.match(stderr, /Node\.js is needed.*`node` was not found/);
    }
    assert.match(exits(2, run(folder, ["b.sqg"])).stderr, /cannot read b\.sqg/);
  });
});
