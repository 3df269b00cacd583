import assert from "node:assert/strict";
import { test } from "node:test";

import { edited, session, textIn } from "./session.mjs";

test("renaming keeps keys and imported names", async (context) => {
  const editor = await session(context);
  for (const [before, after] of [
    ['let ‸a = "🚀"; [{a}, {a: a}, fn(a) a, "\\(a)"]', 'let b = "🚀"; [{a: b}, {a: b}, fn(a) a, "\\(b)"]'],
    ["let {a} = global; ‸a.a", "let {a: b} = global; b.a"],
    ["fn({‸a}, ...) match a case {a} then a case [(a)] then {a} end", "fn({a: b}, ...) match b case {a} then a case [(b)] then {a: b} end"],
    ["def f() do a() end; def a‸() do 1 end; let a = 2", "def f() do b() end; def b() do 1 end; let a = 2"],
    ["fn(@‸a) a", "fn(@b) b"],
    ['import {a} from "m"; ‸a', 'import {a as b} from "m"; b'],
    ['import {x as a} from "m"; ‸a', 'import {x as b} from "m"; b'],
    ['import ‸a from "m"; a', 'import b from "m"; b'],
    ["let ‸a = 1; export a as c", "let b = 1; export b as c"],
  ]) {
    const { changes } = await editor.at("rename", before, { newName: "b" });
    assert.equal(edited(before.replace("‸", ""), changes[editor.uri("main.sqg")]), after);
  }
});

test("renaming an export follows it into other files", async (context) => {
  const others = {
    "plain.sqg": ['import {add} from "./main"; {add}', 'import {sum} from "./main"; {add: sum}'],
    "alias.sqg": ['import {add as plus} from "./main"; plus', 'import {sum as plus} from "./main"; plus'],
    "clash.sqg": ['import {add} from "./main"; fn(sum) add(sum)', 'import {sum as add} from "./main"; fn(sum) add(sum)'],
    "again.sqg": ['import {add} from "./main"; export add', 'import {sum as add} from "./main"; export add'],
    "deep/whole.sqg": ['import * as m from "../main"; m.add', 'import * as m from "../main"; m.sum'],
    "old.sqg": ['let {add} = require "./main"; add', 'let {sum} = require "./main"; sum'],
    "unrelated.sqg": ['import {add} from "./again"; add', 'import {add} from "./again"; add'],
  };
  const editor = await session(context, Object.fromEntries(Object.entries(others).map(([name, [text]]) => [name, text])));
  const { changes } = await editor.at("rename", "export def ‸add(a) do a end", { newName: "sum" });
  for (const [name, [before, after]] of Object.entries(others)) {
    assert.equal(edited(before, changes[editor.uri(name)] ?? []), after);
  }
});

test("a renaming that would change the program is refused", async (context) => {
  const editor = await session(context);
  for (const [text, newName, reason] of [
    ["let ‸a = 1; fn(b) a + b", "b", /taken/],
    ["let ‸a = 1; console.log(a)", "console", /taken/],
    ["fn(‸a, b) 1", "b", /taken/],
    ["export let ‸a = 1; export let b = 2", "b", /taken/],
    ["‸console", "b", /defines/],
    ...["end", "a b", "_", "1a", "a$", "", "b = 1; let c", "b # c"].map((name) => ["let ‸a = 1", name, /cannot be/]),
  ]) {
    await assert.rejects(editor.at("rename", text, { newName }), reason, `${text} to ${newName}`);
  }
  assert.equal(await editor.at("prepareRename", "‸console"), null);
  assert.equal(textIn("let abc = 1", await editor.at("prepareRename", "let a‸bc = 1")), "abc");
});
