name: Desktop app

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            program: release/linux-unpacked/voronette
            display: xvfb-run --auto-servernum
          - os: macos-latest
            program: release/mac-arm64/Voronette.app/Contents/MacOS/Voronette
          - os: windows-latest
            program: release/win-unpacked/Voronette.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    env:
      VORONETTE_REQUIRE_ELECTRON: 1
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # The oldest that the README allows.
          node-version: 20
          cache: npm
      - run: npm ci
      - name: Download Electron
        run: node node_modules/electron/install.js
      - name: Let Electron have its sandbox on Ubuntu
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Smoke-test the clone
        run: ${{ matrix.display }} npx vitest run test/e2e/electron.test.ts
      - name: Build the installer
        run: npm run dist
      - name: Smoke-test the packaged app
        run: ${{ matrix.display }} npx vitest run test/e2e/electron.test.ts
        env:
          VORONETTE_PACKAGED_APP: ${{ github.workspace }}/${{ matrix.program }}
      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.dmg
            release/*.exe
