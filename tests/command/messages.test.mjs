import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { test } from "node:test";
import { project } from "../support/project.mjs";
import { broken, build, exits, has, listing, needsTerminal, prints, startOnTerminal } from "./support.mjs";

const unused = "let spare = 1\n";
const twice = "let [a, a] = [1, 2]\n";
const places = (text) => text.match(/[\w/<>]+(\.sqg)?:\d+:\d+/g);
const check = (folder, ...words) => folder.squigglec(["check", ...words]);
const parse = (text) => text.trimEnd().split("\n").map((line) => JSON.parse(line));

test("every file's errors come in order, and the other files are built", (t) => {
  const folder = project(t, { "src/b/c.sqg": twice, "src/a.sqg": twice.repeat(2), "src/z.sqg": twice, "src/ok.sqg": "" });
  const lines = parse(exits(1, folder.squigglec(["build", "--message-format", "json"])).stdout);
  assert.deepEqual(
    lines.filter(({ severity }) => severity === "error").map(({ file, line }) => `${file}:${line}`),
    ["src/a.sqg:1", "src/a.sqg:2", "src/b/c.sqg:1", "src/z.sqg:1"],
  );
  const { stderr } = exits(1, folder.squigglec(["build"]));
  assert.deepEqual(places(stderr), lines.map(({ file, line, column }) => `${file}:${line}:${column}`));
  assert.match(stderr, /\nBuilt 1 of 4 files to dist in \d+ ms: 4 errors.*\n$/);
  assert.ok(has(folder, "dist/ok.js"));
});

test("check writes nothing, and takes folders, files and standard input", (t) => {
  const folder = project(t, { "src/a.sqg": prints("a"), "lib/b.sqg": broken });
  assert.match(exits(0, check(folder)).stderr, /^Checked 1 file in \d+ ms\n$/);
  assert.match(exits(1, check(folder, "src", "lib", "./lib/b.sqg")).stderr, /Checked 2 files in \d+ ms: 1 error/);
  assert.match(exits(1, folder.squigglec(["check", "-"], { input: broken })).stderr, /<stdin>:1:/);
  assert.match(exits(2, check(folder, "gone.sqg", "lib")).stderr, /cannot read gone\.sqg[^]*lib\/b\.sqg:1:/);
  assert.deepEqual(listing(folder, "."), ["lib/b.sqg", "src/a.sqg"]);
});

test("check reads the exports of files that it was not asked for", (t) => {
  const main = 'import {ad} from "./math"\nconsole.log(ad)\n';
  const folder = project(t, { "main.sqg": main, "math.sqg": `${unused}export let add = 1\n` });
  assert.deepEqual(places(exits(1, check(folder, "main.sqg")).stderr), ["main.sqg:1:9"]);
  assert.deepEqual(places(exits(1, folder.squigglec(["check", "-"], { input: main })).stderr), ["<stdin>:1:9"]);
});

test("check follows the module format", (t) => {
  const folder = project(t, { "package.json": "{}", "a.sqg": "console.log(await 1)\n" });
  exits(1, check(folder));
  exits(0, check(folder, "--format", "esm"));
});

test("--deny-warnings makes errors of them", (t) => {
  const folder = project(t, { "src/a.sqg": unused });
  exits(1, check(folder, "--deny-warnings"));
  exits(1, folder.squigglec(["build", "--deny-warnings"]));
  assert.ok(!has(folder, "dist/a.js"));
  assert.match(build(folder).stderr, /^warning\[[\w-]+\]: [^]*: 1 warning\n$/);
  assert.ok(has(folder, "dist/a.js"));
});

test("JSON has one object on each line, with columns as editors count them", (t) => {
  const folder = project(t, { "a.sqg": 'console.log("🚀", fn(b, b) b)\r\n' });
  const lines = parse(exits(2, check(folder, "a.sqg", "gone.sqg", "--message-format", "json")).stdout);
  const error = lines.find(({ severity }) => severity === "error");
  assert.deepEqual([error.file, error.line, error.column, error.endLine, error.endColumn], ["a.sqg", 1, 25, 1, 26]);
  assert.equal(error.related[0].column, 22);
  assert.deepEqual([lines.at(-1).file, lines.at(-1).code], ["gone.sqg", "io"]);
});

