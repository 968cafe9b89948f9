# Builds the wheels, and a .vsix with its own server, for each platform. They are kept as the run's
# artifacts, and nothing is published. This workflow has not been run yet.
name: Release builds

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # A server for Linux is linked statically, so that it needs no particular glibc.
          - { runner: ubuntu-24.04, vscode: linux-x64, server: x86_64-unknown-linux-musl }
          - { runner: ubuntu-24.04-arm, vscode: linux-arm64, server: aarch64-unknown-linux-musl }
          - { runner: macos-15-intel, vscode: darwin-x64, server: x86_64-apple-darwin }
          - { runner: macos-15, vscode: darwin-arm64, server: aarch64-apple-darwin }
          - { runner: windows-2025, vscode: win32-x64, server: x86_64-pc-windows-msvc, suffix: .exe }
    name: ${{ matrix.vscode }}
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"
      - uses: actions/setup-node@v4
        with:
          node-version: 22

      # Before the wheel, whose container on Linux would leave a target folder that only root can write.
      - name: Build the server
        run: |
          rustup toolchain install stable --profile minimal --target ${{ matrix.server }}
          cargo +stable build --release --locked --package kakari --target ${{ matrix.server }}
          mkdir -p dist editors/vscode/server
          cp target/${{ matrix.server }}/release/kakari${{ matrix.suffix }} editors/vscode/server/
          editors/vscode/server/kakari check docs/examples/telescope.kkr --fail-on error
      - name: Package the extension
        working-directory: editors/vscode
        run: |
          npm ci
          npm run package -- --target ${{ matrix.vscode }}
          mv kakari.vsix ../../dist/kakari-${{ matrix.vscode }}.vsix

      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --out dist
          manylinux: auto
          rust-toolchain: stable
      - name: Try the wheel
        run: |
          pip install --no-index --find-links dist kakari
          kakari check docs/examples/telescope.kkr --fail-on error
          python -c "import kakari; assert kakari.Grammar.load('docs/examples/english.kkr').parse('She ate the soup.')"

      - uses: actions/upload-artifact@v4
        with:
          name: kakari-${{ matrix.vscode }}
          path: dist/*
          if-no-files-found: error
