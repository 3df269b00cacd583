"use strict";
const { readFileSync } = require("node:fs");

/** The platforms that have a package, `@squigglec/NAME`. */
const platforms = [
  "darwin-arm64",
  "darwin-x64",
  "linux-arm64-glibc",
  "linux-arm64-musl",
  "linux-x64-glibc",
  "linux-x64-musl",
  "win32-arm64",
  "win32-x64",
];

/** @returns {string} This machine, named as in `platforms`. */
function currentPlatform() {
  const name = `${process.platform}-${process.arch}`;
  return process.platform === "linux" ? `${name}-${usesMusl() ? "musl" : "glibc"}` : name;
}

// `process.report` can tell too, but it gathers a whole crash report first.
function usesMusl() {
  try {
    return readFileSync("/proc/self/maps", "latin1").includes("/ld-musl-");
  } catch {
    return false;
  }
}

/**
 * The names of a platform's native files.
 * @param {string} platform
 */
function nativeFiles(platform) {
  return {
    command: platform.startsWith("win32-") ? "squigglec.exe" : "squigglec",
    addon: "squiggle.node",
  };
}

module.exports = { platforms, currentPlatform, nativeFiles };
