// Files as people save them: each gives the same result, or a message that names the cause.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { project } from "../support/project.mjs";

const SOURCE = `#!/usr/bin/env node
# Grüße
def größe(x) do
  x
    .trim() # a comment
    .length
end
let text = "é🚀
two"
let raw = """
one
two
"""
let n = 5
-n
console.log(JSON.stringify([größe("ab"), text, raw, n]))
`;
const PRINTED = '[2,"é🚀\\ntwo","one\\ntwo",5]\n';

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const cycle = (ends) => (text) => {
  let line = 0;
  return text.replaceAll("\n", () => ends[line++ % ends.length]);
};

const READABLE = {
  plain: (text) => text,
  byteOrderMark: (text) => `\ufeff${text}`,
  utf16LittleEndian: (text) => utf16(`\ufeff${text}`),
  utf16BigEndian: (text) => utf16(`\ufeff${text}`).swap16(),
  notepad: (text) => utf16(`\ufeff${cycle(["\r\n"])(text)}`),
  crlf: cycle(["\r\n"]),
  cr: cycle(["\r"]),
  mixedLineEnds: cycle(["\n", "\r", "\r\n"]),
  tabs: (text) => text.replaceAll("  ", "\t").replaceAll(" = ", "\t=\t"),
  noBreakSpaces: (text) => text.replaceAll(" = ", "\u00a0=\u00a0"),
  noLastLineEnd: (text) => text.trimEnd(),
  lastLineAComment: (text) => `${text}# the end`,
  blankLinesAtTheEnd: (text) => `${text}  \n\n\t\n`,
};

const filesOf = (text) =>
  Object.fromEntries(Object.entries(READABLE).map(([name, save]) => [`src/${name}.sqg`, save(text)]));

function assertAllPrint(folder) {
  const build = folder.squigglec(["build"]);
  assert.equal(build.status, 0, build.stderr);
  for (const name of Object.keys(READABLE)) {
    assert.equal(folder.node([`dist/${name}.js`]).stdout, PRINTED, name);
    assert.match(folder.read(`dist/${name}.js`), /^#!\/usr\/bin\/env node\n/, name);
  }
}

test("every readable form gives the same result, before and after formatting", (t) => {
  const folder = project(t, filesOf(SOURCE));
  assertAllPrint(folder);
  const format = folder.squigglec(["fmt", "src"]);
  assert.equal(format.status, 0, format.stderr);
  assertAllPrint(folder);
});

test("standard input is read as a file is", (t) => {
  const folder = project(t);
  const { stdout } = folder.squigglec(["build", "-"], { input: READABLE.notepad(SOURCE) });
  assert.equal(folder.node([], { input: stdout }).stdout, PRINTED);
});

test("an error has the same line in every form", (t) => {
  const { status, stderr } = project(t, filesOf('# é\n\nlet a = "🚀"\nlet b = )\n')).squigglec(["check", "src"]);
  assert.equal(status, 1);
  for (const name of Object.keys(READABLE)) assert.ok(stderr.includes(`${name}.sqg:4:9`), `${name}: ${stderr}`);
});

for (const [name, text] of Object.entries({
  empty: "",
  blank: " \n\n",
  "only comments": "# one\n# two",
  "only a #! line": "#!/bin/x",
})) {
  test(`a file that is ${name} is a program that does nothing`, (t) => {
    const folder = project(t, filesOf(text));
    assert.equal(folder.squigglec(["fmt", "src"]).status, 0);
    assert.equal(folder.squigglec(["build", "--deny-warnings"]).status, 0);
    const imports = Object.keys(READABLE).map((form) => `import "./dist/${form}.js";`);
    const { status, stdout } = folder.node(["--input-type=module"], { input: imports.join("") });
    assert.deepEqual([status, stdout], [0, ""]);
  });
}

const SHORT = 'let a = 1\nconsole.log("café", a)\n';
const UNREADABLE = {
  "Latin-1": [Buffer.from(SHORT, "latin1"), 2],
  "Latin-1 with CR line ends": [Buffer.from(cycle(["\r"])(SHORT), "latin1"), 2],
  "Latin-1 in a comment": [Buffer.from("1\n\n# café\n", "latin1"), 3],
  "UTF-8 that is cut short": [Buffer.from("1\n# é").subarray(0, -1), 2],
  "UTF-16 with no byte-order mark": [utf16("let a = 1\n"), 1],
  "big-endian UTF-16 with no byte-order mark": [utf16("let a = 1\n").swap16(), 1],
  "UTF-16 that is cut short": [utf16(`\ufeff${SHORT}`).subarray(0, -1), 2],
  "UTF-16 with half a character": [utf16('\ufeff1\n"\ud83d"'), 2],
  "UTF-32": [utf32(`\ufeff${SHORT}`), 1],
};

for (const [name, [bytes, line]] of Object.entries(UNREADABLE)) {
  test(`${name} is refused, with the cause and the line`, (t) => {
    const folder = project(t, { "main.sqg": bytes });
    for (const command of ["build", "check", "fmt"]) {
      const { status, stderr } = folder.squigglec([command, "main.sqg"]);
      assert.equal(status, 1, stderr);
      assert.match(stderr, /UTF-\d/);
      assert.ok(stderr.includes(`main.sqg:${line}:`), stderr);
    }
    assert.deepEqual(readFileSync(folder.path("main.sqg")), bytes);
  });
}
