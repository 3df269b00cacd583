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
const QUIET = { stdio: "ignore", timeout: 180_000 };

/** Puts `{label, program}`s into files of at most `size`. A module stands alone. */
function intoFiles(labelled, size) {
  const groups = labelled.filter(({ program }) => program.isModule).map((one) => [one]);
  const others = labelled.filter(({ program }) => !program.isModule);
  for (let start = 0; start < others.length; start += size) groups.push(others.slice(start, start + size));
  return groups.map((group) => ({
    name: group[0].label,
    source: printFile(group.map(({ label, program }) => [label, program])),
    labels: group.map(({ label, program }) => [label, program.isAsync]),
    isModule: group[0].program.isModule,
  }));
}

function build(root, files, way, { format, freezesFunctions }) {
  mkdirSync(join(root, "src"));
  // Under this type, ES modules are `.js` and CommonJS is `.cjs`.
  writeFileSync(join(root, "package.json"), '{"type": "module"}');
  writeFileSync(join(root, "src/library.sqg"), LIBRARY_SOURCE);
  for (const { name, source } of files) writeFileSync(join(root, `src/${name}.sqg`), source);

  const run = (...words) => spawnSync(squigglec, words, { cwd: root, ...QUIET });
  if (way === "formatted") run("fmt", "src");
  const flags = [...(way === "plain" ? ["--no-optimize"] : []), ...(freezesFunctions ? ["--freeze-functions"] : [])];
  const { error } = run("build", "--format", format, "--source-map", "none", "--message-format", "json", ...flags);
  if (error?.code === "ENOENT") throw error;

  // Generated source is never formatted already, so a file that is unchanged was refused.
  const wasLeft = ({ name, source }) =>
    way === "formatted" && readFileSync(join(root, `src/${name}.sqg`), "utf8") === source;
  return files
    .map((file) => ({ ...file, path: join(root, `dist/${file.name}.${format === "cjs" ? "cjs" : "js"}`) }))
    .filter((file) => existsSync(file.path) && !wasLeft(file));
}

/** Gives what each program was seen to do, by label. Those of a file that does not load are missing. */
function execute(root, files) {
  writeFileSync(join(root, "jobs"), JSON.stringify(files, ["path", "labels", "isModule"]));
  const words = [`--stack-size=${STACK_SIZE}`, join(import.meta.dirname, "execute.mjs"), "jobs", "results"];
  const { status } = spawnSync(process.execPath, words, { cwd: root, ...QUIET });
  const lines = readFileSync(join(root, "results"), "utf8").split("\n").slice(0, -1);
  const seen = new Map(lines.map((line) => JSON.parse(line)));
  if (status !== 0) {
    const labels = files.flatMap((file) => file.labels.map(([label]) => label));
    seen.set(labels[labels.indexOf([...seen.keys()].at(-1)) + 1], "does not end");
  }
  return seen;
}

/** `known` holds the results of outputs that have run. Formatting should change no output. */
function runFiles(files, way, settings, known) {
  const root = mkdtempSync(join(tmpdir(), "squiggle-judge-"));
  try {
    const outputs = build(root, files, way, settings).map((file) => ({
      ...file,
      code: readFileSync(file.path, "utf8"),
    }));
    const fresh = outputs.filter(({ code }) => !known.has(code));
    const seen = fresh.length > 0 ? execute(root, fresh) : new Map();
    for (const { code } of fresh) known.set(code, seen);
    return outputs.flatMap(({ code, labels }) => labels.map(([label]) => [label, known.get(code).get(label)]));
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

/** For each way, what each program is seen to do when it is compiled so. */
export function runCompiled(programs, ways, settings) {
  const labelled = programs.map((program, place) => ({ label: `program${place}`, program }));
  const files = intoFiles(labelled, PROGRAMS_IN_A_FILE);
  const known = new Map();
  return ways.map((way) => {
    const seen = new Map(runFiles(files, way, settings, known));
    // One bad program spoils its file, so the missing ones are tried again, each by itself.
    const missing = labelled.filter(({ label }) => !seen.get(label));
    const alone = new Map(missing.length > 0 ? runFiles(intoFiles(missing, 1), way, settings, new Map()) : []);
    return labelled.map(({ label }) => seen.get(label) ?? alone.get(label) ?? "does not compile");
  });
}
