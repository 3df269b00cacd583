import assert from "node:assert/strict";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, test } from "node:test";
import { Worker } from "node:worker_threads";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { installPackage } from "../support/package.mjs";
import { project, repository } from "../support/project.mjs";

const folder = installPackage(project({ after }), ["vite", "rollup", "esbuild", "webpack", "@types/node"]);
const require = createRequire(folder.path("main.js"));
const { compile } = require("squigglec");

function runCode(name, code) {
  folder.write(name, code);
  const { stdout, stderr } = folder.node([name]);
  return stdout + stderr;
}

test("import and require give the same function", () => {
  const code = `
    import api, { compile } from "squigglec";
    import { createRequire } from "node:module";
    console.log(compile === api.compile, compile === createRequire(import.meta.url)("squigglec").compile);`;
  assert.equal(runCode("same.mjs", code), "true true\n");
});

test("require needs no support for ES modules", () => {
  const result = folder.node(["--no-experimental-require-module", "-p", 'require("squigglec").compile("1").diagnostics.length']);
  assert.equal(result.status, 0, result.stderr);
});

for (const [format, extension] of [["esm", "mjs"], ["cjs", "cjs"]]) {
  const source = 'export def twice(n) do n * 2 end\nconsole.log(twice(21), (try twice(JSON.parse("null")))[0])';

  test(`${format} output runs alone, or with the shared runtime`, () => {
    const alone = compile(source, { format }).code;
    const shared = compile(source, { format, runtime: "squigglec/runtime" }).code;
    assert.equal(runCode(`alone.${extension}`, alone), "42 fail\n");
    assert.equal(runCode(`shared.${extension}`, shared), "42 fail\n");
    assert.ok(shared.includes('"squigglec/runtime"') && shared.length < alone.length);
  });
}

test("the map names the file and leads back to the source", () => {
  const source = '\n\nconsole.log("🚀", marker)';
  const { code, map } = compile(source, { filename: "src/a.sqg" });
  const before = code.slice(0, code.indexOf("marker")).split("\n");
  const found = originalPositionFor(new TraceMap(map), { line: before.length, column: before.at(-1).length });
  assert.deepEqual([found.source, found.line, found.column, map.sourcesContent], ["src/a.sqg", 3, 18, [source]]);
  assert.equal(compile(source, { sourceMap: false }).map, null);
});

test("declarations come when asked for", () => {
  assert.equal(compile("export let a = 1").declarations, null);
  assert.match(compile("export let a = 1 + 1", { declarations: true }).declarations, /\ba: number/);
});

test("an error is returned with its place in UTF-16 units", () => {
  const { code, map, diagnostics } = compile('# a\r\nconsole.log("🚀 \\q")', { filename: "a.sqg" });
  const [{ severity, file, line, column, endLine, endColumn, frame }] = diagnostics;
  assert.deepEqual([code, map, severity, file], [null, null, "error", "a.sqg"]);
  assert.deepEqual([line, column, endLine, endColumn], [2, 17, 2, 19]);
  assert.match(frame, /^2 \| console\.log\("🚀 \\q"\)\n {2}\| {16}\^\^/);
});

test("a warning comes with the code, and its fix mends the source", () => {
  const source = "consle.log(1)";
  const { code, diagnostics } = compile(source);
  const [{ severity, fix }] = diagnostics;
  assert.deepEqual([typeof code, severity], ["string", "warning"]);
  assert.equal(source.slice(0, fix.column - 1) + fix.replacement + source.slice(fix.endColumn - 1), "console.log(1)");
});

test("diagnostics are the command's JSON messages, with a frame", () => {
  for (const source of ["def a() do 1 end\ndef a() do 2 end", "let idle = 1\nconsle.log(2)"]) {
    folder.write("same.sqg", source);
    const { stdout } = folder.squigglec(["check", "--message-format", "json", "same.sqg"]);
    const messages = stdout.trim().split("\n").map((line) => JSON.parse(line));
    const { diagnostics } = compile(source, { filename: "same.sqg" });
    assert.deepEqual(diagnostics, messages.map((message, index) => ({ ...message, frame: diagnostics[index].frame })));
  }
});

test("a frame holds neither a whole long line nor control characters", () => {
  const [{ frame }] = compile(`console.log("${"é".repeat(10_000)}\x1b[2J\\q${"é".repeat(10_000)}")`).diagnostics;
  assert.ok(frame.length < 600 && frame.includes("\\q") && !frame.includes("\x1b"));
});

