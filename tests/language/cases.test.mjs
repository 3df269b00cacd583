import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { readCases } from "../support/cases.mjs";
import { project, repository } from "../support/project.mjs";

const require = createRequire(import.meta.url);
const patternIn = (text) => new RegExp(/\/(.*)\/$/.exec(text)?.[1] ?? "", "i");

async function check(context, { files, outcome, notes }, type, flags) {
  const folder = project(context, { "package.json": JSON.stringify({ type }) });
  for (const [name, text] of Object.entries(files)) folder.write(`src/${name}`, text);
  const build = folder.squigglec(["build", ...flags, ...notes.filter((note) => note.startsWith("--"))]);
  const said = build.stderr.replace(/\s+/g, " ");

  const isRejected = outcome.startsWith("rejected");
  assert.equal(build.status, isRejected ? 1 : 0, build.stderr);
  const complaint = isRejected ? outcome : notes.find((note) => note.startsWith("warns"));
  if (complaint) {
    assert.match(said, /main\.sqg/);
    assert.match(said, patternIn(complaint));
  }
  if (notes.includes("quiet")) assert.doesNotMatch(said, /main\.sqg/);
  if (isRejected) return;

  const output = folder.path("dist/main.js");
  const run = async () => (type === "module" ? await import(pathToFileURL(output)) : require(output)).result;
  if (outcome.startsWith("throws")) {
    await assert.rejects(run, { name: outcome.split(" ")[1], message: patternIn(outcome) });
  } else {
    assert.deepEqual(await run(), (0, eval)(`(${outcome})`));
  }
}

/** A case of one file is also built as a self-contained file, which holds its own helpers. */
function waysToBuild({ files, outcome }, type) {
  const alone = Object.keys(files).length === 1 && type === "module" && !outcome.startsWith("rejected");
  return [[], ["--no-optimize"], ...(alone ? [["src/main.sqg", "-o", "dist/main.js"]] : [])];
}

const cases = join(repository, "tests/cases");
for (const file of readdirSync(cases).filter((name) => name.endsWith(".cases"))) {
  describe(file, () => {
    for (const languageCase of readCases(join(cases, file))) {
      const only = languageCase.notes.find((note) => note.startsWith("only "))?.slice("only ".length);
      test(`${file}:${languageCase.line}`, async (context) => {
        for (const type of only ? [only] : ["module", "commonjs"]) {
          for (const flags of waysToBuild(languageCase, type)) {
            await check(context, languageCase, type, flags).catch((cause) => {
              throw new Error(`as ${[type, ...flags].join(" ")}:\n${languageCase.source}`, { cause });
            });
          }
        }
      });
    }
  });
}
