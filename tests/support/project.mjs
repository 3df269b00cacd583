// A scratch folder in which a test runs the real command and a real Node.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const repository = resolve(import.meta.dirname, "../..");
export const squigglec = resolve(process.env.SQUIGGLEC ?? join(repository, "target/debug/squigglec"));

/** Makes a folder with `files` (path to content) that is removed when the test ends. */
export function project(test, files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "squiggle-")));
  test.after(() => rmSync(root, { recursive: true, force: true }));
  const run = (command, commandArguments, options) =>
    spawnSync(command, commandArguments, {
      cwd: root,
      encoding: "utf8",
      timeout: 300_000,
      maxBuffer: 1 << 28,
      ...options,
    });
  const folder = {
    root,
    run,
    path: (name) => join(root, name),
    read: (name) => readFileSync(join(root, name), "utf8"),
    write(name, content) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
    },
    squigglec: (commandArguments, options) => run(squigglec, commandArguments, options),
    node: (commandArguments, options) => run(process.execPath, commandArguments, options),
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}
