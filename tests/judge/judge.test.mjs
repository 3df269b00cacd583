import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";

// The seeds on each side of 3,000 have different module formats, and those above it frozen functions.
test("compiled programs do what the reference evaluator does", () => {
  const words = [join(import.meta.dirname, "run.mjs"), "--seed", "2700", "--count", "600", "--explain", "1"];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  assert.ok(Number(/^(\d+) passed/m.exec(stdout)[1]) > 550, stdout);
});
