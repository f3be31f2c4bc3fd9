#!/usr/bin/env node
import { main } from '../dist/node/cli.js';

await main(['pngquant', ...process.argv.slice(2)]);
