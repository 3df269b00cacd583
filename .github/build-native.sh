#!/bin/sh
# Builds one platform's native code for a release, and tries both the command and the addon.
set -eu

if [ -f /etc/alpine-release ]; then
  apk add build-base curl
  # A statically linked C library rules out the addon, which is a shared one.
  export RUSTFLAGS="-C target-feature=-crt-static"
fi
if ! command -v cargo; then
  curl --proto =https --silent --show-error --fail https://sh.rustup.rs | sh -s -- -y --profile minimal
  PATH="$HOME/.cargo/bin:$PATH"
fi

node runtime-js/release/build.js
test "$(echo 'console.log("sum \(1 + 2)")' | node runtime-js/package/command.cjs build - --format cjs | node)" = "sum 3"
node --eval 'require("node:assert").ok(require("./").compile("1 + 2").code)' --input-type commonjs
