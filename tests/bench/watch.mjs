#!/usr/bin/env node
// Times watch mode from a save to its output in the corpus, and follows its memory over the saves.
// Usage: [SQUIGGLEC=path] node watch.mjs [SAVES=1000]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

const TARGET_MILLISECONDS = 50;
const FILES = 200;
const saves = Number(process.argv[2] ?? 1000);
const squigglec = resolve(process.env.SQUIGGLEC ?? join(import.meta.dirname, "../../target/release/squigglec"));

const root = mkdtempSync(join(tmpdir(), "squiggle-watch-"));
execFileSync(process.execPath, [join(import.meta.dirname, "corpus.mjs"), root, String(FILES)]);
const watcher = spawn(squigglec, ["build", "sqg", "-o", "dist", "--watch"], { cwd: root });
const lines = createInterface({ input: watcher.stderr })[Symbol.asyncIterator]();

async function lineStarting(word) {
  for (;;) {
    const { value, done } = await lines.next();
    if (done || value.startsWith("error")) throw new Error(`the watcher failed: ${value}`);
    if (value.startsWith(word)) return;
  }
}

/** Saves a file, in place and by rename in turn. Gives the time until the rebuild is reported. */
async function save(count) {
  const name = join(`group${count % 10}`, `module${count % FILES}`);
  const source = join(root, "sqg", `${name}.sqg`);
  const text = `${readFileSync(source, "utf8").replace(/^export let saved.*\n/m, "")}export let saved = "save ${count}"\n`;
  const started = performance.now();
  writeFileSync(count % 2 ? source : join(root, "next"), text);
  if (count % 2 === 0) renameSync(join(root, "next"), source);
  await lineStarting("Rebuilt");
  const time = performance.now() - started;
  if (!readFileSync(join(root, "dist", `${name}.js`), "utf8").includes(`"save ${count}"`)) {
    throw new Error(`${name}.js is stale`);
  }
  return time;
}

const megabytes = () => (execFileSync("ps", ["-o", "rss=", "-p", watcher.pid], { encoding: "utf8" }) / 1024).toFixed(1);

try {
  await lineStarting("Watching");
  const times = [];
  const memory = [];
  for (let count = 1; count <= saves; count++) {
    times.push(await save(count));
    if (count % Math.ceil(saves / 5) === 0) memory.push(`${megabytes()} MB after ${count}`);
  }
  times.sort((a, b) => a - b);
  const [median, high] = [0.5, 0.95].map((part) => times[Math.floor(saves * part)].toFixed(1));
  console.log(`Save to output, ${saves} saves among ${FILES} files (target: ${TARGET_MILLISECONDS} ms)`);
  console.log(`  median ${median} ms, 95th percentile ${high} ms`);
  console.log(`  resident memory: ${memory.join(", ")}`);
} finally {
  if (watcher.kill("SIGINT")) await once(watcher, "exit");
  rmSync(root, { recursive: true });
}
