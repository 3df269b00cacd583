// The four bundlers behind one function. Each builds `entry` to dist/main.mjs with a source map, and
// gives its errors and warnings as {file, line, column, text}.
import { createRequire } from "node:module";
import { relative, resolve } from "node:path";
import { promisify } from "node:util";

const plugin = (folder, name, options) => createRequire(folder.path("main.js"))(`squigglec/${name}`)(options);

function message(folder, file, { line, column } = {}, ...texts) {
  return { file: file && relative(folder.root, resolve(folder.root, file)), line, column, text: texts.join("\n") };
}

async function likeRollup(folder, build) {
  const convert = (log) => message(folder, log.loc?.file, log.loc, log.message, log.frame);
  const warnings = [];
  try {
    await build((warning) => warnings.push(convert(warning)));
    return { errors: [], warnings };
  } catch (error) {
    return { errors: (error.errors ?? [error]).map(convert), warnings };
  }
}

export const bundlers = {
  async rollup(folder, entry, { options, plugins = [] } = {}) {
    const { rollup } = await import("rollup");
    return likeRollup(folder, async (onwarn) => {
      const bundle = await rollup({
        input: folder.path(entry),
        plugins: [plugin(folder, "rollup", options), ...plugins],
        onwarn,
      });
      await bundle.write({ file: folder.path("dist/main.mjs"), sourcemap: true, inlineDynamicImports: true });
    });
  },

  async vite(folder, entry, { options, define } = {}) {
    const { build } = await import("vite");
    return likeRollup(folder, (onwarn) =>
      build({
        root: folder.root,
        logLevel: "silent",
        define,
        plugins: [plugin(folder, "vite", options)],
        build: {
          lib: { entry, formats: ["es"], fileName: () => "main.mjs" },
          minify: false,
          sourcemap: true,
          rolldownOptions: { onwarn },
        },
      }),
    );
  },

  async esbuild(folder, entry, { options, define, plugins = [] } = {}) {
    const { build } = await import("esbuild");
    const { errors, warnings } = await build({
      absWorkingDir: folder.root,
      entryPoints: [entry],
      outfile: "dist/main.mjs",
      bundle: true,
      define,
      format: "esm",
      sourcemap: true,
      logLevel: "silent",
      plugins: [plugin(folder, "esbuild", options), ...plugins],
    }).catch((error) => (error.errors ? error : Promise.reject(error)));
    const convert = ({ location, text, notes }) =>
      message(folder, location?.file, location ?? {}, text, location?.lineText, ...notes.map((note) => note.text));
    return { errors: errors.map(convert), warnings: warnings.map(convert) };
  },

  async webpack(folder, entry, { options, define = {}, rules = [] } = {}) {
    const { default: webpack } = await import("webpack");
    const { compilation } = await promisify(webpack)({
      context: folder.root,
      entry: `./${entry}`,
      mode: "production",
      devtool: "source-map",
      target: "node",
      experiments: { outputModule: true },
      output: { path: folder.path("dist"), filename: "main.mjs", module: true },
      module: { rules },
      plugins: [plugin(folder, "webpack", options), new webpack.DefinePlugin(define)],
    });
    const convert = (error) => message(folder, error.module?.resource, error.loc?.start, error.message);
    return { errors: compilation.errors.map(convert), warnings: compilation.warnings.map(convert) };
  },
};
