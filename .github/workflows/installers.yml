name: Installers

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run build
      - run: npm run dist
        env:
          # Otherwise a pull request's build gets no signature, not even the ad hoc one. No certificate is involved.
          CSC_FOR_PULL_REQUEST: true
      - name: Fetch Electron for the smoke test
        run: node node_modules/electron/install.js
      - name: Smoke-test the checkout and the packed app
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum' || '' }} npx vitest run test/main/electron
        env:
          STANDOFF_REQUIRE_ELECTRON: true
      - uses: actions/upload-artifact@v4
        with:
          name: standoff-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
