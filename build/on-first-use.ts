import type { Plugin } from 'vite';
import manifest from '../package.json' with { type: 'json' };

/** Each of stdlib's packages is one function, and the others have named exports. */
const functions = Object.keys(manifest.devDependencies).filter((name) => name.startsWith('@stdlib/'));
const libraries = ['ml-matrix', '@uwdata/flechette'];
const deferred = [...functions, ...libraries];

const [bundle, prefix] = ['libraries.cjs', '\0deferred:'];

async function standInFor(name: string): Promise<string> {
  const loader = `let loaded; const load = () => (loaded ??= require('./${bundle}')['${name}']());`;
  if (functions.includes(name)) return `${loader} export default (...args) => load()(...args);`;
  const exported = Object.keys(await import(name)).filter((key) => key !== 'default');
  return `${loader} for (const key of ${JSON.stringify(exported)})
    Object.defineProperty(exports, key, { enumerable: true, get: () => load()[key] });`;
}

/** Moves large libraries that few jobs need into a bundle of their own, which is read when one of them is first used. */
export const onFirstUse: Plugin = {
  name: 'on-first-use',
  enforce: 'pre',
  buildStart() {
    this.emitFile({ type: 'chunk', id: prefix + bundle, fileName: bundle });
  },
  resolveId: {
    filter: { id: /^(@stdlib\/|ml-matrix$|@uwdata\/flechette$)|libraries\.cjs$/ },
    handler(id, importer) {
      if (id === `./${bundle}`) return { id, external: true };
      if (id === prefix + bundle) return id;
      return deferred.includes(id) && importer?.endsWith('.ts') ? prefix + id : undefined;
    },
  },
  load: {
    filter: { id: /^\0deferred:/ },
    handler(id) {
      if (id !== prefix + bundle) return standInFor(id.slice(prefix.length));
      return `module.exports = { ${deferred.map((name) => `'${name}': () => require('${name}')`).join()} };`;
    },
  },
};
