import { resolve } from "node:path";
import { renderDetail, renderHeadline } from "../../report.cjs";
import { completions, filter } from "../ids.js";

/** @import { Diagnostic } from "../../types/addon.cjs" */

const manifest = resolve(import.meta.dirname, "../../../../package.json");

/**
 * @param {import("../core.js").Compile} compile
 * @returns {Partial<import("unplugin").UnpluginOptions>}
 */
export function webpackHooks(compile) {
  return {
    transform: {
      filter,
      handler(source, id) {
        const context = this.getNativeBuildContext?.();
        if (context?.framework !== "webpack") return;
        const { compiler, loaderContext } = context;
        const module = loaderContext._module;
        // As from `new URL("./a.sqg", import.meta.url)`.
        if (module.type.startsWith("asset")) return;

        const { output, errors, warnings, dependsOn } = compile(source, id);
        // Another version of the compiler must not be served from webpack's cache on disk.
        loaderContext.addBuildDependency(manifest);
        for (const file of dependsOn) loaderContext.addMissingDependency(file);

        // `emitError` would wrap these in errors that have no place.
        const { WebpackError } = compiler.webpack;
        for (const warning of warnings) module.addWarning(toError(warning, WebpackError));
        for (const error of errors) module.addError(toError(error, WebpackError));
        // With no `export`, this does not make webpack report each imported name as missing too.
        return output ?? `throw new SyntaxError(${JSON.stringify(renderHeadline(errors[0]))});`;
      },
    },
    webpack(compiler) {
      (compiler.options.resolve.plugins ??= []).push({ apply: completeOnFailure });
    },
  };
}

/**
 * @param {Diagnostic} diagnostic
 * @param {ErrorConstructor} WebpackError
 */
function toError(diagnostic, WebpackError) {
  const { start, end } = diagnostic.place;
  const error = new WebpackError(`${renderHeadline(diagnostic)}\n${renderDetail(diagnostic)}`);
  return Object.assign(error, { loc: { start, end }, hideStack: true });
}

/**
 * @typedef {{request?: string}} Request
 * @typedef {(error?: Error | null, found?: Request | null) => void} Done
 * @typedef {(request: Request, context: object, done: Done) => void} Step
 * @typedef {{tapAsync(options: {name: string, stage: number}, step: Step): void}} Hook
 * @typedef {object} Resolver The part of webpack's resolver that we use.
 * @property {(name: string) => Hook} getHook
 * @property {(hook: Hook, request: Request, note: string, context: object, done: Done) => void} doResolve
 */

/**
 * Not `resolve.extensions`, which webpack ignores for imports from ES modules.
 * @param {Resolver} resolver
 */
function completeOnFailure(resolver) {
  const hook = resolver.getHook("resolve");
  for (const index of [0, 1]) {
    hook.tapAsync({ name: "squigglec", stage: 100 }, (request, context, done) => {
      const completed = completions(request.request ?? "")[index];
      if (completed === undefined) return done();
      resolver.doResolve(hook, { ...request, request: completed }, "as Squiggle", context, done);
    });
  }
}
