// Runs the examples of docs/command.md.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { project, repository, squigglec } from "../support/project.mjs";
import { exits, prints } from "./support.mjs";

const page = readFileSync(join(repository, "docs/command.md"), "utf8");
const blocks = (language) => [...page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(([, text]) => text);

test("the shell examples run", (t) => {
  const folder = project(t, { "src/main.sqg": prints("main"), "hello.sqg": prints("hello") });
  const env = { PATH: `${dirname(squigglec)}:${process.env.PATH}` };
  const { stdout } = exits(0, folder.run("bash", ["-eo", "pipefail", "-c", blocks("sh").join("")], { env }));
  assert.equal(stdout, "main\nhello\nhello\n");
});

test("the REPL session is real", (t) => {
  const [session] = blocks("text");
  const input = session.match(/(?<=^[>.] ).*\n/gm).join("");
  const { stdout, stderr } = project(t).squigglec(["repl"], { input });
  assert.equal(stdout + stderr, session.replace(/^[>.] .*\n/gm, ""));
});

test("every flag is in the manual", (t) => {
  const folder = project(t);
  for (const command of ["build", "check", "run", "repl"]) {
    for (const flag of folder.squigglec([command, "-h"]).stdout.match(/--(?!help)[a-z-]+/g)) {
      assert.ok(page.includes(`\`${flag}`), flag);
    }
  }
});
