// Runs the ```squiggle blocks of the README and the manual.
//
// A plain block must compile with no warning, and run. `#=> VALUE` after a top-level expression
// states its value, written in Squiggle, and `#=> throws TypeError` its failure. A block marked
// `fragment` need only parse, and one marked with a diagnostic's code must give that diagnostic.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { project, repository } from "./support/project.mjs";

const manual = readdirSync(join(repository, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...manual.map((name) => `docs/${name}`)];

function* examples(page) {
  const path = join(repository, page);
  const text = existsSync(path) ? readFileSync(path, "utf8") : "";
  for (const match of text.matchAll(/^( *)```squiggle *(\S*)\n([^]*?)^\1```/gm)) {
    const [, indentation, mark, source] = match;
    const line = text.slice(0, match.index).split("\n").length;
    yield { where: `${page}:${line}`, mark, source: source.replace(new RegExp(`^${indentation}`, "gm"), "") };
  }
}

const startsStatement = /^(?![\s#)\]}]|$|(end|else|elseif|then|case)\b)/;

/** Wraps each expression whose outcome is stated in a call that checks it. */
function withChecks(source) {
  const lines = source.split("\n");
  let start;
  for (const [index, line] of lines.entries()) {
    if (startsStatement.test(line)) start = index;
    const [, code, throws, stated] = /^(.*?)#=> (throws )?(.*)$/.exec(line) ?? [];
    if (stated === undefined) continue;
    lines[index] = `${code}, ${throws ? `"fail", "${stated}"` : `"ok", ${stated}`})`;
    lines[start] = `global.checkOutcome(try ${lines[start]}`;
  }
  return lines.join("\n");
}

const checker = `
import assert from "node:assert/strict";
globalThis.checkOutcome = ([outcome, value], statedOutcome, stated) => {
  if (outcome === "fail" && statedOutcome === "ok") throw value;
  assert.deepEqual([outcome, outcome === "fail" ? value.name : value], [statedOutcome, stated]);
};
`;

function runExample(context, source) {
  const folder = project(context, { "main.sqg": withChecks(source), "checker.mjs": checker });
  const build = folder.squigglec(["build", "main.sqg", "-o", "main.mjs", "--format", "esm", "--deny-warnings"]);
  return build.status === 0 ? folder.node(["--import", "./checker.mjs", "main.mjs"]) : build;
}

function diagnosticCodes(context, source) {
  const folder = project(context, { "main.sqg": source });
  const { stdout } = folder.squigglec(["check", "main.sqg", "--message-format", "json"]);
  return stdout.split("\n").filter(Boolean).map((line) => JSON.parse(line).code);
}

for (const { where, mark, source } of pages.flatMap((page) => [...examples(page)])) {
  test(where, (context) => {
    if (mark === "" || mark === "fragment") {
      const { status, stderr } = mark
        ? project(context).squigglec(["fmt", "-"], { input: source })
        : runExample(context, source);
      assert.equal(status, 0, stderr);
    } else {
      const codes = diagnosticCodes(context, source);
      assert.ok(codes.includes(mark), `wanted ${mark}, but got: ${codes}`);
    }
  });
}

test("an example that is wrong fails", (context) => {
  for (const source of ["1 + 1\n#=> 3", "1 #=> throws Error", "[][0] #=> throws TypeError", "let spare = 1"]) {
    assert.equal(runExample(context, source).status, 1, source);
  }
});

test("links between the pages lead somewhere", () => {
  const anchor = (heading) => heading.toLowerCase().replace(/[^\w\- ]/g, "").replaceAll(" ", "-");
  for (const page of pages.map((name) => join(repository, name)).filter(existsSync)) {
    const prose = readFileSync(page, "utf8").replace(/```[^]*?```|`[^`\n]*`/g, "code");
    for (const [link, file, fragment] of prose.matchAll(/\]\((?!\w+:)([^#)]*)#?([^)]*)\)/g)) {
      const target = file ? join(page, "..", file) : page;
      assert.ok(existsSync(target), `${page}: ${link}`);
      if (!fragment) continue;
      const headings = readFileSync(target, "utf8").matchAll(/^#+ (.*)$/gm);
      assert.ok([...headings].some(([, heading]) => anchor(heading) === fragment), `${page}: ${link}`);
    }
  }
});
