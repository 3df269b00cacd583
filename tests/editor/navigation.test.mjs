import assert from "node:assert/strict";
import { test } from "node:test";

import { session } from "./session.mjs";

const files = {
  "math.sqg": "# Adds two numbers.\nexport def add(a, b) do a + b end\n# The start.\nexport default 10\n",
  "index.sqg": 'import {add} from "./math"\nexport add as plus\n',
  "user.sqg": 'import * as math from "./math"\nimport {plus} from "./index"\nmath.add(1, plus(2, 3))\n',
};

test("hover gives the type and the comment above", async (context) => {
  const editor = await session(context, files);
  const adds = "(a: number, b: number) => number";
  for (const [text, signature, comment] of [
    ["# One.\n# Two.\nlet pair = [1, \"🚀\"]; pa‸ir", "pair: readonly [number, string]", "One.\nTwo."],
    ["export def f(‸n) do n + 1 end", "n: number"],
    ['export def f(v) do if typeof v == "string" then v‸ else 1 end end', "v: string"],
    ["let o = {\n  # In pixels.\n  width: 1,\n}\no.wi‸dth", "width: number", "In pixels."],
    ['import {plus} from "./index"\npl‸us(1, 2)', `plus: ${adds}`, "Adds two numbers."],
    ['let math = require "./math"\nmath.a‸dd', `add: ${adds}`, "Adds two numbers."],
    ['import st‸art from "./math"', "start: number", "The start."],
    ["let count = 1\ndef f() do\n  if cou‸nt > (", "count: number"],
  ]) {
    const expected = `\`\`\`typescript\n${signature}\n\`\`\`${comment ? `\n\n${comment}` : ""}`;
    assert.equal((await editor.at("hover", text))?.contents.value, expected, text);
  }
  assert.equal(await editor.at("hover", "1 ‸+ 2"), null);
});

test("go to definition", async (context) => {
  const editor = await session(context, files);
  for (const [text, place] of [
    ["let x = 1\nlet x = x + 1\n‸x", "main.sqg:1:4"],
    ["let x = 1\nlet x = ‸x + 1", "main.sqg:0:4"],
    ["def a() do ‸b() end\ndef b() do 1 end", "main.sqg:1:4"],
    ["let o = {a: {b: 1}}\no.a.‸b", "main.sqg:0:13"],
    ['import {add as sum} from "./math"\n‸sum(1, 2)', "math.sqg:1:11"],
    ['import {‸plus as sum} from "./index.sqg"', "math.sqg:1:11"],
    ['import * as math from "./math"\nmath.‸add', "math.sqg:1:11"],
    ['import start from "./math"\n‸start', "math.sqg:3:0"],
    ['import "./ma‸th"', "math.sqg:0:0"],
    ['import {join} from "node:path"\n‸join', "main.sqg:0:8"],
    ['import {a} from "./main"\nexport ‸a', "main.sqg:0:8"],
  ]) {
    assert.equal(editor.place(await editor.at("definition", text)), place, text);
  }
  assert.equal(await editor.at("definition", "‸console"), null);
});

test("references", async (context) => {
  const editor = await session(context, files);
  const find = async (text, includeDeclaration) =>
    (await editor.at("references", text, { context: { includeDeclaration } })).map(editor.place).sort();
  assert.deepEqual(await find("let ‸x = 1\n{x, f: fn(x) x}", true), ["main.sqg:0:4", "main.sqg:1:1"]);
  assert.deepEqual(await find('import {add} from "./math"\n‸add(1, 2)', false), [
    ...["index.sqg:0:8", "index.sqg:1:7", "main.sqg:0:8", "main.sqg:1:0"],
    ...["user.sqg:1:8", "user.sqg:2:12", "user.sqg:2:5"],
  ]);
});

test("document symbols", async (context) => {
  const editor = await session(context);
  await editor.open("main.sqg", "let [a, b] = [1, 2]\nexport def f(p) do\n  let c = p\n  def g() do c end\n  g\nend\nlet h = fn() (");
  const outline = (symbols) => symbols.map(({ name, kind, children }) => [name, kind, ...outline(children)]);
  assert.deepEqual(outline(await editor.ask("documentSymbol", "main.sqg")), [["a", 14], ["b", 14], ["f", 12, ["g", 12]], ["h", 12]]);
});

test("completion of names in scope", async (context) => {
  const editor = await session(context);
  const names = async (text) => {
    const { items } = await editor.at("completion", text);
    return items.filter(({ detail }) => detail).map(({ label }) => label);
  };
  assert.deepEqual(await names("let a = 1\ndef f(p) do let hidden = 1; p end\nlet b = ‸\nlet c = 2"), ["f", "a"]);
  assert.deepEqual(await names("def f(p) do\n  let q = 1\n  ‸\nend\nlet later = 1"), ["q", "p", "f", "later"]);
  assert.deepEqual(await names("def f(p) do\n  match p\n  case [x] then g(‸"), ["x", "p", "f"]);
  assert.deepEqual(await names('let a = 1\n"\\(‸)"'), ["a"]);
  for (const text of ["let a = 1 # ‸", 'let a = 1\n"a‸"']) assert.deepEqual((await editor.at("completion", text)).items, []);
  const labels = (await editor.at("completion", "c‸")).items.map(({ label }) => label);
  assert.ok(labels.includes("console") && labels.includes("case"));
});

test("completion of keys", async (context) => {
  const editor = await session(context, files);
  const keys = async (text) => (await editor.at("completion", text)).items.map(({ label }) => label);
  const user = 'let user = {name: "a", home: {city: "b"}, "a b": 1}\n';
  assert.deepEqual(await keys(`${user}user.‸`), ["home", "name"]);
  assert.deepEqual(await keys(`${user}def f() do\n  console.log(user?.home.c‸\nend`), ["city"]);
  assert.deepEqual(await keys(`${user}let {‸} = user`), ["home", "name"]);
  assert.deepEqual(await keys("def f(box) do box.width + box.‸ end"), ["width"]);
  assert.deepEqual(await keys('import {‸} from "./math"'), ["add", "default"]);
  assert.deepEqual(await keys('import * as math from "./math"\nmath.‸'), ["add", "default"]);
  assert.ok((await keys(`${user}user.name.‸`)).includes("toUpperCase"));
  assert.deepEqual(await keys("process.‸"), []);
  editor.folder.write("settings.sqg", 'export let server = {port: 80, host: "a"}');
  assert.deepEqual(await keys('import {server} from "./settings"\nserver?.‸'), ["host", "port"]);
  assert.deepEqual(await keys('import * as all from "./settings"\nall.server.p‸'), ["host", "port"]);
});
