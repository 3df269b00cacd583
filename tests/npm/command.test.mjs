import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { installPackage, manifest } from "../support/package.mjs";
import { project } from "../support/project.mjs";

const command = "node_modules/.bin/squigglec";

test("both names run the command, whose version is the package's", (context) => {
  const folder = installPackage(project(context));
  for (const name of ["squigglec", "squiggle"]) {
    assert.equal(folder.run(`node_modules/.bin/${name}`, ["--version"]).stdout, `squigglec ${manifest.version}\n`);
  }
});

test("standard streams, arguments and exit codes pass through", (context) => {
  const source = 'console.log(process.argv[2], (require "node:fs").readFileSync(0, "utf8"))\nprocess.exitCode = 7';
  const folder = installPackage(project(context, { "main.sqg": source }));
  const ran = folder.run(command, ["run", "main.sqg", "é '$x\""], { input: "typed" });
  assert.deepEqual([ran.stdout, ran.status], ["é '$x\" typed\n", 7]);
  const failed = folder.run(command, ["build", "-"], { input: "let = " });
  assert.match(failed.stderr, /error/i);
  assert.equal(failed.status, 1);
  assert.equal(folder.run(command, ["build", "--no-such-flag"]).status, 2);
});

/** Starts a program in a process group of its own, as a shell would, and waits until it is ready. */
async function start(context, source) {
  const folder = installPackage(project(context, { "main.sqg": `${source}\nconsole.error("ready")` }));
  const child = spawn(command, ["run", "main.sqg"], { cwd: folder.root, detached: true });
  context.after(() => child.kill("SIGKILL"));
  await once(child.stderr, "data");
  return child;
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"]) {
  test(`${signal} ends the program, and is seen as the cause`, async (context) => {
    const child = await start(context, "process.stdin.resume()");
    child.kill(signal);
    assert.deepEqual(await once(child, "close"), [null, signal]);
  });
}

test("Ctrl-C reaches the program once", async (context) => {
  const source = `process.stdin.resume()
process.on("SIGINT", fn(...) do
  console.log("interrupted")
  setTimeout(fn() process.exit(5), 200)
end)`;
  const child = await start(context, source);
  process.kill(-child.pid, "SIGINT");
  assert.deepEqual(await Promise.all([text(child.stdout), once(child, "exit")]), ["interrupted\n", [5, null]]);
});

test("an unsupported platform gets a plain error", (context) => {
  const folder = installPackage(project(context, { "other.cjs": 'Object.defineProperty(process, "arch", { value: "mips" });' }));
  const { stderr, status } = folder.node(["--require", "./other.cjs", command, "build"]);
  assert.match(stderr, /^error: squigglec has no ready-made build for \w+-mips.*install Rust.*\n$/);
  assert.equal(status, 2);
});

test("a copy without native code says so, from the command and the API", (context) => {
  const folder = installPackage(project(context));
  rmSync(folder.path("node_modules/squigglec/runtime-js/native"), { recursive: true });
  assert.match(folder.run(command, ["build"]).stderr, /^error: This copy of squigglec has no native code.*\n$/);
  assert.match(folder.node(["-e", 'require("squigglec").compile("1")']).stderr, /has no native code/);
});
