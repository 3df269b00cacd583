// Runs many programs through the real command and a real Node, in few processes.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { squigglec } from "../support/project.mjs";
import { LIBRARY_SOURCE } from "./library.mjs";
import { printFile } from "./print.mjs";

/** The ways in which each program is compiled. */
export const WAYS = ["plain", "optimised", "formatted"];

const PROGRAMS_IN_A_FILE = 40;
// In kilobytes. A small stack makes a short loop enough to show that a tail call used it.
const STACK_SIZE = 160;
const PATIENCE = 120_000;

const labelOf = (place) => `program${place}`;

/** Gives lists of places in `programs`. */
function intoFiles(programs, places, size) {
  const files = places.filter((place) => programs[place].isModule).map((place) => [place]);
  const others = places.filter((place) => !programs[place].isModule);
  for (let start = 0; start < others.length; start += size) files.push(others.slice(start, start + size));
  return files;
}

function build(root, way, { format, freezesFunctions }) {
  const run = (...words) => spawnSync(squigglec, words, { cwd: root, stdio: "ignore", timeout: PATIENCE });
  if (way === "formatted") {
    const { status } = run("fmt", "src");
    // Status 1 is for a syntax error, which the build then finds too.
    if (status !== 0 && status !== 1) throw new Error(`squigglec fmt ended with status ${status}`);
  }
  const flags = [...(way === "plain" ? ["--no-optimize"] : []), ...(freezesFunctions ? ["--freeze-functions"] : [])];
  const { error } = run("build", "src", "-o", "dist", "--format", format, "--source-map", "none", ...flags);
  if (error?.code === "ENOENT") throw error;
}

/** Gives what each program was seen to do, by label. Those of a file that failed are missing. */
function runFiles(programs, files, way, settings) {
  const root = mkdtempSync(join(tmpdir(), "squiggle-judge-"));
  try {
    mkdirSync(join(root, "src"));
    // Under this type, ES modules are `.js` and CommonJS is `.cjs`.
    writeFileSync(join(root, "package.json"), '{"type": "module"}');
    writeFileSync(join(root, "src/library.sqg"), LIBRARY_SOURCE);
    for (const places of files) {
      writeFileSync(join(root, `src/${places[0]}.sqg`), printFile(places.map((place) => [labelOf(place), programs[place]])));
    }
    build(root, way, settings);
    const jobs = files
      .map((places) => ({
        file: join(root, `dist/${places[0]}.${settings.format === "cjs" ? "cjs" : "js"}`),
        labels: places.map((place) => [labelOf(place), programs[place].isAsync]),
        isModule: programs[places[0]].isModule,
      }))
      .filter(({ file }) => existsSync(file));
    writeFileSync(join(root, "jobs.json"), JSON.stringify(jobs));
    const words = [`--stack-size=${STACK_SIZE}`, join(import.meta.dirname, "execute.mjs"), "jobs.json", "results"];
    const { status } = spawnSync(process.execPath, words, { cwd: root, stdio: "ignore", timeout: PATIENCE });
    const lines = readFileSync(join(root, "results"), "utf8").split("\n").slice(0, -1);
    const seen = new Map(lines.map((line) => JSON.parse(line)));
    if (status !== 0) {
      const labels = jobs.flatMap((job) => job.labels.map(([label]) => label));
      seen.set(labels[labels.indexOf([...seen.keys()].at(-1)) + 1], "does not end");
    }
    return seen;
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

/** What each program is seen to do when it is compiled in that way. */
export function runCompiled(programs, way, settings) {
  const seen = new Map();
  // One bad program spoils its file, so the missing ones are tried again, each by itself.
  for (const size of [PROGRAMS_IN_A_FILE, 1]) {
    const places = [...programs.keys()].filter((place) => !seen.has(labelOf(place)));
    if (places.length === 0) break;
    for (const pair of runFiles(programs, intoFiles(programs, places, size), way, settings)) seen.set(...pair);
  }
  return programs.map((_, place) => seen.get(labelOf(place)) ?? "does not compile");
}
