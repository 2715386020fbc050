#!/usr/bin/env node
// The store's binding needs Node 22 or newer, so an older Node hands over to the one pinned in package.json.
if (Number.parseInt(process.versions.node) >= 22) {
  require('node:module').enableCompileCache?.();
  require('../dist/node/code-cache.cjs');
  require('../dist/node/cli.cjs');
} else {
  const path = require('node:path');
  const manifest = require.resolve('node/package.json');
  const pinned = path.join(path.dirname(manifest), require(manifest).bin.node);
  const child = require('node:child_process').spawn(pinned, [__filename, ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