test("bytes are decoded as the command decodes them", () => {
  const source = 'console.log("café")';
  const { code } = compile(source);
  const bytes = new TextEncoder().encode(`xx${source}`).subarray(2);
  for (const same of [`\ufeff${source}`, bytes, Buffer.from(`\ufeff${source}`, "utf16le")]) {
    assert.equal(compile(same).code, code);
  }
  assert.match(compile(Buffer.from(source, "latin1")).diagnostics[0].message, /UTF-8/);
  assert.deepEqual(compile(new Uint8Array()), compile(""));
});

test("wrong arguments are type errors that name the mistake", () => {
  for (const [call, message] of [
    [() => compile(), /source must be/],
    [() => compile("1", null), /must be an object/],
    [() => compile("1", { format: "amd" }), /"esm" or "cjs"/],
    [() => compile("1", { sourcemap: true }), /no option "sourcemap".*sourceMap/],
    [() => compile("1", { optimize: "no" }), /"optimize" must be a boolean/],
  ]) {
    assert.throws(call, { name: "TypeError", message });
  }
});

test("a fault in the compiler is an exception, and the next call works", (context) => {
  const { simulateFault } = require(folder.path("node_modules/squigglec/runtime-js/package/native.cjs")).addon();
  if (!simulateFault) return context.skip("only a debug build can simulate a fault");
  assert.throws(simulateFault, /a fault in squigglec.*fault\.rs:\d+[^]*simulated/);
  assert.equal(runCode("after.mjs", compile("console.log(1)").code), "1\n");
});

function probeLimits(compile) {
  const compiles = (source) => {
    const { code, diagnostics } = compile(source);
    return code !== null || diagnostics.find(({ severity }) => severity === "error").message;
  };
  const forms = [["[", "]"], ["(", ")"], ["do ", " end"], ["{a: ", "}"], ["fn() ", ""]];
  const nested = (depth) => forms.map(([open, close]) => compiles(`${open.repeat(depth)}1${close.repeat(depth)}`));
  const comment = (size) => compiles(Buffer.alloc(size, "#"));
  return { deep: nested(500), tooDeep: nested(100_000), large: comment(64 << 20), tooLarge: comment((64 << 20) + 1) };
}

function assertLimits({ deep, tooDeep, large, tooLarge }) {
  assert.deepEqual([...deep, large], Array(6).fill(true));
  for (const message of tooDeep) assert.match(message, /500/);
  assert.match(tooLarge, /64/);
}

test("the limits hold on the main thread", () => assertLimits(probeLimits(compile)));

test("the limits hold in a worker with a small stack", async () => {
  folder.write(
    "worker.cjs",
    `require("node:worker_threads").parentPort.postMessage((${probeLimits})(require("squigglec").compile));`,
  );
  const [result] = await once(new Worker(folder.path("worker.cjs"), { resourceLimits: { stackSizeMb: 0.5 } }), "message");
  assertLimits(result);
});

test("workers can load the addon and end, one after another", () => {
  const code = `
    import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    for (let round = 0; round < 3; round++) {
      await once(new Worker('require("squigglec").compile("1 +")', { eval: true }), "exit");
    }
    console.log("alive");`;
  assert.equal(runCode("workers.mjs", code), "alive\n");
});

test("tsc accepts right uses and refuses wrong ones, from both module systems", () => {
  const uses = `
    const { code, diagnostics } = api.compile("1", { format: "cjs" });
    const line: number | undefined = diagnostics[0]?.related[0]?.line;
    // @ts-expect-error
    api.compile("1", { format: "amd" });
    // @ts-expect-error
    code.length;
    const configuration: import("webpack").Configuration = { plugins: [webpack({ optimize: false })] };
    // @ts-expect-error
    webpack({ format: "cjs" });`;
  folder.write("uses.cts", `import api = require("squigglec"); import webpack = require("squigglec/webpack");${uses}`);
  folder.write(
    "uses.mts",
    `import * as api from "squigglec";
    import "squigglec/register";
    import esbuild from "squigglec/esbuild";
    import rollup from "squigglec/rollup";
    import vite from "squigglec/vite";
    import webpack from "squigglec/webpack";
    const forEsbuild: import("esbuild").BuildOptions = { plugins: [esbuild()] };
    const forRollup: import("rollup").RollupOptions = { plugins: [rollup()] };
    const forVite: import("vite").UserConfig = { plugins: [vite()] };
    // @ts-expect-error
    vite().nothing;${uses}`,
  );
  const flags = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext", "uses.cts", "uses.mts"];
  const { status, stdout } = folder.run(join(repository, "node_modules/.bin/tsc"), flags);
  assert.equal(status, 0, stdout);
});
