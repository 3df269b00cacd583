import { readFile } from "node:fs/promises";
import { render, renderDetail, renderHeadline } from "../../report.cjs";
import { assetId, completions, filter, splitSuffix, squiggleId } from "../ids.js";

/**
 * @import { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from "unplugin"
 * @import { Diagnostic } from "../../types/addon.cjs"
 * @import { Compile, Compiled } from "../core.js"
 *
 * @typedef {object} Context The part of Rollup's plugin context that we use.
 * @property {(id: string, importer: string | undefined, options: object) => Promise<{id: string} | null>} resolve
 */

/**
 * @param {Compile} compile
 * @returns {Partial<UnpluginOptions>}
 */
export function rollupHooks(compile) {
  return {
    transform: {
      filter,
      handler(source, id) {
        return report(this, compile(source, id));
      },
    },
    // Rollup knows nothing of suffixes: it would look for a file with the `?` in its name.
    load: {
      filter,
      handler(id) {
        const [file, suffix] = splitSuffix(id);
        if (!suffix) return;
        this.addWatchFile(file);
        return readFile(file, "utf8");
      },
    },
    rollup: { resolveId },
  };
}

/**
 * @this {Context}
 * @param {string} specifier
 * @param {string | undefined} importer
 * @param {object} options
 */
async function resolveId(specifier, importer, options) {
  if (specifier.startsWith("\0") || assetId.test(specifier)) return null;
  const [path, suffix] = splitSuffix(specifier);
  const usual = await this.resolve(specifier, importer, { ...options, skipSelf: true });
  const found = usual ?? (await findFirst(this, [path, ...completions(path)], importer, options));
  if (usual || !found) return usual;
  return squiggleId.test(found.id) ? { ...found, id: found.id + suffix } : null;
}

/**
 * @param {Context} context
 * @param {string[]} specifiers
 * @param {string | undefined} importer
 * @param {object} options
 */
export async function findFirst(context, specifiers, importer, options) {
  for (const specifier of specifiers) {
    const found = await context.resolve(specifier, importer, { ...options, skipSelf: true });
    if (found) return found;
  }
  return null;
}

/**
 * @param {UnpluginContext & UnpluginBuildContext} context
 * @param {Compiled} compiled
 */
export function report(context, { file, output, errors, warnings, dependsOn }) {
  for (const dependency of dependsOn) context.addWatchFile(dependency);
  for (const warning of warnings) context.warn(toLog(warning, file));
  if (errors.length > 0) {
    // Rollup stops at the first error, so that one carries the rest.
    const log = toLog(errors[0], file);
    const rest = errors.slice(1).map((error) => render(error, file));
    log.frame = [log.frame, ...rest].join("\n\n");
    context.error(log);
  }
  return output;
}

/**
 * @param {Diagnostic} diagnostic
 * @param {string} file
 */
export function toLog(diagnostic, file) {
  return {
    message: renderHeadline(diagnostic),
    pluginCode: diagnostic.code,
    id: file,
    loc: { file, ...diagnostic.place.start },
    frame: renderDetail(diagnostic),
  };
}
