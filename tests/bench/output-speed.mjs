// Times each compiled program beside its hand-written twin, which checks nothing. The twin runs
// with `Object.freeze` ("frozen") and without ("plain"). Each timing has a process of its own.
// Usage: node output-speed.mjs [PROGRAM...]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { geometricMean, here, printRow, programNames, run, scratch, squigglec } from "./support.mjs";

// On a shared machine whole processes run slow, so it takes many to find the best time.
const PROCESSES = 21;
const RUNS = 4;
const names = process.argv.length > 2 ? process.argv.slice(2) : programNames;

const folder = scratch();
writeFileSync(join(folder, "package.json"), '{"type": "commonjs"}');
run(squigglec, ["build", here("programs"), "-o", join(folder, "squigglec")]);
for (const name of names) {
  run(process.execPath, [here("node_modules/.bin/squiggle"), here("programs", `${name}.sqg`), join(folder, `${name}.js`)]);
}

function time(node, load) {
  const script = `
    const run = ${load};
    let best = Infinity, value;
    for (let count = 0; count < ${RUNS}; count++) {
      const start = performance.now();
      value = run();
      best = Math.min(best, performance.now() - start);
    }
    console.log(JSON.stringify({ best, value }));`;
  return JSON.parse(run(node, ["-e", script]));
}

function measure(node, name) {
  const required = (...parts) => `require(${JSON.stringify(join(...parts))})`;
  const twin = required(here("programs"), `${name}.cjs`);
  const loads = {
    squigglec: `${required(folder, "squigglec", `${name}.js`)}.run`,
    frozen: `${twin}(Object.freeze)`,
    plain: `${twin}((value) => value)`,
    old: `${required(folder, `${name}.js`)}.run`,
  };
  const times = {};
  const values = new Set();
  for (let round = 0; round < PROCESSES; round++) {
    for (const [kind, load] of Object.entries(loads)) {
      if (kind === "old" && round % 7 > 0) continue;
      const { best, value } = time(node, load);
      times[kind] = Math.min(times[kind] ?? Infinity, best);
      values.add(value);
    }
  }
  if (values.size !== 1) throw new Error(`${name}: the results differ: ${[...values].join(", ")}`);
  return times;
}

for (const node of [process.execPath, here("node_modules/node/bin/node")]) {
  printRow(`Node ${run(node, ["--version"]).trim()}`, "squigglec ms", "/ frozen", "/ plain", "/ 2016");
  const all = names.map((name) => {
    const { squigglec: ours, frozen, plain, old } = measure(node, name);
    const ratios = [frozen, plain, old].map((theirs) => ours / theirs);
    printRow(name, ours.toFixed(1), ...ratios.map((ratio) => ratio.toFixed(2)));
    return ratios;
  });
  printRow("geometric mean", "", ...all[0].map((_, column) => geometricMean(all.map((ratios) => ratios[column])).toFixed(2)));
}
