import assert from "node:assert/strict";
import { test } from "node:test";
import { project } from "../support/project.mjs";
import { exits, listing, needsTerminal, start, startOnTerminal } from "./support.mjs";

const pipe = (folder, lines, words = ["repl"]) => folder.squigglec(words, { input: `${lines.join("\n")}\n` });

/** Each step is an entry, with what it prints if it prints anything. */
function session(t, steps, files) {
  const { stdout, stderr } = exits(0, pipe(project(t, files), steps.map(([entry]) => entry)));
  assert.deepEqual(stdout.split("\n").slice(0, -1), steps.flatMap(([, ...printed]) => printed), stderr);
  return stderr;
}

test("values are shown as Squiggle", (t) => {
  const stderr = session(t, [
    ["1 + 2", "3"],
    ['"a" .. "\\n"', '"a\\n"'],
    ['[1, {a: null, "b c": undefined}]', '[1, {a: null, "b c": undefined}]'],
    ['[new Map([["k", new Set([1])]])]', '[new Map([["k", new Set([1])]])]'],
    ["[-0, Promise.resolve(1)]", "[-0, Promise { 1 }]"],
    ["fn twice(n) n * 2", "<fn twice>"],
    ["do let a = &[1]; a.push(a); a end", "[1, ...]"],
    ["{then: fn(...) 1}.then is null", "false"],
    ['console.log("printed")', "printed", "undefined"],
    ["# nothing"],
    [""],
  ]);
  assert.equal(stderr, "");
});

test("bindings last and can be made again, and closures keep the old ones", (t) => {
  const stderr = session(t, [
    ["let x = 1"],
    ["def old() do x end"],
    ["let x = x + 1"],
    ["[x, old()]", "[2, 1]"],
    ["def old() do 9 end"],
    ["let [default, {class}] = [3, {class: 4}]; let Object = 5"],
    ["export let exported = 6"],
    ["[old(), default, class, Object, exported]", "[9, 3, 4, 5, 6]"],
  ]);
  assert.equal(stderr, "");
});

test("a function can call one that a later entry defines", (t) => {
  session(t, [
    ["def even(n) do n == 0 or odd(n - 1) end"],
    ["def odd(n) do n != 0 and even(n - 1) end"],
    ["even(10)", "true"],
  ]);
});

test("an unfinished entry takes more lines", (t) => {
  const stderr = session(t, [
    ["def sign(n) do\n\n  if n < 0 then -1\n  else 1\n  end\nend"],
    ["[sign(-5),\n sign(5)]", "[-1, 1]"],
    ["if true then\n 1\nelse\n 2\nend", "1"],
    ["1 +\n2", "3"],
    ['"two\nlines"', '"two\\nlines"'],
    ["[1,"],
  ]);
  assert.match(stderr, /^error\[unclosed\]/);
});

test("await, import and require work from the working folder", (t) => {
  const files = {
    "math.sqg": "export def twice(n) do n * 2 end\n",
    "data.json": '{"port": 80}',
    "node_modules/local/package.json": "{}",
    "node_modules/local/index.js": 'const all = {}; all.name = "local"; module.exports = all;',
  };
  const steps = [
    ["let late = await new Promise(fn(resolve, ...) setTimeout(fn() resolve(4), 10))"],
    ['import {twice} from "./math"'],
    ["twice(late)", "8"],
    ['(require "./math").twice is twice', "true"],
    ['(await import("./math.sqg")).twice is twice', "true"],
    ['import data from "./data.json"\nimport {name} from "local"\nimport * as path from "node:path"'],
    ['[data.port, name, (require "local").name, path.extname("a.b")]', '[80, "local", "local", ".b"]'],
  ];
  assert.equal(session(t, steps, files), "");
});

