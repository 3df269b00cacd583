import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { installPackage } from "../support/package.mjs";
import { project } from "../support/project.mjs";
import { bundlers } from "./bundlers.mjs";

const places = (messages) => messages.map(({ file, line, column }) => `${file}:${line}:${column}`);

for (const [name, bundler] of Object.entries(bundlers)) {
  /** Bundles `files`, starting from the first. */
  async function bundle(context, files, settings) {
    const folder = installPackage(project(context, { ...files, "package.json": '{"type": "module"}' }));
    return { folder, ...(await bundler(folder, Object.keys(files)[0], settings)) };
  }

  async function run(context, files, settings) {
    const { folder, errors, warnings } = await bundle(context, files, settings);
    assert.deepEqual([...errors, ...warnings], []);
    const { stdout, stderr } = folder.node(["--enable-source-maps", "dist/main.mjs"]);
    return { folder, stdout: stdout.trimEnd(), stderr };
  }

  describe(name, () => {
    test("both languages import each other, with and without the extension", async (context) => {
      const { stdout } = await run(context, {
        "main.js": `
          import { a } from "./a.sqg";
          import { b } from "./odd name é/b";
          import { c } from "./c";
          console.log(a, b, c);`,
        "a.sqg": 'import {twice} from "./twice.js"\nimport {one} from "./one"\nexport let a = twice(one)',
        "odd name é/b.sqg": 'import {one} from "../one.sqg"\nexport let b = one + 2',
        "c/index.sqg": 'let {one} = require "../one"\nexport let c = one + 3',
        "one.sqg": "export let one = 1",
        "twice.js": "export const twice = (n) => n * 2;",
      });
      assert.equal(stdout, "2 3 4");
    });

    test("import() finds a Squiggle module", async (context) => {
      const { stdout } = await run(context, {
        "main.sqg": 'import("./late").then(fn(late) console.log(late.word))',
        "late.sqg": 'export let word = "late"',
      });
      assert.equal(stdout, "late");
    });

    test("Squiggle prefers a .sqg file, and leaves a JavaScript one of that name reachable", async (context) => {
      const { stdout } = await run(context, {
        "main.sqg": 'import {name} from "./both"\nimport {name as other} from "./other.js"\nconsole.log(name, other)',
        "other.js": 'export { name } from "./both.js";',
        "both.sqg": 'export let name = "Squiggle"',
        "both.js": 'export const name = "JavaScript";',
      });
      assert.equal(stdout, "Squiggle JavaScript");
    });

    test("a module with a query is compiled", async (context) => {
      const { stdout } = await run(context, {
        "main.js": 'import { a } from "./a.sqg?v=1&drawn"; import { b } from "./b.sqg?v=2"; console.log(a, b);',
        "a.sqg": 'import {b} from "./b?v=3"\nexport let a = "a" .. b',
        "b.sqg": 'export let b = "b" .. 1',
      });
      assert.equal(stdout, "ab1 b1");
    });

    test("?raw and ?url are left alone", async (context) => {
      const source = "let this is not Squiggle";
      const { stdout } = await run(
        context,
        {
          "main.js": 'import a from "./a.sqg?raw"; import b from "./a.sqg?url"; console.log(JSON.stringify([a, b]));',
          "a.sqg": source,
        },
        assetSettings[name],
      );
      const [raw, url] = JSON.parse(stdout);
      assert.equal(raw, source);
      assert.equal(await (await fetch(url)).text(), source);
    });

    test("the source map leads to the operator", async (context) => {
      const source = '# 🚀\nexport def add(a, b) do\n  ["🚀", a + b]\nend\n';
      const { folder, stderr } = await run(context, {
        // webpack's minifier drops the mappings of a function that it moves to its only use.
        "main.js": 'import { add } from "./src/add.sqg"; globalThis.adders = [add, add]; adders[0](1, "2");',
        "src/add.sqg": source,
      });
      assert.match(stderr, /\n {4}at .*src\/add\.sqg:3:12\)?\n/);
      const map = new TraceMap(folder.read("dist/main.mjs.map"));
      assert.equal(map.sourcesContent[map.sources.findIndex((path) => path.endsWith("src/add.sqg"))], source);
    });

    test("modules share one runtime, of which only the used part is kept", async (context) => {
      const { folder, stdout } = await run(context, {
        "main.js": 'import { a } from "./a"; import { b } from "./b"; Object.assign(globalThis, { a, b }); console.log(a(1), b(1));',
        "a.sqg": "export def a(n) do n + 1 end",
        "b.sqg": "export def b(n) do n + 2 end",
      });
      assert.equal(stdout, "2 3");
      const code = folder.read("dist/main.mjs");
      assert.equal(code.match(/wrong number of arguments/g).length, 1);
      assert.doesNotMatch(code, /RangeError/);
      const sources = new Set();
      eachMapping(new TraceMap(folder.read("dist/main.mjs.map")), ({ source }) => sources.add(source));
      assert.equal([...sources].filter((source) => source?.endsWith("runtime.js")).length, 1);
    });

    // Rollup replaces none by itself.
    if (name !== "rollup") {
      test("spellings that a bundler replaces are kept whole", async (context) => {
        const main = 'console.log(process.env.SETTING .. "!", process.env?.SETTING ?? "unset")';
        const { stdout } = await run(context, { "main.sqg": main }, { define: { "process.env.SETTING": '"set"' } });
        assert.equal(stdout, "set! set");
      });
    }

    test("errors have their place, and none is lost", async (context) => {
      const { errors, warnings } = await bundle(context, {
        "main.js": 'import { a } from "./src/bad.sqg"; console.log(a);',
        "src/bad.sqg": 'export let a = 1\nlet b = "\\q"\nlet c = "\\w"\n[b, c]\n',
      });
      assert.equal(places(errors)[0], "src/bad.sqg:2:9");
      assert.match(errors.map(({ text }) => text).join("\n"), /let b = "\\q"[^]*let c = "\\w"/);
      assert.deepEqual(warnings, []);
    });

    test("warnings have their place, and the build goes on", async (context) => {
      const { folder, errors, warnings } = await bundle(context, { "main.sqg": "console.log(1)\nlet idle = 2\n" });
      assert.deepEqual([errors, places(warnings)], [[], ["main.sqg:2:4"]]);
      assert.match(warnings[0].text, /unused-binding/);
      assert.equal(folder.node(["dist/main.mjs"]).stdout, "1\n");
    });

    test("a package written in Squiggle is compiled, without its warnings", async (context) => {
      const { stdout } = await run(context, {
        "main.sqg": 'import {word} from "./node_modules/words/index.sqg"\nconsole.log(word)',
        "node_modules/words/index.sqg": 'let idle = 1\nexport let word = "packaged"',
      });
      assert.equal(stdout, "packaged");
    });

    test("a missing module is an error at the import", async (context) => {
      const { errors } = await bundle(context, { "main.sqg": '\n\n\nimport {a} from "./gone.sqg"\nconsole.log(a)' });
      assert.deepEqual(places(errors), ["main.sqg:4:16"]);
      assert.match(errors[0].text, /gone\.sqg/);
    });

    test("files in UTF-16 and with a byte-order mark are read", async (context) => {
      const { stdout } = await run(context, {
        "main.sqg": '\ufeffimport {word} from "./wide"\r\nconsole.log(word)\r\n',
        "wide.sqg": Buffer.from('\ufeffexport let word = "café"', "utf16le"),
      });
      assert.equal(stdout, "café");
    });

    test("a file in another encoding is an error", async (context) => {
      const { errors } = await bundle(context, { "main.sqg": Buffer.from('\nconsole.log("café")', "latin1") });
      assert.deepEqual([errors[0].file, errors[0].line], ["main.sqg", 2]);
      assert.match(errors[0].text, /UTF-8/);
    });

    test("options reach the compiler, and a misspelled one is refused", async (context) => {
      const files = { "main.sqg": "console.log(Object.isFrozen(fn() 1))" };
      assert.equal((await run(context, files)).stdout, "false");
      assert.equal((await run(context, files, { options: { freezeFunctions: true } })).stdout, "true");
      const refusal = await bundle(context, files, { options: { freeze: true } }).then(
        ({ errors }) => errors[0].text,
        (error) => error.message,
      );
      assert.match(refusal, /no option "freeze"/);
    });
  });
}

/** How each bundler's users give meaning to `?raw` and `?url`. Vite has them built in. */
const assetSettings = {
  rollup: {
    plugins: [
      {
        name: "assets",
        resolveId: (id, importer) => (id.includes("?") ? importer.replace("main.js", id.slice(2)) : null),
        load(id) {
          const [file, query] = id.split("?");
          const text = query && readFileSync(file, "utf8");
          return query && `export default ${JSON.stringify(query === "raw" ? text : `data:,${text}`)};`;
        },
      },
    ],
  },
  esbuild: {
    plugins: [
      {
        name: "assets",
        setup: (build) =>
          build.onLoad({ filter: /\.sqg$/ }, ({ path, suffix }) => ({
            contents: readFileSync(path),
            loader: suffix === "?raw" ? "text" : "dataurl",
          })),
      },
    ],
  },
  webpack: {
    rules: [
      { resourceQuery: "?raw", type: "asset/source" },
      { resourceQuery: "?url", type: "asset/inline", generator: { dataUrl: { mimetype: "text/plain" } } },
    ],
  },
};
