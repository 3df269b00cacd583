// The examples of docs/npm.md, for the tests that run them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../support/project.mjs";

export const page = readFileSync(join(repository, "docs/npm.md"), "utf8");

/** The code block with this name after its language. */
export function example(name) {
  const block = [...page.matchAll(/^```\w+ (\S+)\n([^]*?)^```/gm)].find((match) => match[1] === name);
  assert.ok(block, `docs/npm.md has no example named ${name}`);
  return block[2];
}

/** A program for any set-up to build. It prints `Hello, world`. */
export const program = {
  "src/main.sqg": 'import {greet} from "./greet"\nconsole.log(greet("world"))\n',
  "src/greet.sqg": 'export def greet(name) do "Hello, \\(name)" end\n',
};
