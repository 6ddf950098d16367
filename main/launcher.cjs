#!/usr/bin/env node
// The `fourfold` command. The app needs Node 24 (its SQLite crashes on 20), so an older Node hands over to it.
const { endWithParent, handOver, isRecent } = require('./node-runtime.cjs');

if (!isRecent) {
  handOver([__filename, ...process.argv.slice(2)]);
} else if (require('node:fs').existsSync(`${__dirname}/../dist/node/cli.js`)) {
  endWithParent();
  import('../dist/node/cli.js');
} else {
  console.error('error: Fourfold has not been built. Run `npm start` or `npm run build` in its folder.');
  process.exitCode = 1;
}
