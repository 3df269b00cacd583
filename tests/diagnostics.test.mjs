// docs/diagnostics.md is whole and true. Its Squiggle examples run in docs.test.mjs.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { project, repository, squigglec } from "./support/project.mjs";

const page = readFileSync(join(repository, "docs/diagnostics.md"), "utf8");
const sections = [...page.matchAll(/^### `(.*)`\n([^]*?)(?=^##+ |(?![^]))/gm)];

function codesInSource() {
  const crates = join(repository, "crates");
  const files = readdirSync(crates).flatMap((crate) => {
    const source = join(crates, crate, "src");
    return readdirSync(source, { recursive: true }).filter((name) => name.endsWith(".rs")).map((name) => join(source, name));
  });
  const code = /(?:Diagnostic::(?:error|warning)\(|Severity::\w+,|\bcode:)\s*"([a-z-]+)"/g;
  return new Set(files.flatMap((file) => [...readFileSync(file, "utf8").matchAll(code)].map(([, name]) => name)));
}

test("the page lists exactly the codes in the source", () => {
  assert.deepEqual(sections.map(([, code]) => code).sort(), [...codesInSource()].sort());
});

for (const [, code, text] of sections) {
  if (code === "internal" || text.includes(`\`\`\`squiggle ${code}\n`)) continue;
  test(`the example of ${code}`, { skip: process.platform === "win32" }, (context) => {
    const [, example] = /```sh\n([^]*?)```/.exec(text);
    const script = `squigglec() { "$BINARY" "$@" --message-format json; }\n${example}`;
    const { stdout, stderr } = project(context).run("sh", ["-c", script], { env: { ...process.env, BINARY: squigglec } });
    assert.ok(`${stdout}${stderr}`.includes(`"code":"${code}"`), `${stdout}${stderr}`.slice(0, 1000));
  });
}

test("the types in the table are those that are inferred", (context) => {
  const table = /\| value \| type \|\n.*\n((?:\|.*\n)+)/.exec(page)[1];
  const rows = [...table.matchAll(/^\| `(.*?)` \| `(.*)` \|$/gm)];
  const { stdout } = project(context).squigglec(["repl"], { input: rows.map(([, value]) => `:type ${value}\n`).join("") });
  assert.deepEqual(stdout.trim().split("\n"), rows.map(([, , type]) => type.replace("\\|", "|")));
});

test("the declarations shown are those that are written", (context) => {
  const [, source, declarations] = /```squiggle\n([^]*?)```\n\n```typescript\n([^]*?)```/.exec(page);
  const folder = project(context, { "src/main.sqg": source });
  folder.squigglec(["build", "--declarations"]);
  assert.equal(folder.read("dist/main.d.ts"), declarations);
});