test("errors do not end it, and a failed entry binds nothing", (t) => {
  const stderr = session(t, [
    ["let kept = 1"],
    ["1 +* 2"],
    ['let kept = 2; error "boom"'],
    ["throw [1]"],
    ['import "./nowhere.js"'],
    ['let _ = Promise.reject(new Error("later"))'],
    ["await new Promise(fn(...) 0)"],
    [":wat"],
    ["kept", "1"],
  ]);
  assert.match(stderr, /<repl>:1:[^]*Error: boom\nThrown: \[1\]\nError.*nowhere\.js[^]*Uncaught Error: later\n.*ever settle[^]*:wat/);
});

test("the commands", (t) => {
  const folder = project(t);
  const printed = (...lines) => exits(0, pipe(folder, lines, ["-i"])).stdout;
  assert.match(printed(":help"), /:js[^]*:type[^]*:quit/);
  assert.equal(printed("1", ":quit", "2"), "1\n");
  assert.match(printed(":js def twice(n) do", "n * 2 end"), /function twice\(n\) \{[^]*return n \* 2;/);
  assert.match(printed("let y = Math.max(1, 2)", ":js"), /const y = /);
  assert.doesNotMatch(printed(':js console.log("ran")'), /^ran/m);
  assert.equal(printed('let pair = [1, "a"]', ":type pair", ':type console.log("ran") is 1'), "readonly [number, string]\nboolean\n");
  assert.deepEqual(listing(folder, "."), []);
});

test("piped input may be UTF-16, and have Windows line ends", (t) => {
  const input = Buffer.from('\uFEFFlet word = "é"\r\n[word,\r\n1]\r\n', "utf16le");
  assert.equal(project(t).squigglec(["repl"], { input }).stdout, '["é", 1]\n');
});

test("it ends with the input or with process.exit, whatever is still running", (t) => {
  const folder = project(t);
  exits(0, pipe(folder, ["let _ = setInterval(fn() 0, 1000)"]));
  assert.equal(exits(3, pipe(folder, ["process.exit(3)", "1"])).stdout, "");
});

const spin = 'def spin() do spin() end\nconsole.log("spin" .. "ning"); spin()';

test("an interrupt stops a piped entry", async (t) => {
  const repl = start(t, project(t), ["repl"]);
  repl.type(`let kept = 41\n${spin}\nkept + 1\n`);
  await repl.sees(/spinning/);
  repl.child.kill("SIGINT");
  await repl.sees(/42/);
});

test("output survives an interrupt in the middle of a write", async (t) => {
  const repl = start(t, project(t), ["repl"]);
  repl.type("def shout(word) do console.log(word); shout(word) end\n");
  for (const word of ["one", "two", "three"]) {
    repl.type(`shout("${word}")\n`);
    await repl.sees(new RegExp(word));
    repl.child.kill("SIGINT");
    await repl.sees(/Interrupted/);
  }
});

test("on a terminal: editing, history and Ctrl-C", needsTerminal, async (t) => {
  const folder = project(t);
  let repl = startOnTerminal(t, folder, ["repl"]);
  const enter = async (keys, pattern) => {
    await repl.sees(/\[K[>.] /);
    repl.type(keys);
    await repl.sees(pattern);
  };
  await enter("et kept = 41\x01l\r", /\n/);
  await enter("[1,\r", /\n/);
  await enter("\x03", /\n/);
  for (const line of spin.split("\n")) await enter(`${line}\r`, /\n/);
  await repl.sees(/spinning/);
  repl.type("\x03");
  await repl.sees(/Interrupted/);
  await enter('console.log("wait" .. "ing"); await new Promise(fn(done, ...) setTimeout(done, 1e6))\r', /waiting/);
  repl.type("\x03");
  await repl.sees(/Interrupted/);
  await enter("kept + 1\r", /\n42\r/);

  await enter('await 0; console.log("stu" .. "ck"); spin()\r', /stuck/);
  repl.type("\x03");
  await repl.sees(/The bindings are gone/);
  await enter("6 * 9\r", /\n54\r/);
  await enter("\x04", /\n/);
  assert.equal(await repl.ended, 0);

  repl = startOnTerminal(t, folder, ["repl"]);
  await enter("\x1b[A\r", /\n54\r/);
});
