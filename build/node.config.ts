import { builtinModules } from 'node:module';
import path from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import manifest from '../package.json' with { type: 'json' };
import { saveCode } from './save-code.ts';

// `dependencies` are loaded from node_modules at run time, and all else is bundled. zod is one only for its types.
const loadedAtRunTime = [...Object.keys(manifest.dependencies).filter((name) => name !== 'zod'), 'electron'];

/** Each of stdlib's functions brings hundreds of small modules, which every command and thread would run at its start. */
const stdlibOnFirstUse: Plugin = {
  name: 'stdlib-on-first-use',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^@stdlib\// },
    handler: (id, importer) => (importer?.endsWith('.ts') ? `\0lazy:${id}` : undefined),
  },
  load: {
    filter: { id: /^\0lazy:/ },
    handler: (id) => `let f; export default (...args) => (f ??= require('${id.slice('\0lazy:'.length)}'))(...args);`,
  },
};

export default defineConfig({
  logLevel: 'warn',
  plugins: [stdlibOnFirstUse, saveCode],
  // pdfkit's Unicode tables, in the form that is code and not a file beside the package.
  resolve: { alias: { '#binary-trie': path.resolve('node_modules/unicode-properties/binaryTrie.browser.js') } },
  ssr: { noExternal: true, external: loadedAtRunTime },
  build: {
    ssr: true,
    target: 'node18',
    outDir: 'dist/node',
    reportCompressedSize: false,
    license: { fileName: 'licences.json' },
    rolldownOptions: {
      input: {
        'code-cache': 'core/common/code-cache.ts',
        cli: 'core/cli/main.ts',
        index: 'core/index.ts',
        'chore-thread': 'core/features/chore-thread.ts',
        'task-thread': 'core/features/task-thread.ts',
        'script-thread': 'core/features/script-thread.ts',
        'electron-main': 'electron/main.ts',
        'engine-process': 'electron/engine-process.ts',
        preload: 'electron/preload.ts',
      },
      external: [...builtinModules],
      output: {
        format: 'cjs',
        // A script that starts from saved bytecode cannot `import()`.
        dynamicImportInCjs: false,
        entryFileNames: '[name].cjs',
        chunkFileNames: '[name]-[hash].cjs',
        // Less text starts sooner. Functions keep their names, for stack traces and profiles.
        comments: false,
        charset: 'ascii',
        codeSplitting: { groups: [{ name: 'stdlib', test: /node_modules.(@stdlib|debug|ms)\b/ }] },
        minify: { compress: false, mangle: { keepNames: true }, codegen: { removeWhitespace: true } },
      },
    },
  },
});
