import { builtinModules } from 'node:module';
import path from 'node:path';
import { defineConfig } from 'vite';
import manifest from '../package.json' with { type: 'json' };
import { onFirstUse } from './on-first-use.ts';
import { saveCode } from './save-code.ts';

// `dependencies` are loaded from node_modules at run time, and all else is bundled. zod is one only for its types.
const loadedAtRunTime = [...Object.keys(manifest.dependencies).filter((name) => name !== 'zod'), 'electron'];

export default defineConfig({
  logLevel: 'warn',
  plugins: [onFirstUse, saveCode],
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
        codeSplitting: {
          groups: [
            // What the commands and the desktop's main process need before any job.
            { name: 'zod', test: /node_modules.zod\b/ },
            {
              name: 'common',
              test: /core.(common.(refusal|version|reply|first-free)|engine.files|export.write.writers)\.ts$/,
            },
            // With all that they import. Each further file would cost a run most of a millisecond.
            { name: 'simulation', test: /core.(features.run-job|engine.file-sources)\.ts$/ },
          ],
        },
        minify: { compress: false, mangle: { keepNames: true }, codegen: { removeWhitespace: true } },
      },
    },
  },
});
