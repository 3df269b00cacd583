"use strict";
// Finds the native code: inside this package if it was built from source, else in a platform package.
const { existsSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { currentPlatform, nativeFiles, platforms } = require("./platforms.cjs");

const buildAdvice = "To build it for this machine, install Rust and install squigglec from its git URL.";

/** @param {string} platform */
function nativeFolder(platform) {
  const built = join(__dirname, "../native", platform);
  if (existsSync(built)) return built;

  const name = `@squigglec/${platform}`;
  const manifest = require("../../package.json");
  if (!platforms.includes(platform)) {
    throw new Error(`squigglec has no ready-made build for ${platform}. ${buildAdvice}`);
  }
  if (!("optionalDependencies" in manifest)) {
    throw new Error(
      `This copy of squigglec has no native code for ${platform}: it was packed on another kind ` +
        `of machine, or with scripts turned off. ${buildAdvice}`,
    );
  }
  const found = findManifest(name);
  if (found === undefined) {
    throw new Error(
      `squigglec needs the package ${name}, which is not installed. Install again on this ` +
        "machine, without --omit=optional.",
    );
  }
  const { version } = require(found);
  if (version !== manifest.version) {
    throw new Error(`squigglec ${manifest.version} cannot use ${name} ${version}. Install both again.`);
  }
  return dirname(found);
}

/** @param {string} name */
function findManifest(name) {
  try {
    return require.resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
}

/** @param {"command" | "addon"} kind */
function nativePath(kind) {
  const platform = currentPlatform();
  return join(nativeFolder(platform), nativeFiles(platform)[kind]);
}

/** @type {import("./types/addon.cjs").Addon | undefined} */
let loaded;

/** @returns {import("./types/addon.cjs").Addon} */
function addon() {
  return (loaded ??= require(nativePath("addon")));
}

module.exports = { addon, nativePath };
