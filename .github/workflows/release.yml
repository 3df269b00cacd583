# This workflow has not been run yet. See docs/releasing.md.
name: Release

on:
  push:
    tags: ["v*"]
  # A rehearsal: builds, tries and packs everything, and publishes nothing.
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: win32-arm64, runner: windows-11-arm }
          - { platform: win32-x64, runner: windows-2025 }
          # Containers, since the result needs a C library at least as new as the builder's.
          - { platform: linux-arm64-glibc, runner: ubuntu-24.04-arm, image: "node:22-bullseye" }
          - { platform: linux-x64-glibc, runner: ubuntu-24.04, image: "node:22-bullseye" }
          - { platform: linux-arm64-musl, runner: ubuntu-24.04-arm, image: "node:22-alpine" }
          - { platform: linux-x64-musl, runner: ubuntu-24.04, image: "node:22-alpine" }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - if: ${{ !matrix.image }}
        uses: actions/setup-node@v4
        with:
          node-version: 22
      - if: ${{ !matrix.image }}
        run: rustup update stable --no-self-update && sh .github/build-native.sh
      - if: ${{ matrix.image }}
        run: docker run --rm --volume "$PWD:/work" --workdir /work ${{ matrix.image }} sh .github/build-native.sh
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: runtime-js/native/${{ matrix.platform }}
          if-no-files-found: error

  publish:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/download-artifact@v4
        with:
          path: target/native
      - run: node runtime-js/release/assemble.js target/native target/npm
      - name: Check that the tag names this version
        if: github.event_name == 'push'
        run: test "$GITHUB_REF_NAME" = "v$(node --print 'require("./package.json").version')"
      - name: Publish the platform packages, and then the one that needs them
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
          REHEARSAL: ${{ github.event_name != 'push' }}
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" '${NPM_TOKEN}'
          for package in ./target/npm/platforms/* ./target/npm/squigglec; do
            npm publish "$package" --access public --dry-run="$REHEARSAL"
          done
