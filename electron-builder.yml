# `npm run dist` builds the installer for the system and processor that it runs on, as sharp's binary is theirs.
appId: app.voronette.desktop
productName: Voronette
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
publish: null

directories:
  output: release
  buildResources: dist/resources
# Made by scripts/icon.js.
icon: dist/resources/icon.png

# The entry is package.json's `main`. Its decoder starts dist/node/worker.cjs.
files:
  - dist/main/**
  - dist/node/**
  - dist/renderer/**
  # sharp's WebAssembly build and what it loads. It is a devDependency, so that users of the npm package are spared it.
  - { from: node_modules/@img/sharp-wasm32, to: node_modules/@img/sharp-wasm32 }
  - { from: node_modules/@emnapi/runtime, to: node_modules/@emnapi/runtime }
  - { from: node_modules/tslib, to: node_modules/tslib }
# Native code and the scripts of worker threads must be real files. sharp's WebAssembly build, which Linux uses,
# starts threads of its own.
asarUnpack:
  - dist/node/**
  - node_modules/sharp/**
  - node_modules/@img/**
# sharp comes prebuilt for Node-API.
npmRebuild: false

# File types are given by system, since on Windows they would make the app their default program.
linux:
  target: AppImage
  category: Graphics
  executableName: voronette
  # Alternate: macOS offers the app under "Open With", and keeps the user's default.
  fileAssociations: &file-types
    - { ext: png, name: Voronette.png, mimeType: image/png, role: Viewer, rank: Alternate }
    - { ext: jpg, name: Voronette.jpg, mimeType: image/jpeg, role: Viewer, rank: Alternate }
    - { ext: jpeg, name: Voronette.jpeg, mimeType: image/jpeg, role: Viewer, rank: Alternate }
    - { ext: webp, name: Voronette.webp, mimeType: image/webp, role: Viewer, rank: Alternate }
    - { ext: avif, name: Voronette.avif, mimeType: image/avif, role: Viewer, rank: Alternate }
    - { ext: gif, name: Voronette.gif, mimeType: image/gif, role: Viewer, rank: Alternate }
    - { ext: tif, name: Voronette.tif, mimeType: image/tiff, role: Viewer, rank: Alternate }
    - { ext: tiff, name: Voronette.tiff, mimeType: image/tiff, role: Viewer, rank: Alternate }
    - { ext: bmp, name: Voronette.bmp, mimeType: image/bmp, role: Viewer, rank: Alternate }
    - { ext: csv, name: Voronette.csv, mimeType: text/csv, role: Viewer, rank: Alternate }
    - { ext: tsv, name: Voronette.tsv, mimeType: text/tab-separated-values, role: Viewer, rank: Alternate }
    - { ext: npy, name: Voronette.npy, mimeType: application/x-npy, role: Viewer, rank: Alternate }
    - { ext: ply, name: Voronette.ply, mimeType: model/x-ply, role: Viewer, rank: Alternate }
appImage:
  # The default is --no-sandbox.
  executableArgs: []
mac:
  target: dmg
  category: public.app-category.graphics-design
  # An ad-hoc signature: Apple silicon runs nothing unsigned. The hardened runtime would need a real one.
  identity: '-'
  hardenedRuntime: false
  fileAssociations: *file-types
win:
  target: nsis
nsis:
  oneClick: false
  perMachine: true
  include: scripts/open-with.nsh
