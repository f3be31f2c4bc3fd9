#!/usr/bin/env node
require('../dist/node/cli.cjs').main(process.argv.slice(2));
