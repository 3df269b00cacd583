// Builds this machine's native code into runtime-js/native/. npm runs it before packing, and when
// it installs from git.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { currentPlatform, nativeFiles } from "../package/platforms.cjs";

const root = join(import.meta.dirname, "../..");

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

const cargo = spawnSync(
  "cargo",
  [
    "build",
    "--locked",
    `--profile=${process.env.SQUIGGLEC_PROFILE ?? "release"}`,
    "--package=squigglec",
    "--package=squiggle-node",
    // Cargo says where the files are, which its configuration can change.
    "--message-format=json-render-diagnostics",
  ],
  { cwd: root, stdio: ["ignore", "pipe", "inherit"], encoding: "utf8", maxBuffer: Infinity },
);
if (cargo.error) {
  fail(`building squigglec from source needs Rust, but cargo did not start (${cargo.error.message})`);
}
if (cargo.status !== 0) fail("cargo could not build squigglec");

/** @type {{target: {name: string}, filenames: string[], executable: string | null}[]} */
const artifacts = cargo.stdout
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))
  .filter(({ reason }) => reason === "compiler-artifact");
const command = artifacts.find(({ target, executable }) => target.name === "squigglec" && executable)?.executable;
const addon = artifacts
  .find(({ target }) => target.name === "squiggle_node")
  ?.filenames.find((file) => /\.(so|dylib|dll)$/.test(file));
if (!command || !addon) fail("cargo did not build both the command and the addon");

const platform = currentPlatform();
const names = nativeFiles(platform);
const folder = join(root, "runtime-js/native", platform);
// Writing over a file that a process has loaded would crash that process.
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
copyFileSync(command, join(folder, names.command));
copyFileSync(addon, join(folder, names.addon));
