#!/usr/bin/env node
require('../dist/node/cli.cjs').main(['pngquant', ...process.argv.slice(2)]);
