appId: app.standoff.desktop
productName: Standoff
copyright: The Standoff project
artifactName: Standoff-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: build

# package.json and the packages under its `dependencies` are added to these.
files:
  - dist/**
  - examples/**
  - build/icon.png
  - NOTICE.md
  - "!dist/types/**"
  - "!node_modules/better-sqlite3/{deps,src}/**"
  - "!node_modules/**/*.{map,ts,mts,cts}"

# Worker threads and native modules cannot load from the archive. A worker also needs package.json beside dist/,
# which marks its files as ES modules.
asar: true
asarUnpack:
  - dist/**
  - node_modules/**
  - package.json

# The native modules use Node-API and come built.
npmRebuild: false
electronLanguages: [en, en-US]
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # There are no cookies, and this would ask for the keychain's password on macOS.
  enableCookieEncryption: false

win:
  target: nsis
nsis:
  oneClick: true
  perMachine: false
  packElevateHelper: false
  deleteAppDataOnUninstall: false

mac:
  target: dmg
  category: public.app-category.utilities
  # Signed ad hoc, which Apple silicon needs once the fuses have changed the binary. The hardened runtime would refuse
  # native modules that are signed so.
  identity: "-"
  hardenedRuntime: false

linux:
  target: [AppImage, deb]
  category: Science
  maintainer: The Standoff project
  vendor: The Standoff project
  synopsis: Interference zones around L-band radars
  syncDesktopName: true
extraMetadata:
  desktopName: standoff.desktop
