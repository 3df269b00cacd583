// What the command's tests share: listings, and processes that are talked to while they run.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { squigglec } from "../support/project.mjs";

export const esm = { "package.json": '{"type": "module"}' };
export const record = ".squigglec-outputs";
export const broken = "let a = (1 +\n";
export const prints = (text) => `console.log("${text}")\n`;

/** Checks the exit code, and gives the result. */
export function exits(status, result) {
  assert.equal(result.status, status, `${result.error ?? ""}${result.stdout}${result.stderr}`);
  return result;
}

export const build = (folder, ...words) => exits(0, folder.squigglec(["build", ...words]));
export const outputOf = (folder, file) => exits(0, folder.node([file])).stdout;
export const has = (folder, name) => existsSync(folder.path(name));
export const holds = (folder, name, text) => has(folder, name) && readIfThere(folder.path(name)).includes(text);

function readIfThere(path) {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** The files below `name`, hidden ones too, in order. */
export function listing(folder, name) {
  const names = readdirSync(folder.path(name), { recursive: true });
  return names.filter((each) => statSync(join(folder.path(name), each)).isFile()).sort();
}

export const contents = (folder, name) =>
  Object.fromEntries(listing(folder, name).map((file) => [file, folder.read(join(name, file))]));

/** Changes whenever a file is written or replaced. */
export function identity(folder, name) {
  const { ino, mtimeNs, ctimeNs } = statSync(folder.path(name), { bigint: true });
  return `${ino} ${mtimeNs} ${ctimeNs}`;
}

export async function until(condition, explain = () => String(condition)) {
  const deadline = Date.now() + 60_000;
  while (!condition()) {
    assert.ok(Date.now() < deadline, `gave up waiting: ${explain()}`);
    await setTimeout(5);
  }
}

/** Starts the command. `output` gathers both of its streams. */
export function start(test, folder, words, { command = squigglec, ...options } = {}) {
  const child = spawn(command, words, { cwd: folder.root, ...options });
  let read = 0;
  const running = {
    child,
    output: "",
    ended: new Promise((resolve) => child.on("close", (status, signal) => resolve(signal ?? status))),
    type: (text) => child.stdin.write(text),
    /** Waits for `pattern` in the output that follows the last match, and gives that output. */
    async sees(pattern) {
      const match = () => pattern.exec(running.output.slice(read));
      await until(match, () => `${pattern} in ${JSON.stringify(running.output.slice(read))}`);
      const end = read + match().index + match()[0].length;
      const seen = running.output.slice(read, end);
      read = end;
      return seen;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text) => (running.output += text));
  }
  test.after(() => (child.kill("SIGKILL"), running.ended));
  return running;
}

const hasScript = spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux");
export const needsTerminal = { skip: !hasScript && "a pseudo-terminal needs util-linux's `script`" };
export const needsLinux = { skip: process.platform !== "linux" && "needs Linux" };

/** Starts the command on a pseudo-terminal. */
export function startOnTerminal(test, folder, words, variables = {}) {
  const env = { PATH: process.env.PATH, HOME: folder.root, TERM: "xterm", SQUIGGLEC: squigglec, ...variables };
  const line = `stty cols 120 rows 40; exec "$SQUIGGLEC" ${words.join(" ")}`;
  return start(test, folder, ["-qfec", line, "/dev/null"], { command: "script", env });
}
