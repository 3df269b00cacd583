#!/usr/bin/env node
// Times the language server from a keystroke to its diagnostics, in a file of 2,000 lines.
// Usage: [SQUIGGLEC=path] node editor.mjs [CHANGES=300]
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

import { startEditor } from "../support/editor.mjs";

const TARGET_MILLISECONDS = 20;
const LINES = 2000;
const changes = Number(process.argv[2] ?? 300);
const squigglec = resolve(process.env.SQUIGGLEC ?? join(import.meta.dirname, "../../target/release/squigglec"));

const folder = join(import.meta.dirname, "programs");
const programs = readdirSync(folder).filter((name) => name.endsWith(".sqg")).map((name) => readFileSync(join(folder, name), "utf8"));
const parts = [];
while (parts.join("").split("\n").length < LINES) {
  parts.push(`export let part${parts.length} = do\n${programs[parts.length % programs.length].replace("export run", "run")}end\n`);
}
const above = parts.splice(0, parts.length / 2).join("");
const line = above.split("\n").length - 1;
const wholeLine = { start: { line, character: 0 }, end: { line, character: 999 } };

const editor = await startEditor(squigglec, import.meta.dirname);
try {
  await editor.open("large.sqg", `${above}\n${parts.join("")}`);
  console.log(`Change to diagnostics, ${changes} changes in ${LINES} lines (target: ${TARGET_MILLISECONDS} ms)`);
  for (const [title, text, code] of [
    ["no mistake", "console.log(1)", undefined],
    ["an unknown name", "consle.log(1)", "unknown-name"],
    ["an unclosed bracket", "console.log(1", "unclosed"],
  ]) {
    const times = [];
    for (let count = 0; count < changes; count++) {
      const started = performance.now();
      const [first] = await editor.change("large.sqg", { range: wholeLine, text: text.replace("1", count) });
      times.push(performance.now() - started);
      if (first?.code !== code) throw new Error(`wanted ${code}, but got ${first?.code}`);
    }
    times.sort((a, b) => a - b);
    const [median, high] = [0.5, 0.95].map((part) => times[Math.floor(changes * part)].toFixed(1));
    console.log(`  ${title}: median ${median} ms, 95th percentile ${high} ms`);
  }
} finally {
  editor.server.kill();
}
