// The limits hold in the command, the formatter, the Node API and the language server.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { startEditor } from "../support/editor.mjs";
import { installPackage } from "../support/package.mjs";
import { project, squigglec } from "../support/project.mjs";
import { capped } from "./capped.mjs";
import { chains, lists, nested } from "./shapes.mjs";

const MAX_SIZE = 64 << 20;
const DEPTH = 500;

const ofSize = (bytes) => `${"export let result = 1\n#".padEnd(bytes - 1, "-")}\n`;
const renamed = (suffix, programs) => programs.map((program) => ({ ...program, name: program.name + suffix }));

/** The command builds every program. The other front ends share its passes, so of a heavy set they
 * get only the first and the last, which keeps the suite quick. */
const sample = (programs) =>
  programs.length > 2 && programs[0].source.length > 100_000 ? [programs[0], programs.at(-1)] : programs;

const ACCEPTED = {
  "500 levels of each form": nested(DEPTH),
  "5,000 terms, branches or links": chains(5000),
  "100,000 items or statements": lists(100_000),
  "64 MB": [{ name: "large", source: ofSize(MAX_SIZE), result: 1 }],
};

/** Programs that are refused, and what the first error of each says. */
const REFUSED = {
  "100,000 levels of each form": [
    [...nested(100_000), ...renamed("Unclosed", nested(100_000, { unclosed: true }))],
    /nest|deep/,
  ],
  "a mistake under 400 levels of each form": [
    [...nested(400, { mistake: "1 1 )" }), ...renamed("Unclosed", nested(400, { mistake: "1 +", unclosed: true }))],
    /./,
  ],
  "64 MB and a byte": [[{ name: "large", source: ofSize(MAX_SIZE + 1) }], /64 MB/],
};

const inProject = (t, programs) =>
  project(t, {
    "package.json": '{"type": "module"}',
    ...Object.fromEntries(programs.map(({ name, source }) => [`src/${name}.sqg`, source])),
  });

const runCapped = (folder, command, words) => folder.run(capped(folder, command), words, { timeout: undefined });

function assertSucceeds({ status, signal, stderr }) {
  assert.deepEqual([status, signal], [0, null], stderr.slice(-2000));
}

/** Loads each `dist/NAME.js` in one Node, and compares its result. */
function assertResults(folder, programs) {
  const load = `for (const name of process.argv.slice(1)) {
    const result = await import(\`./dist/\${name}.js\`).then((exports) => exports.result, String);
    console.log(name, JSON.stringify(result));
  }`;
  const run = runCapped(folder, process.execPath, [
    "--input-type=module",
    "-e",
    load,
    ...programs.map(({ name }) => name),
  ]);
  assertSucceeds(run);
  const wanted = programs.map(({ name, result }) => `${name} ${JSON.stringify(result)}`);
  assert.deepEqual(run.stdout.trimEnd().split("\n"), wanted);
}

/** Compiles with the API into `dist`, and gives the first error of each program, or `null`. */
function compileWithApi(folder, programs) {
  installPackage(folder).write(
    "compile.js",
    `import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
    import { compile } from "squigglec";
    mkdirSync("dist");
    console.log(JSON.stringify(process.argv.slice(2).map((name) => {
      const { code, diagnostics } = compile(readFileSync(\`src/\${name}.sqg\`, "utf8"), { filename: \`\${name}.sqg\` });
      if (code !== null) writeFileSync(\`dist/\${name}.js\`, code);
      return diagnostics.find(({ severity }) => severity === "error")?.message ?? null;
    })));`,
  );
  const run = runCapped(folder, process.execPath, ["compile.js", ...programs.map(({ name }) => name)]);
  assertSucceeds(run);
  return JSON.parse(run.stdout);
}

/** Opens each program in the language server, and gives its first error, or `null`. */
async function openInServer(t, programs) {
  const folder = project(t);
  const editor = await startEditor(capped(folder, squigglec), folder.root);
  t.after(() => editor.server.kill());
  const errors = [];
  for (const { name, source } of programs) {
    const file = `${name}.sqg`;
    errors.push((await editor.open(file, source)).find(({ severity }) => severity === 1)?.message ?? null);
    for (const method of ["hover", "completion", "documentSymbol"]) {
      await editor.ask(method, file, { position: { line: 4, character: 5 } });
    }
    await editor.close(file);
  }
  return errors;
}

