import assert from "node:assert/strict";
import { test } from "node:test";

import { session } from "./session.mjs";

test("bad messages are refused, and the server goes on", async (context) => {
  const editor = await session(context);
  await editor.open("main.sqg", "let a = 1");
  await assert.rejects(editor.connection.sendRequest("no/such", {}), { code: -32601 });
  await assert.rejects(editor.ask("hover", "main.sqg", { position: "here" }), { code: -32602 });
  await assert.rejects(editor.ask("hover", "absent.sqg", { position: { line: 0, character: 0 } }), { code: -32803 });
  await editor.connection.sendNotification("textDocument/didChange", { textDocument: 1 });
  editor.server.stdin.write("Content-Length: 5\r\n\r\n{oops");
  assert.equal(await editor.ask("hover", "main.sqg", { position: { line: 99, character: 99 } }), null);
  assert.ok(await editor.ask("hover", "main.sqg", { position: { line: 0, character: 4 } }));

  await editor.connection.sendRequest("shutdown");
  await assert.rejects(editor.ask("documentSymbol", "main.sqg"), { code: -32600 });
  await editor.connection.sendNotification("exit");
  assert.deepEqual(await editor.exited, [0, null]);
});

test("the server ends with its editor", async (context) => {
  const editor = await session(context);
  editor.server.stdin.end();
  assert.deepEqual(await editor.exited, [1, null]);
});

test("every request is answered after every keystroke", async (context) => {
  const program = `\ufeffimport d, {a as b} from "./other"
# Größe 🚀
export async def f(@me, {k, "x y": [p, ...r]}, ...) do
  let o = {k, (p): r[0 ..< 2], é: "🚀\\(b?.c)"}
  match try await o.k |> d(1)
  case ["ok", v] when v > 2 ** p then me.x = new Map()
  else if not o has "k" then [1].map(fn(n) -n) else require("m").x end
  end
end
export f as g`;
  const editor = await session(context, { "other.sqg": "export let a = 1\nexport default 2" });
  const faults = [];
  editor.connection.onNotification("window/logMessage", ({ message }) => faults.push(message));
  await editor.open("main.sqg", "");
  let position = { line: 0, character: 0 };
  for (const text of program) {
    await editor.change("main.sqg", { range: { start: position, end: position }, text });
    position = text === "\n" ? { line: position.line + 1, character: 0 } : { ...position, character: position.character + text.length };
    const more = { position, range: { start: position, end: position }, newName: "z" };
    for (const method of ["hover", "definition", "references", "completion", "documentSymbol", "codeAction", "formatting"]) {
      await editor.ask(method, "main.sqg", more);
    }
    await editor.ask("rename", "main.sqg", more).catch((error) => assert.equal(error.code, -32803, error.message));
  }
  assert.deepEqual(faults, []);
  const [{ name }] = await editor.ask("documentSymbol", "main.sqg");
  assert.equal(name, "f");
});
