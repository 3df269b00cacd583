import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import { render } from "../../report.cjs";
import { assetId, completions, splitSuffix, squiggleId } from "../ids.js";
import { findFirst, report, toLog } from "./rollup.js";

/**
 * @import { UnpluginInstance, UnpluginOptions } from "unplugin"
 * @import { PluginOptions } from "../../types/api.cjs"
 *
 * @typedef {(request: {url?: string}, response: unknown, next: () => void) => void} Middleware
 */

/** Vite answers these with JavaScript that starts a worker. */
const workerId = /[?&](?:shared)?worker(?:[&=#]|$)/;
const filter = { id: { include: squiggleId, exclude: [assetId, workerId] } };
const entryScript = /<script\s[^>]*?\bsrc=["']?[^"'\s>?]+\.sqg(?=["'\s>])/g;

/**
 * @param {import("../core.js").Compile} compile
 * @param {UnpluginInstance<PluginOptions | undefined, false>} plugins
 * @param {PluginOptions} options
 * @returns {Partial<UnpluginOptions>}
 */
export function viteHooks(compile, plugins, options) {
  let isServing = false;
  return {
    transform: {
      filter,
      handler(source, id) {
        // The dev server follows imports itself: it places a missing one by the source map, and
        // notices when the file is made.
        if (isServing) return report(this, { ...compile(source, id, false), dependsOn: [] });
        const { file, warnings, ...compiled } = compile(source, id);
        // A build prints only the message of a warning, so that has to hold the place.
        for (const warning of warnings) {
          this.warn(Object.assign(toLog(warning, file), { message: render(warning, file), frame: undefined }));
        }
        return report(this, { ...compiled, file, warnings: [] });
      },
    },
    // Rolldown refuses a file that is not UTF-8, before `transform` could read it rightly.
    load: {
      filter,
      async handler(id) {
        const bytes = await readFile(splitSuffix(id)[0]).catch(() => undefined);
        return bytes && !isUtf8(bytes) ? bytes.toString() : undefined;
      },
    },
    vite: {
      /** @param {{command: string}} configuration */
      configResolved({ command }) {
        isServing = command === "serve";
      },

      /**
       * Vite runs two more builds that leave its plugins out. One bundles workers. The other finds
       * the packages in use before the page loads, which would otherwise load twice.
       * @this {{meta?: {rolldownVersion?: string}} | undefined}
       */
      config() {
        const scanner = this?.meta?.rolldownVersion
          ? { rolldownOptions: { plugins: [plugins.rollup(options)] } }
          : { esbuildOptions: { plugins: [plugins.esbuild(options)] } };
        return {
          optimizeDeps: { extensions: [".sqg"], ...scanner },
          worker: { plugins: () => [plugins.vite(options)] },
        };
      },

      /**
       * Only what Vite's own resolver could not find comes this far.
       * @this {import("./rollup.js").Context}
       * @param {string} specifier
       * @param {string | undefined} importer
       * @param {object} resolveOptions
       */
      resolveId(specifier, importer, resolveOptions) {
        if (specifier.startsWith("\0")) return null;
        return findFirst(this, completions(specifier), importer, resolveOptions);
      },

      /**
       * The dev server takes an unknown extension for a static file, unless the query has `import`.
       * @param {{middlewares: {use(step: Middleware): void}}} server
       */
      configureServer({ middlewares }) {
        middlewares.use((request, _, next) => {
          request.url = request.url?.replace(/\.sqg\?(?=worker_file\b)/, "$&import&");
          next();
        });
      },

      /**
       * The same for a page's scripts, which Vite otherwise knows only by a header that browsers
       * send to localhost and over HTTPS.
       * @param {string} html
       * @param {{server?: object}} context
       */
      transformIndexHtml: (html, { server }) => (server ? html.replace(entryScript, "$&?import") : html),
    },
  };
}