test("JSON goes to standard error when code goes to standard output", (t) => {
  const { stdout, stderr } = build(project(t, { "a.sqg": unused }), "a.sqg", "--message-format", "json");
  assert.deepEqual(parse(stderr).map(({ severity }) => severity), ["warning"]);
  assert.match(stdout, /sourceMappingURL/);
});

test("a flood is cut short, and still names every file and its errors", (t) => {
  const files = Array.from({ length: 40 }, (_, index) => [`src/m${index}.sqg`, unused.repeat(50) + twice]);
  const { stderr } = exits(1, check(project(t, Object.fromEntries(files))));
  assert.ok(stderr.split("\n").length < 1500);
  assert.match(stderr, /\.\.\. and \d+ more in src\/m0\.sqg/);
  for (const [file] of files) assert.ok(stderr.includes(`${file}:51:9`), file);
});

test("a very long line or name is not printed whole", (t) => {
  const [filler, name] = ["1, ".repeat(50_000), "n".repeat(100_000)];
  const source = `# ${filler}\nconsole.log(${filler}fn(b, b) b, ${filler})\nlet [${name}, ${name}] = [1, 2]\n`;
  const { stderr } = exits(1, check(project(t, { "a.sqg": source })));
  assert.ok(stderr.length < 10_000, `${stderr.length} characters`);
  assert.match(stderr, /a\.sqg:2:150019/);
  const [, line, marks] = /^( *2 \| ….*fn\(b, b\).*…)\n(.*)/m.exec(stderr);
  assert.deepEqual([...marks.matchAll(/\^/g)].map(({ index }) => line[index]), ["b", "b"]);
});

test("control characters in sources and names are shown, and not obeyed", (t) => {
  const folder = project(t, { "src/\x1b[2Ja.sqg": `# \x1b]0;title\x07 \x9b \u202e\nlet \x1b[31m = "\b"\n` });
  const { stderr } = exits(1, check(folder));
  assert.doesNotMatch(stderr.replaceAll("\n", ""), /[\p{Cc}\u202e]/u);
  assert.match(stderr, /src\/␛\[2Ja\.sqg:2:/);
});

test("any line end gives the same message", (t) => {
  const messages = ["\n", "\r\n", "\r"].map((end) => {
    const folder = project(t, { "a.sqg": ["# one", "", "\tfn(b, b) b", "# four"].join(end) });
    return exits(1, check(folder)).stderr.replace(/\d+ ms/, "");
  });
  assert.match(messages[0], /a\.sqg:3:8/);
  assert.equal(new Set(messages).size, 1);
});

test("colour is for terminals, unless NO_COLOR says otherwise", needsTerminal, async (t) => {
  const folder = project(t, { "a.sqg": broken });
  const onTerminal = async (variables) => {
    const running = startOnTerminal(t, folder, ["check"], variables);
    assert.equal(await running.ended, 1);
    return running.output;
  };
  assert.ok((await onTerminal({})).includes("\x1b["));
  assert.ok(!(await onTerminal({ NO_COLOR: "1" })).includes("\x1b"));
  assert.ok(!folder.squigglec(["check"], { env: {} }).stderr.includes("\x1b"));
});

test("long work shows progress on a terminal", needsTerminal, async (t) => {
  const folder = project(t, { "a.sqg": "" });
  // Reading a pipe takes as long as the test likes.
  folder.run("mkfifo", ["slow.sqg"]);
  const running = startOnTerminal(t, folder, ["check", "a.sqg", "slow.sqg"]);
  await running.sees(/1 of 2 files/);
  await writeFile(folder.path("slow.sqg"), "");
  assert.ok((await running.sees(/Checked 2 files/)).endsWith("\r\x1b[KChecked 2 files"));
});

test("completions work in bash, and exist for other shells", (t) => {
  const folder = project(t);
  folder.write("completions", exits(0, folder.squigglec(["completions", "bash"])).stdout);
  const line = '. ./completions; COMP_WORDS=(squigglec build --wa); COMP_CWORD=2; _squigglec squigglec --wa build; echo "$COMPREPLY"';
  assert.equal(folder.run("bash", ["-c", line]).stdout, "--watch\n");
  for (const shell of ["zsh", "fish", "powershell", "elvish"]) {
    assert.match(exits(0, folder.squigglec(["completions", shell])).stdout, /deny-warnings/);
  }
});
