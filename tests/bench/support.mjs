// What the benchmarks share.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const here = (...parts) => join(import.meta.dirname, ...parts);
export const squigglec = resolve(process.env.SQUIGGLEC ?? here("../../target/release/squigglec"));
export const programNames = readdirSync(here("programs"))
  .filter((file) => file.endsWith(".sqg"))
  .map((file) => file.slice(0, -".sqg".length));

/** A folder that is removed when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "squiggle-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const run = (command, commandArguments) =>
  execFileSync(command, commandArguments, { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
export const printRow = (first, ...cells) => console.log(first.padEnd(22) + cells.map((cell) => String(cell).padStart(14)).join(""));
