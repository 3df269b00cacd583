import assert from "node:assert/strict";
import { test } from "node:test";

import { edited, session, textIn } from "./session.mjs";

const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });

test("diagnostics follow the typing, in UTF-16 columns", async (context) => {
  const editor = await session(context);
  const [warning, ...others] = await editor.open("main.sqg", '# é\r\nconsole.log("🚀🚀", totl)\r\n');
  assert.deepEqual([warning.code, warning.severity, warning.range, others], ["unknown-name", 2, range(1, 20, 24), []]);
  const [error] = await editor.change("main.sqg", { range: range(1, 20, 24), text: "1 &&" }, { range: range(1, 24, 24), text: " 2" });
  assert.deepEqual([error.severity, error.range], [1, range(1, 22, 24)]);
  assert.match(error.message, /`and`/);
  assert.deepEqual(await editor.change("main.sqg", { range: range(1, 22, 24), text: "+" }), []);
  assert.deepEqual(codes(await editor.change("main.sqg", { text: "let spare = 1" })), ["unused-binding"]);
  assert.deepEqual(await editor.close("main.sqg"), []);
  assert.deepEqual(codes(await editor.open("untitled:new", 'import {a} from "./a"')), ["unused-import"]);
});

test("imports are checked against the other file, saved or not", async (context) => {
  const editor = await session(context, { "a b/mäth.sqg": "export let add = 1" });
  const [error] = await editor.open("main.sqg", 'import {ad} from "./a b/mäth"\nexport ad');
  assert.match(error.message, /Did you mean `add`/);
  const mended = editor.diagnostics("main.sqg");
  await editor.open("a b/mäth.sqg", "export let ad = 1");
  assert.deepEqual(await mended, []);
  const broken = editor.diagnostics("main.sqg");
  await editor.change("a b/mäth.sqg", { text: "export let sum = 1" });
  assert.deepEqual(codes(await broken), ["missing-export"]);

  assert.deepEqual(codes(await editor.change("main.sqg", { text: 'import "./new.sqg"' })), ["missing-module"]);
  const found = editor.diagnostics("main.sqg");
  editor.folder.write("new.sqg", "");
  await editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
  assert.deepEqual(await found, []);
});

test("quick fixes mend the program", async (context) => {
  const editor = await session(context);
  for (const [wrong, right] of [
    ["export let total = 1\nconsole.log(totl)", "export let total = 1\nconsole.log(total)"],
    ['console.log({name: "🚀"}.nmae)', 'console.log({name: "🚀"}.name)'],
    ["[1].forEach(fn(x) console.log(x))", "[1].forEach(fn(x, ...) console.log(x))"],
    ["def x(n) do n end\n[1].forEach(x)", "def x(n) do n end\n[1].forEach(fn(y, ...) x(y))"],
  ]) {
    const diagnostics = await editor.open("main.sqg", wrong);
    const [action] = await editor.ask("codeAction", "main.sqg", { range: diagnostics[0].range, context: { diagnostics } });
    assert.equal(action.kind, "quickfix");
    assert.equal(edited(wrong, action.edit.changes[editor.uri("main.sqg")]), right);
    assert.deepEqual(await editor.change("main.sqg", { text: right }), []);
  }
});

test("a warning points at its cause", async (context) => {
  const editor = await session(context);
  const text = "let xs = [1]\nxs.push(2)";
  const [{ relatedInformation }] = await editor.open("main.sqg", text);
  assert.equal(textIn(text, relatedInformation[0].location.range), "[1]");
});

test("formatting, unless there is a syntax error", async (context) => {
  const editor = await session(context);
  const format = async (text) => {
    await editor.open("main.sqg", text);
    return edited(text, await editor.ask("formatting", "main.sqg", { options: { tabSize: 2, insertSpaces: true } }));
  };
  assert.equal(await format('let a=["🚀",2]\n\n\na'), 'let a = ["🚀", 2]\n\na\n');
  assert.equal(await format("let a=[1,"), "let a=[1,");
});
