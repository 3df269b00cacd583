// Lays out the packages of a release: node assemble.js NATIVE OUTPUT
// NATIVE has a folder for each platform, as build.js makes them.
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { nativeFiles, platforms } from "../package/platforms.cjs";

const root = join(import.meta.dirname, "../..");
const [native, output] = process.argv.slice(2);
if (output === undefined) throw new Error("usage: node assemble.js NATIVE OUTPUT");

const missing = platforms.filter((platform) => !existsSync(join(native, platform)));
if (missing.length > 0) throw new Error(`${native} has no build for ${missing.join(", ")}`);

/**
 * @param {string} folder
 * @param {object} manifest
 */
function startPackage(folder, manifest) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  cpSync(join(root, "LICENSE"), join(folder, "LICENSE"));
}

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const { version, license } = manifest;

for (const platform of platforms) {
  const [os, cpu, libc] = platform.split("-");
  const folder = join(output, "platforms", platform);
  startPackage(folder, {
    name: `@squigglec/${platform}`,
    version,
    description: `The native code of squigglec for ${platform}`,
    license,
    os: [os],
    cpu: [cpu],
    libc: libc && [libc],
    // Yarn would otherwise keep the files in a zip, where they cannot run.
    preferUnplugged: true,
  });
  for (const file of Object.values(nativeFiles(platform))) {
    cpSync(join(native, platform, file), join(folder, file));
    // Workflow artifacts lose their modes.
    chmodSync(join(folder, file), 0o755);
  }
}

// Only a release names the platform packages: a build from source must not pick up a published one.
/** @type {string[]} */
const files = manifest.files.filter((/** @type {string} */ file) => file !== "runtime-js/native");
const folder = join(output, "squigglec");
startPackage(folder, {
  ...manifest,
  files,
  scripts: undefined,
  devDependencies: undefined,
  optionalDependencies: Object.fromEntries(platforms.map((name) => [`@squigglec/${name}`, version])),
});
for (const file of [...files, "README.md"]) {
  cpSync(join(root, file), join(folder, file), { recursive: true });
}