for (const [title, all] of Object.entries(ACCEPTED)) {
  describe(title, () => {
    const programs = sample(all);
    const noErrors = programs.map(() => null);

    test("are formatted, and then build and run", (t) => {
      const folder = inProject(t, programs);
      assertSucceeds(runCapped(folder, squigglec, ["fmt", "src"]));
      assertSucceeds(runCapped(folder, squigglec, ["build", "--no-optimize"]));
      assertResults(folder, programs);
    });

    test("build with declarations, and run", (t) => {
      const folder = inProject(t, all);
      assertSucceeds(runCapped(folder, squigglec, ["build", "--declarations"]));
      assertResults(folder, all);
    });

    test("compile through the API, and run", (t) => {
      const folder = inProject(t, programs);
      assert.deepEqual(compileWithApi(folder, programs), noErrors);
      assertResults(folder, programs);
    });

    test("open in the language server", async (t) => {
      assert.deepEqual(await openInServer(t, programs), noErrors);
    });
  });
}

for (const [title, [all, cause]] of Object.entries(REFUSED)) {
  describe(title, () => {
    const programs = sample(all);

    function assertRefused(errors, tried = programs) {
      for (const [place, { name }] of tried.entries())
        assert.match(errors[place] ?? "", cause, `${name}: ${errors[place]}`);
    }

    test("are refused by the command", (t) => {
      const build = runCapped(inProject(t, all), squigglec, ["build", "--message-format", "json"]);
      assert.equal(build.status, 1);
      const errors = build.stdout
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line))
        .filter(({ severity }) => severity === "error");
      assertRefused(
        all.map(({ name }) => errors.find(({ file }) => file.endsWith(`/${name}.sqg`))?.message),
        all,
      );
    });

    test("are left alone by the formatter", (t) => {
      const folder = inProject(t, programs);
      const { status, stderr } = runCapped(folder, squigglec, ["fmt", "src"]);
      assert.equal(status, 1);
      assert.match(stderr, cause);
      assert.ok(stderr.length < 20_000 * programs.length, `${stderr.length} characters of errors`);
      for (const { name, source } of programs) assert.ok(folder.read(`src/${name}.sqg`) === source, name);
    });

    test("are refused by the API", (t) => assertRefused(compileWithApi(inProject(t, programs), programs)));
    test("are refused by the language server", async (t) => assertRefused(await openInServer(t, programs)));
  });
}

const FLOODS = {
  "syntax errors": ["let = 1\n".repeat(100_000), 1],
  "stray characters": ["§ ".repeat(100_000), 1],
  "bad escapes": [`"${"\\q".repeat(100_000)}"`, 1],
  "closing brackets": [")".repeat(100_000), 1],
  "errors of scope": ["fn(a, a) _\n".repeat(20_000), 1],
  warnings: [Array.from({ length: 20_000 }, (_, place) => `let name${place} = nmae${place} + "a"\n`).join(""), 0],
  "one error at the end of a long line": [`[${"1, ".repeat(300_000)}§]`, 1],
  "one long name": [`let ${"n".repeat(1_000_000)} = 1`, 0],
  "one long key that is missing": [`{a: 1}.${"n".repeat(1_000_000)}`, 0],
  "one long string that is not closed": [`"${"🚀".repeat(300_000)}`, 1],
};

for (const [title, [source, status]] of Object.entries(FLOODS)) {
  test(`the report is short for ${title}`, (t) => {
    const run = runCapped(inProject(t, [{ name: "main", source }]), squigglec, ["check", "src"]);
    assert.equal(run.status, status);
    assert.match(run.stderr, /main\.sqg:\d+:\d+/);
    assert.ok(run.stderr.length < 100_000, `${run.stderr.length} characters`);
    assert.ok(run.stderr.split("\n").every((line) => line.length < 1000));
  });
}
