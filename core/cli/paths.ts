import path from 'node:path';

/** The bundles, which all lie in dist/node. */
export const scriptsFolder = __dirname;

export const appRoot = path.resolve(scriptsFolder, '..', '..');
