import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { currentPlatform, nativeFiles, platforms } from "../../runtime-js/package/platforms.cjs";
import { manifest, placeNativeFiles } from "../support/package.mjs";
import { project, repository } from "../support/project.mjs";

const assemble = (folder) => folder.node([join(repository, "runtime-js/release/assemble.js"), "native", "packages"]);

test("the workflow builds every platform", () => {
  const workflow = readFileSync(join(repository, ".github/workflows/release.yml"), "utf8");
  assert.deepEqual([...workflow.matchAll(/\{ platform: ([\w-]+)/g)].map(([, name]) => name).sort(), platforms);
});

test("a release that lacks a platform is refused", (context) => {
  const { status, stderr } = assemble(project(context, { "native/darwin-x64/squigglec": "" }));
  assert.match(stderr, /no build for darwin-arm64, linux/);
  assert.equal(status, 1);
});

test("the released package finds its platform package, and says when it cannot", (context) => {
  const here = currentPlatform();
  const folder = project(context);
  placeNativeFiles(folder.path(`native/${here}`));
  for (const platform of platforms.filter((name) => name !== here)) {
    for (const file of Object.values(nativeFiles(platform))) folder.write(`native/${platform}/${file}`, "");
  }
  assert.equal(assemble(folder).stderr, "");
  const released = JSON.parse(folder.read("packages/squigglec/package.json"));
  assert.equal(released.scripts, undefined);
  assert.equal(released.optionalDependencies[`@squigglec/${here}`], manifest.version);

  // npm checks `os`, `cpu` and `libc` as it installs, and packs only what a release would hold.
  const install = (platform) =>
    folder.run("npm", ["install", "--offline", "--install-links", "--no-audit", `./packages/platforms/${platform}`]);
  const addPackage = () => cpSync(folder.path("packages/squigglec"), folder.path("node_modules/squigglec"), { recursive: true });
  const version = () => folder.node([`node_modules/squigglec/${released.bin.squigglec}`, "--version"]);
  folder.write("package.json", "{}");
  assert.match(install(platforms.find((name) => name !== here)).stderr, /EBADPLATFORM/);
  addPackage();
  assert.match(version().stderr, new RegExp(`^error: squigglec needs the package @squigglec/${here}`));

  assert.equal(install(here).status, 0);
  addPackage();
  assert.equal(version().stdout, `squigglec ${manifest.version}\n`);

  folder.write(`node_modules/@squigglec/${here}/package.json`, '{"version": "0.0.1"}');
  assert.match(version().stderr, /cannot use @squigglec\/.* 0\.0\.1/);
});
