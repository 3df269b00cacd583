// Builds a folder with oxc, which has no command of its own. Usage: node oxc.mjs SOURCE OUTPUT
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { transform } from "oxc-transform";

const [source, output] = process.argv.slice(2);

async function build(name) {
  const { code, map } = await transform(name, await readFile(join(source, name), "utf8"), { sourcemap: true });
  const path = join(output, name);
  await mkdir(dirname(path), { recursive: true });
  await Promise.all([writeFile(path, code), writeFile(`${path}.map`, JSON.stringify(map))]);
}

await Promise.all((await readdir(source, { recursive: true })).filter((name) => name.endsWith(".js")).map(build));
