// The size of the compiled programs and of the runtime, minified by esbuild.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { here, printRow, programNames, run, scratch, squigglec } from "./support.mjs";

const folder = scratch();
run(squigglec, ["build", here("programs"), "-o", folder, "--format", "esm", "--source-map", "none"]);
const minified = (name) => transformSync(readFileSync(join(folder, `${name}.js`), "utf8"), { minify: true }).code;

printRow("minified", "bytes");
const sizes = programNames.map((name) => Buffer.byteLength(minified(name)));
programNames.forEach((name, index) => printRow(name, sizes[index]));
printRow("all programs", sizes.reduce((sum, size) => sum + size));
printRow("runtime, gzipped", gzipSync(minified("squiggle-runtime"), { level: 9 }).length);
