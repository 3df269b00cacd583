// The npm package as a project would have it installed, but with the debug build's native code.
import { copyFileSync, cpSync, existsSync, linkSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { currentPlatform, nativeFiles } from "../../runtime-js/package/platforms.cjs";
import { repository, squigglec } from "./project.mjs";

export const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));

const addonName = { darwin: "libsquiggle_node.dylib", win32: "squiggle_node.dll" }[process.platform];
const built = { command: squigglec, addon: join(dirname(squigglec), addonName ?? "libsquiggle_node.so") };

/** Puts the native files in `folder`. Node would follow a symbolic link to the wrong extension. */
export function placeNativeFiles(folder) {
  mkdirSync(folder, { recursive: true });
  for (const [kind, name] of Object.entries(nativeFiles(currentPlatform()))) {
    try {
      linkSync(built[kind], join(folder, name));
    } catch {
      copyFileSync(built[kind], join(folder, name));
    }
  }
}

/** Installs squigglec in a `project`, and links `others` from the tests' own packages. */
export function installPackage(folder, others = []) {
  const root = folder.path("node_modules/squigglec");
  for (const file of ["package.json", ...manifest.files]) {
    if (file !== "runtime-js/native") cpSync(join(repository, file), join(root, file), { recursive: true });
  }
  placeNativeFiles(join(root, "runtime-js/native", currentPlatform()));

  for (const name of [...Object.keys(manifest.dependencies), ...others]) {
    const places = [join(repository, "tests/node_modules", name), join(repository, "node_modules", name)];
    link(places.find(existsSync), folder.path(`node_modules/${name}`));
  }
  for (const [name, file] of Object.entries(manifest.bin)) {
    link(join(root, file), folder.path(`node_modules/.bin/${name}`));
  }
  return folder;
}

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}
