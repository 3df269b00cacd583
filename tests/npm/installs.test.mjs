// The ways to install from outside the checkout, with real cargo builds of the working tree.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { manifest } from "../support/package.mjs";
import { project, repository } from "../support/project.mjs";
import { example, page, program } from "./manual.mjs";

// All the builds share their dependencies, unoptimised. SQUIGGLEC_PROFILE=release tries the real thing.
const profile = process.env.SQUIGGLEC_PROFILE ?? "dev";
const env = {
  ...process.env,
  CARGO_INCREMENTAL: "0",
  CARGO_TARGET_DIR: join(repository, "target/installs"),
  SQUIGGLEC_PROFILE: profile,
  npm_config_audit: "false",
  npm_config_prefer_offline: "true",
};
const checkout = project({ after });

function shell(folder, command) {
  const { status, stdout, stderr } = folder.run("sh", ["-ec", command], { env, timeout: 3_000_000 });
  assert.equal(status, 0, `${command}\n${stdout}${stderr}`);
  return stdout;
}

/** A command as the manual gives it. */
function documented(command) {
  assert.ok(page.includes(`\`${command}\``), `docs/npm.md does not give ${command}`);
  return command.replace("CHECKOUT", checkout.root);
}

before(() => {
  const listing = checkout.run("git", ["-C", repository, "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of listing.stdout.split("\0").filter((name) => name && existsSync(join(repository, name)))) {
    cpSync(join(repository, file), checkout.path(file));
  }
  shell(checkout, "git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm test");
});

/** Installs the package in a new project, and uses each part of it. */
function installAndUse(context, command) {
  const folder = project(context, { ...program, "package.json": example("package.json"), "api.js": example("api.js") });
  shell(folder, command);
  assert.equal(shell(folder, "npm run --silent build && node dist/main.js"), "Hello, world\n");
  assert.equal(shell(folder, "node_modules/.bin/squiggle run src/main.sqg"), "Hello, world\n");
  assert.equal(shell(folder, "node --import squigglec/register src/main.sqg"), "Hello, world\n");
  assert.match(shell(folder, "node api.js"), /answer = /);
  assert.equal(shell(folder, `node -p 'require("squigglec/rollup")().name'`), "squigglec\n");
  assert.deepEqual(readdirSync(folder.path("node_modules/squigglec")), ["LICENSE", "README.md", "package.json", "runtime-js"]);
}

test("the packed tarball", (context) => {
  shell(checkout, documented("npm pack"));
  rmSync(checkout.path("runtime-js/native"), { recursive: true });
  installAndUse(context, documented(`npm install -D CHECKOUT/squigglec-${manifest.version}.tgz`));
});

test("npm install of a git URL", (context) => {
  installAndUse(context, documented("npm install -D git+file://CHECKOUT"));
});

test("the Vite example installs and builds in a fresh clone", () => {
  shell(checkout, "rm -rf runtime-js/native && cd docs/examples/vite && npm install && npm run build");
  assert.match(shell(checkout, "cat docs/examples/vite/dist/assets/*.js"), /people pay/);
});

function useCommand(folder, command) {
  assert.equal(shell(folder, `'${command}' build && node dist/main.js`), "Hello, world\n");
  assert.equal(shell(folder, `'${command}' run src/main.sqg`), "Hello, world\n");
}

test("cargo install of a git URL", (context) => {
  // Cargo assumes that its own git checkouts never change, so it would install an earlier build.
  shell(checkout, `cargo clean --workspace --profile ${profile}`);
  const folder = project(context, program);
  shell(folder, `${documented("cargo install --locked --git file://CHECKOUT squigglec")} --root . --profile ${profile}`);
  useCommand(folder, "bin/squigglec");
});

// Cargo's own verification keeps the first copy that it saw of each version, and builds the
// dependencies anew for each crate. This builds the packed files once, and runs the result.
test("the crates of cargo package build and run", (context) => {
  shell(checkout, "cargo package --workspace --locked --no-verify");
  const { packages } = JSON.parse(shell(checkout, "cargo metadata --no-deps --format-version 1"));
  const folder = project(context, {
    ...program,
    "Cargo.lock": checkout.read("Cargo.lock"),
    "Cargo.toml": [
      '[workspace]\nresolver = "3"\nmembers = ["packed/*"]\n[profile.dev]\ndebug = false\n[patch.crates-io]',
      ...packages.map(({ name, version }) => `${name}.path = "packed/${name}-${version}"`),
    ].join("\n"),
  });
  for (const { name, version } of packages) {
    shell(folder, `mkdir -p packed && tar -xmzf "$CARGO_TARGET_DIR/package/${name}-${version}.crate" -C packed`);
  }
  shell(folder, "cargo build --workspace");
  useCommand(folder, join(env.CARGO_TARGET_DIR, "debug/squigglec"));
});

test("without Rust, a build from source says what it needs", () => {
  const { status, stderr } = checkout.node(["runtime-js/release/build.js"], { env: { PATH: "" } });
  assert.match(stderr, /^error: building squigglec from source needs Rust/);
  assert.equal(status, 1);
});
