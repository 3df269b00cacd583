import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { project } from "../support/project.mjs";
import { broken, build, contents, esm, exits, listing, outputOf } from "./support.mjs";

/** A CommonJS module in which Node's scan finds no names. */
const hidden = (value) => `const all = {}; all.name = "${value}"; module.exports = all;`;

for (const format of ["esm", "cjs"]) {
  for (const type of ["module", "commonjs"]) {
    test(`every spelling of a path reaches its file: ${format} in a ${type} package`, (t) => {
      const paths = {
        "./a": "a",
        "./a.sqg": "a",
        "./a.js": "a",
        "../src/a": "a",
        "./b.config": "b",
        "./shapes": "shapes",
        "./shapes/": "shapes",
        "./100% #1?": "odd",
        "./plain": "plain",
        "./old.cjs": "old",
        "../outside.cjs": "outside",
        "./.hidden.cjs": "hidden",
        bag: "bag",
        "bag/part": "part",
        "@scope/bag": "scoped",
      };
      const imports = Object.keys(paths).map((path, index) => `import {name as n${index}} from "${path}"\n`);
      const names = Object.keys(paths).map((_, index) => `n${index}`);
      const folder = project(t, {
        "package.json": JSON.stringify({ type }),
        "src/main.sqg": `${imports.join("")}import data from "./data"
import {EventEmitter} from "events"
console.log([${names}, data.name, EventEmitter.name].join(" "))\n`,
        "src/a.sqg": 'export let name = "a"\n',
        "src/b.config.sqg": 'export let name = "b"\n',
        "src/shapes/index.sqg": 'export let name = "shapes"\n',
        "src/100% #1?.sqg": 'export let name = "odd"\n',
        "src/plain.js": type === "module" ? 'export const name = "plain";' : 'exports.name = "plain";',
        "src/data.json": '{"name": "data"}',
        "src/old.cjs": hidden("old"),
        "src/.hidden.cjs": hidden("hidden"),
        "outside.cjs": hidden("outside"),
        "node_modules/bag/package.json": '{"main": "lib/bag"}',
        "node_modules/bag/lib/bag.js": hidden("bag"),
        "node_modules/bag/part.js": hidden("part"),
        "node_modules/@scope/bag/package.json": "{}",
        "node_modules/@scope/bag/index.js": hidden("scoped"),
        "node_modules/events/package.json": "{}",
        "node_modules/events/index.js": hidden("shadowed"),
      });
      build(folder, "src", "-o", "build/js", "--format", format);
      const main = listing(folder, "build/js").find((file) => /^main\.[cm]?js$/.test(file));
      const expected = `${Object.values(paths).join(" ")} data EventEmitter\n`;
      assert.equal(outputOf(folder, `build/js/${main}`), expected);
      assert.equal(exits(0, folder.squigglec(["run", "src/main.sqg"])).stdout, expected);
    });
  }
}

test("a package that may be an ES module is imported as one", (t) => {
  const code = 'export default "default"; export const name = "named";';
  const folder = project(t, {
    ...esm,
    "src/main.sqg": ["a", "b", "c"].map((name) => `import ${name} from "${name}"\nconsole.log(${name})\n`).join(""),
    "node_modules/a/package.json": '{"type": "module", "main": "index.js"}',
    "node_modules/a/index.js": code,
    "node_modules/b/package.json": '{"main": "index.mjs"}',
    "node_modules/b/index.mjs": code,
    "node_modules/c/package.json": '{"main": "index.js", "exports": {"import": "./index.mjs"}}',
    "node_modules/c/index.js": "",
    "node_modules/c/index.mjs": code,
  });
  build(folder);
  assert.equal(outputOf(folder, "dist/main.js"), "default\n".repeat(3));
});

for (const path of ["./nowhere.sqg", "./nowhere", "../nowhere"]) {
  test(`${path} is an error at the import`, (t) => {
    const folder = project(t, { "src/main.sqg": `\nimport {a} from "${path}"\nconsole.log(a)\n` });
    for (const command of ["build", "check"]) {
      assert.match(exits(1, folder.squigglec([command])).stderr, /src\/main\.sqg:2:17/);
    }
  });
}

test("a Squiggle module outside the folder is not built, and the build says so", (t) => {
  const folder = project(t, {
    ...esm,
    "src/main.sqg": 'import {a} from "../lib/a"\nconsole.log(a)\n',
    "lib/a.sqg": "export let a = 1\n",
  });
  assert.match(build(folder, "src", "-o", "dist/src").stderr, /warning: src\/main\.sqg uses \.\.\/lib\/a/);
  build(folder, "lib", "-o", "dist/lib");
  assert.doesNotMatch(build(folder, "src", "-o", "dist/src").stderr, /warning/);
  assert.equal(outputOf(folder, "dist/src/main.js"), "1\n");
});

test("a name that is not exported is an error, and leaves the last output alone", (t) => {
  const folder = project(t, {
    "src/main.sqg": 'import {add} from "./math"\nconsole.log(add(1, 2))\n',
    "src/math.sqg": "export def add(a, b) do a + b end\n",
  });
  build(folder);
  const before = contents(folder, "dist");
  folder.write("src/main.sqg", 'import {ad} from "./math"\nconsole.log(ad(3, 4))\n');
  assert.match(exits(1, folder.squigglec(["build"])).stderr, /src\/main\.sqg:1:9[^]*did you mean `add`/i);
  assert.deepEqual(contents(folder, "dist"), before);

  rmSync(folder.path("dist"), { recursive: true });
  exits(1, folder.squigglec(["build"]));
  assert.deepEqual(listing(folder, "dist").filter((file) => /main|tmp/.test(file)), []);
});

test("a syntax error is not blamed on the importers too", (t) => {
  const folder = project(t, { "src/main.sqg": 'import {b} from "./a"\nconsole.log(b)\n', "src/a.sqg": broken });
  assert.doesNotMatch(exits(1, folder.squigglec(["build"])).stderr, /main\.sqg/);
});
