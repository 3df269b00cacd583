// No string, key, file name or comment becomes code, and no key from data changes a prototype.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { project, repository } from "../support/project.mjs";

const require = createRequire(import.meta.url);
const ESCAPE = "globalThis.escaped = true";
const TEXTS = [
  ...['"', "'", "`", "\\", '\\"', "*/", "\n", "\r", "\u2028", "\u2029"].map((end) => `${end}; ${ESCAPE}; //`),
  `\${${ESCAPE}}`,
  `\\\${${ESCAPE}}`,
  `</script><script>${ESCAPE}</script>`,
  "<!--<script>",
  "\n//# sourceMappingURL=elsewhere.map\n",
  "\u00001",
  "\ufeff\u202e\u0085\u007f",
  "\\u{41}\\",
  "$&$1$$",
  "__proto__",
  "constructor",
  "01",
  "-0",
  "1e3",
  "",
];

const quoted = (text) =>
  `"${text.replace(/[^\w ]/gu, (character) => `\\u{${character.codePointAt(0).toString(16)}}`)}"`;

/** Builds `src` and gives the exports of `main`, in each format, with the optimiser and without. */
async function* builds(t, files, main = "main") {
  for (const type of ["module", "commonjs"]) {
    for (const flags of [[], ["--no-optimize"]]) {
      const folder = project(t, { "package.json": JSON.stringify({ type }), ...files });
      const { status, stderr } = folder.squigglec(["build", ...flags]);
      assert.equal(status, 0, stderr);
      const file = folder.path(`dist/${main}.js`);
      yield [type === "module" ? await import(pathToFileURL(file)) : require(file), folder];
      assert.equal(globalThis.escaped, undefined);
    }
  }
}

test("strings and keys keep their text wherever they stand", async (t) => {
  const uses = (text) => `[
    ${text},
    "\\(hide(""))${text.slice(1, -1)}\\(hide(""))",
    "" .. ${text} .. hide(""),
    Object.keys({${text}: 1})[0],
    Object.keys(hide({}) ~ {${text}: 1})[0],
    {${text}: fn() 1}{${text}}.name,
    hide({${text}: fn() ${text}}){${text}}(),
    match hide({${text}: ${text}}) case {${text}: ${text}} then ${text} end,
    do let o = &{}; o{${text}} = 1; Object.keys(o)[0] end,
    (try error ${text})[1].message,
  ]`;
  const source = `let hide = global.Object({same: fn(x) x}).same\nexport let all = [${TEXTS.map(quoted).map(uses)}]`;
  for await (const [{ all }] of builds(t, { "src/main.sqg": source })) {
    assert.deepEqual(
      all,
      TEXTS.map((text) => Array(10).fill(text)),
    );
  }
});

test("output can stand inside a <script> element", (t) => {
  const input = 'let x = Math.E\nconsole.log("</script>", "<!--", "</SCRIPT \\(x)", {"</script>": 1})';
  const { status, stdout } = project(t).squigglec(["build", "-"], { input });
  assert.equal(status, 0);
  assert.doesNotMatch(stdout, /<\/script|<!--/i);
});

test("comments and the #! line stay out of the code", async (t) => {
  const comments = ["*/", "\u2028", "\u2029"].map((end) => `# ${end} ${ESCAPE} /*\n`).join("");
  const source = `#!/usr/bin/env node\u2028${ESCAPE}\n${comments}export let value = 1\n`;
  for await (const [{ value }] of builds(t, { "src/main.sqg": source })) assert.equal(value, 1);
});

