#!/usr/bin/env node
"use strict";
const { addon, nativePath } = require("./native.cjs");

try {
  const command = nativePath("command");
  const commandArguments = process.argv.slice(2);
  if (process.platform === "win32") {
    // Windows cannot replace a process. Its console gives Ctrl-C to the child too, so we only wait.
    process.on("SIGINT", () => {}).on("SIGBREAK", () => {});
    const { spawnSync } = require("node:child_process");
    const { error, status } = spawnSync(command, commandArguments, { stdio: "inherit" });
    if (error) throw error;
    process.exitCode = status ?? 1;
  } else {
    addon().exec(command, commandArguments);
  }
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
