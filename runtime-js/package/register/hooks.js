// Neither hook waits for the next one, so they serve as both of Node's kinds: sync and async.
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { completions } from "../paths.js";
import { compileFile } from "./compile-file.js";

/** @type {import("node:module").ResolveHook} */
export function resolve(specifier, context, next) {
  const { parentURL, conditions } = context;
  const isPath = /^(?:\.{0,2}\/|file:)/.test(specifier);
  // `require` tries the extension by itself.
  if (!isPath || [...conditions].includes("require")) return next(specifier, context);
  const found = [specifier, ...completions(specifier)].find((path) => isFile(path, parentURL));
  return next(found ?? specifier, context);
}

/** @type {import("node:module").LoadHook} */
export function load(url, context, next) {
  if (!url.startsWith("file:") || !new URL(url).pathname.endsWith(".sqg")) return next(url, context);
  return { format: "module", source: compileFile(fileURLToPath(url), "esm"), shortCircuit: true };
}

/**
 * @param {string} path
 * @param {string | undefined} base
 */
function isFile(path, base) {
  try {
    return statSync(new URL(path, base)).isFile();
  } catch {
    return false;
  }
}
