// Teaches Node to load `.sqg` files where they lie, for the command and for `squigglec/register`.
// The command gives Node this file as a `data:` URL, so it can import only built-in modules.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/**
 * @typedef {object} Settings
 * @property {string[]} compiler The command line that compiles a file and all that it imports.
 * @property {string | null} entry The program's real path, which need not end in `.sqg`.
 *
 * @typedef {object} Compiled
 * @property {string} code
 * @property {string[]} imports The Squiggle files that its `import` statements name.
 *
 * @typedef {(file: string, format: "module" | "commonjs") => Record<string, Compiled>} Compile
 *   Gives the file, and any others that it compiled along the way.
 */

/** @type {Settings | undefined} */
let settings;
/** @type {Compile} */
let compile = compileByCommand;
/** @type {string | undefined} The Squiggle file that this process started from. */
let program;
/** @type {Record<string, Compiled>} By real path. */
let modules = {};

/** @param {Settings} given */
export function install(given) {
  settings = given;
  // A worker or a forked process inherits this module, and has a program of its own.
  if (settings.entry === process.argv[1]) {
    program = settings.entry;
    const { status, stdout } = askCompiler(["--entry", program], "inherit");
    if (status !== 0) process.exit(status ?? 2);
    modules = JSON.parse(stdout);
  }
  addHooks(import.meta.url);
}

/**
 * Puts another compiler in the command's place.
 * @param {Compile} compiler
 * @param {string | undefined} programFile
 */
export function useCompiler(compiler, programFile) {
  compile = compiler;
  program = programFile;
}

/** @param {string} url The module that exports the hooks, for a Node that runs them on a thread. */
export function addHooks(url) {
  if ("registerHooks" in Module && typeof Module.registerHooks === "function") {
    Module.registerHooks({ load, resolve });
  } else {
    Module.register(url, { data: { settings, modules } });
    createRequire(process.execPath).extensions[".sqg"] = requireWithoutHooks;
  }
}

/**
 * Called on the thread where an older Node runs hooks.
 * @param {{settings: Settings, modules: Record<string, Compiled>}} data
 */
export function initialize(data) {
  ({ settings, modules } = data);
}

/**
 * Completes the paths that the compiler did not see: computed ones, and those in JavaScript.
 * @type {import("node:module").ResolveHook}
 */
export function resolve(specifier, context, next) {
  const { parentURL } = context;
  if (!/^\.{0,2}\//.test(specifier) || !parentURL?.startsWith("file:")) return next(specifier, context);
  const isFile = (/** @type {string} */ path) => {
    try {
      return statSync(new URL(path, parentURL), { throwIfNoEntry: false })?.isFile();
    } catch {
      return false;
    }
  };
  const stem = specifier.replace(/\.[cm]?js$/, "");
  return next([specifier, `${stem}.sqg`, `${specifier}/index.sqg`].find(isFile) ?? specifier, context);
}

/** @type {import("node:module").LoadHook} */
export function load(url, context, next) {
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (!file.endsWith(".sqg") && file !== settings?.entry) return next(url, context);
  const source = compiled(file).code;
  // Node asks again only under a new query, which is how a program reloads a changed file.
  delete modules[file];
  return { format: "module", source, shortCircuit: true };
}

/**
 * Before 22.15, Node's `require` passes nothing through the hooks, and would refuse the `.sqg`
 * files that a required module imports unless it has them already. So those are required first.
 * They stay ES modules, so that `import` and `require` of one file give one module.
 * @param {any} module
 * @param {string} file
 */
function requireWithoutHooks(module, file) {
  const isLinked = program !== undefined && reach(program).has(file);
  if (!isLinked && reach(file).has(file)) {
    // No member of an import cycle can come first. As CommonJS, the cycle works.
    module._compile(compile(file, "commonjs")[file].code, file, "commonjs");
    return;
  }
  if (!isLinked) for (const imported of compiled(file).imports) module.require(imported);
  module._compile(compiled(file).code, file, "module");
}

/**
 * The files that `file` imports, directly or not.
 * @param {string} file
 */
function reach(file) {
  const reached = new Set(compiled(file).imports);
  for (const each of reached) for (const imported of compiled(each).imports) reached.add(imported);
  return reached;
}

/** @param {string} file */
function compiled(file) {
  if (!(file in modules)) {
    for (const [path, module] of Object.entries(compile(file, "module"))) modules[path] ??= module;
  }
  return modules[file];
}

/** @type {Compile} */
function compileByCommand(file, format) {
  const { status, stdout, stderr } = askCompiler(format === "module" ? [file] : ["--commonjs", file], "pipe");
  if (status === 0) return JSON.parse(stdout);
  throw cannotCompile(file, stderr.trimEnd());
}

/**
 * @param {string} file
 * @param {string} report
 */
export function cannotCompile(file, report) {
  const error = new SyntaxError(`cannot compile ${file}\n${report}`);
  // The frames would be the loader's, and say nothing about the mistake.
  error.stack = String(error);
  return error;
}

/**
 * @param {string[]} words
 * @param {"inherit" | "pipe"} errors
 */
function askCompiler(words, errors) {
  const [command, ...flags] = settings?.compiler ?? [];
  const outcome = spawnSync(command, [...flags, ...words], {
    stdio: ["ignore", "pipe", errors],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (outcome.error) throw outcome.error;
  return outcome;
}

//# sourceURL=squigglec:loader
