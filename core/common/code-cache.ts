/**
 * Loading this makes later bundles start from the bytecode that the build saved for them (build/save-code.ts). Node's
 * own compile cache holds no function that is compiled on its first call, and threads and read-only homes go without it.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';

/** Bytecode serves only the engine that made it. Any other, such as Electron's, compiles as usual. */
const folder = path.join(__dirname, `bytecode-${process.versions.v8}-${process.platform}-${process.arch}`);
const isSaving = !!process.env.CETERIS_SAVE_CODE;

const loaders = createRequire(__filename).extensions;
const scripts = new Map<string, Script>();

if (isSaving || existsSync(folder)) {
  loaders['.cjs'] = (module, filename) => {
    const saved = path.join(folder, `${path.basename(filename, '.cjs')}.bin`);
    const isSaved = existsSync(saved);
    if (path.dirname(filename) !== __dirname || !(isSaved || isSaving)) return loaders['.js'](module, filename);
    const cachedData = isSaved ? readFileSync(saved) : undefined;
    const script = new Script(Module.wrap(readFileSync(filename, 'utf8')), { filename, cachedData });
    if (isSaving) scripts.set(saved, script);
    script.runInThisContext()(module.exports, createRequire(filename), module, filename, __dirname);
  };
}

if (isSaving) {
  mkdirSync(folder, { recursive: true });
  process.once('exit', () => scripts.forEach((script, saved) => writeFileSync(saved, script.createCachedData())));
}