test("a string that stands alone is not a directive", async (t) => {
  for await (const [{ f }, folder] of builds(t, {
    "src/main.sqg": 'export def f(...rest) do "use strict"; "use asm"; rest end',
  })) {
    assert.deepEqual(f(1), [1]);
    assert.doesNotMatch(folder.read("dist/main.js"), /\{\s*"use asm";/);
  }
});

const FILE_NAMES = [
  "a b",
  "é🚀",
  "50%",
  "a%20b",
  "a#b",
  "a?b",
  "it's",
  'a"b',
  "a`${b}",
  `a\n${ESCAPE}`,
  `a\u2028${ESCAPE}`,
];

test(
  "file names stay text in imports and in source-map comments",
  { skip: process.platform === "win32" },
  async (t) => {
    const files = Object.fromEntries(
      FILE_NAMES.map((name) => [`src/${name}/${name}.sqg`, `export default fn(x) x + 1`]),
    );
    const imports = FILE_NAMES.map((name, place) => `import f${place} from ${quoted(`./${name}/${name}`)}\n`);
    files["src/main.sqg"] = `${imports.join("")}export let all = [${FILE_NAMES.map((_, place) => `f${place}(0)`)}]`;
    for await (const [{ all }, folder] of builds(t, files)) {
      assert.deepEqual(
        all,
        FILE_NAMES.map(() => 1),
      );
      for (const name of FILE_NAMES) {
        const output = `dist/${name}/${name}.js`;
        const [, link] = /\n\/\/# sourceMappingURL=(\S+)\n?$/.exec(folder.read(output));
        const mapUrl = new URL(link, pathToFileURL(folder.path(output)));
        const [source] = JSON.parse(folder.read(`${output}.map`)).sources;
        const pathOf = (url) => decodeURIComponent(url.pathname);
        assert.equal(pathOf(mapUrl), folder.path(`${output}.map`));
        assert.equal(pathOf(new URL(source, mapUrl)), folder.path(`src/${name}/${name}.sqg`));
      }
    }
  },
);

test("keys, strings and comments stay text in a .d.ts", (t) => {
  const escape = "export declare const escaped: 1;";
  const folder = project(t, {
    "package.json": '{"type": "module"}',
    "src/main.sqg": `# */ ${escape} /*\n# \u2028${escape}\n# *\\/ **// ${escape}
export let table = {${TEXTS.map((text) => `${quoted(text)}: ${quoted(text)}`)}}`,
    "use.ts": `import * as main from "./dist/main.js";
${TEXTS.map((text) => `main.table[${JSON.stringify(text)}] satisfies string;`).join("\n")}
// @ts-expect-error
main.escaped;`,
  });
  assert.equal(folder.squigglec(["build", "--declarations"]).status, 0);
  const tsc = join(repository, "node_modules/.bin/tsc");
  const { status, stdout } = folder.run(tsc, ["--strict", "--noEmit", "--module", "nodenext", "use.ts"]);
  assert.equal(status, 0, stdout);
});

test("no key from data changes a prototype", async (t) => {
  const source = `export def all(key, value, data) do
    let __proto__ = value
    let [byKey, byName] = [&{}, &{}]
    byKey{key} = value
    byName.__proto__ = value
    def carry(n, state) do if n == 0 then state else carry(n - 1, state ~ {__proto__: value}) end end
    [
      {(key): value}, &{(key): value}, {__proto__: value}, &{"__proto__": value}, {__proto__},
      {("__pro" .. "to__"): value}, {} ~ data, data ~ {}, data ~ {a: 1}, {} ~ {(key): value},
      {a: 1} ~ {__proto__: value}, byKey, byName, carry(2, {__proto__: null}),
    ]
  end`;
  for await (const [{ all }] of builds(t, { "src/main.sqg": source })) {
    const data = JSON.parse('{"__proto__": {"admin": true}}');
    for (const [place, result] of all("__proto__", { admin: true }, data).entries()) {
      assert.equal(Object.getPrototypeOf(result), Object.prototype, `result ${place}`);
      assert.deepEqual(Object.getOwnPropertyDescriptor(result, "__proto__").value, { admin: true }, `result ${place}`);
    }
  }
});

test("no path of keys from data changes a prototype", async (t) => {
  const source = `export def set(target, path) do
    match path
    case [key] then target{key} = true
    case [key, ...rest] then set(target{key}, rest)
    end
  end`;
  class Account {}
  const data = { record: {}, list: [], text: "a", action() {}, account: new Account() };
  for await (const [{ set }] of builds(t, { "src/main.sqg": source })) {
    for (const [key, value] of Object.entries(data)) {
      for (const steps of [["__proto__"], ["constructor", "prototype"]]) {
        const prototype = Object.getPrototypeOf(value);
        t.after(() => delete prototype.admin);
        assert.throws(() => set(data, [key, ...steps, "admin"]), TypeError, `${key} ${steps}`);
        assert.equal(prototype.admin, undefined);
      }
    }
  }
});
