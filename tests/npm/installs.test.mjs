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
const env = { ...process.env, CARGO_TARGET_DIR: join(repository, "target/installs"), SQUIGGLEC_PROFILE: profile };
const checkout = project({ after });

function shell(folder, command, more) {
  const { status, stdout, stderr } = folder.run("sh", ["-ec", command], { env: { ...env, ...more }, timeout: 3_000_000 });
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
  shell(folder, command, { npm_config_audit: "false", npm_config_prefer_offline: "true" });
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

test("cargo install of a git URL", (context) => {
  const folder = project(context, program);
  shell(folder, `${documented("cargo install --locked --git file://CHECKOUT squigglec")} --root . --profile ${profile}`);
  assert.equal(shell(folder, "bin/squigglec build && node dist/main.js"), "Hello, world\n");
  assert.equal(shell(folder, "bin/squigglec run src/main.sqg"), "Hello, world\n");
});

test("cargo package builds every crate from its packed files alone", () => {
  shell(checkout, "cargo package --workspace --locked");
  const crate = join(env.CARGO_TARGET_DIR, `package/squiggle-runtime-${manifest.version}.crate`);
  assert.match(shell(checkout, `tar tzf '${crate}'`), /\/runtime\.js\n/);
});

test("without Rust, a build from source says what it needs", () => {
  const { status, stderr } = checkout.node(["runtime-js/release/build.js"], { env: { PATH: "" } });
  assert.match(stderr, /^error: building squigglec from source needs Rust/);
  assert.equal(status, 1);
});
