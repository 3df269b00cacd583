// Runs each set-up of docs/npm.md as it is printed. Its install commands are in installs.test.mjs.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { installPackage } from "../support/package.mjs";
import { project } from "../support/project.mjs";
import { example, program } from "./manual.mjs";

const env = { ...process.env, NODE_TEST_CONTEXT: undefined };

function setUp(context, name, command, files = {}) {
  const all = { ...program, ...files, "package.json": example("package.json"), [name]: example(name) };
  const folder = installPackage(project(context, all), ["esbuild", "rollup", "vite", "webpack"]);
  const { status, stdout, stderr } = folder.run("sh", ["-ec", command], { env });
  assert.equal(status, 0, stdout + stderr);
  return { folder, stdout };
}

for (const [name, command] of [
  ["package.json", "npm run build"],
  ["rollup.config.js", "node node_modules/rollup/dist/bin/rollup --config"],
  ["build.js", "node build.js"],
  ["webpack.config.cjs", `node -e 'require("webpack")(require("./webpack.config.cjs"), () => {})'`],
]) {
  test(name, (context) => {
    const { folder } = setUp(context, name, command);
    assert.equal(folder.node(["dist/main.js"]).stdout, "Hello, world\n");
    assert.match(folder.read("dist/main.js.map"), /main\.sqg/);
  });
}

// vite.test.mjs runs such a build in a browser.
test("vite.config.js", (context) => {
  const files = {
    "index.html": '<script type="module" src="/src/main.sqg"></script>',
    "src/main.sqg": `${program["src/main.sqg"]}let idle = 1\n`,
  };
  const { folder, stdout } = setUp(context, "vite.config.js", "node node_modules/vite/bin/vite.js build 2>&1", files);
  assert.match(stdout, /src\/main\.sqg:3:5: warning: `idle`/);
  const [script] = readdirSync(folder.path("dist/assets"));
  assert.match(folder.read(`dist/assets/${script}`), /Hello, /);
});

test("the Node hook", (context) => {
  const files = { "test/a.test.sqg": 'import {test} from "node:test"\ntest("a Squiggle test", fn(_) true)' };
  assert.match(setUp(context, "node", example("node"), files).stdout, /^Hello, world\n[^]*a Squiggle test[^]*pass 1/);
});

test("api.js", (context) => {
  assert.match(setUp(context, "api.js", "node api.js").stdout, /answer = [^]*\[ 'answer\.sqg' \]/);
});
