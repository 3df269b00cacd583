// Times clean builds with source maps, as whole processes, beside esbuild and oxc on the same
// project in JavaScript. Then times larger projects. Peak memory needs GNU time.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { here, median, printRow, run, scratch, squigglec } from "./support.mjs";

const GNU_TIME = "/usr/bin/time";
const folder = scratch();
// The binary itself, so that no start of Node counts against it.
const esbuild = createRequire(import.meta.url).resolve(`@esbuild/${process.platform}-${process.arch}/bin/esbuild`);

function corpus(files, copies) {
  const root = join(folder, `${files}x${copies}`);
  run(process.execPath, [here("corpus.mjs"), root, files, copies]);
  return root;
}

let outputs = 0;
const freshOutput = () => join(folder, `output${outputs++}`);

/** Takes the commands in turns, so that a slow spell of the machine hits all alike. */
function compare(title, commands, rounds) {
  const samples = Object.entries(commands).map(([name, command]) => ({ name, command, times: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { command, times } of samples) {
      const [program, ...commandArguments] = command(freshOutput());
      const start = performance.now();
      run(program, commandArguments);
      times.push(performance.now() - start);
    }
  }
  const results = samples.map(({ name, command, times }) => ({ name, time: median(times), memory: peakMegabytes(command) }));
  printRow(title, "median ms", "ratio", "peak MB", "ratio");
  for (const { name, time, memory } of results) {
    printRow(name, time.toFixed(0), (time / results[0].time).toFixed(2), memory.toFixed(0), (memory / results[0].memory).toFixed(2));
  }
}

function peakMegabytes(command) {
  if (!existsSync(GNU_TIME)) return NaN;
  const report = join(folder, "memory");
  run(GNU_TIME, ["--format=%M", `--output=${report}`, ...command(freshOutput())]);
  return Number(readFileSync(report, "utf8")) / 1024;
}

const build = (root) => (output) => [squigglec, "build", join(root, "sqg"), "-o", output];
const base = corpus(200, 3);
const twins = readdirSync(join(base, "js"), { recursive: true })
  .filter((name) => name.endsWith(".js"))
  .map((name) => join(base, "js", name));

const peers = {
  esbuild: (output) => [esbuild, ...twins, "--sourcemap", `--outdir=${output}`, "--log-level=error"],
  squigglec: build(base),
  "oxc, from Node": (output) => [process.execPath, here("oxc.mjs"), join(base, "js"), output],
};
compare("200 files", peers, 21);
compare("more files", { "200 files": build(base), "2,000 files": build(corpus(2000, 3)) }, 5);
compare("a longer file", { "0.2 MB": build(corpus(1, 60)), "2 MB": build(corpus(1, 600)) }, 11);
