// node --import squigglec/register main.sqg
import Module, { createRequire } from "node:module";
import { compileFile } from "./compile-file.js";
import { load, resolve } from "./hooks.js";

process.setSourceMapsEnabled(true);

// Hooks on the main thread start sooner, and newer versions of Node deprecate the other kind.
if ("registerHooks" in Module && typeof Module.registerHooks === "function") {
  Module.registerHooks({ load, resolve });
} else {
  Module.register("./hooks.js", import.meta.url);
}

// `require` of an ES module would not pass that module's own imports through the hooks on Node 20.
createRequire(import.meta.url).extensions[".sqg"] = (module, file) => {
  const compilable = /** @type {{_compile(code: string, file: string): void} & typeof module} */ (module);
  compilable._compile(compileFile(file, "cjs"), file);
};
