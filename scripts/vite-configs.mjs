// The three bundles. Packages under `dependencies` stay outside them; any other package is bundled in.
import { fileURLToPath } from 'node:url';
import packageJson from '../package.json' with { type: 'json' };

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const shared = { configFile: false, logLevel: 'warn', publicDir: false, root: at('') };
const external = ['electron', ...Object.keys(packageJson.dependencies)];
const license = { fileName: 'THIRD-PARTY-LICENSES.md' };

/** Every chunk lies flat in dist/node, where the pool looks for worker.js beside itself. */
export const nodeConfigs = () => [
  {
    ...shared,
    ssr: { noExternal: true, external },
    build: {
      ssr: true,
      target: 'node24',
      outDir: at('dist/node'),
      license,
      rolldownOptions: {
        input: {
          cli: at('main/cli/main.ts'),
          worker: at('main/pool/worker.ts'),
          'search-helper': at('main/pool/search-helper.ts'),
          electron: at('main/electron/main.ts'),
        },
        // A module may be loaded lazily by one entry and at once by another.
        checks: { ineffectiveDynamicImport: false },
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  // A sandboxed preload script must be one CommonJS file.
  {
    ...shared,
    ssr: { external: ['electron'] },
    build: {
      ssr: at('main/electron/preload.ts'),
      outDir: at('dist/node'),
      emptyOutDir: false,
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
    },
  },
];

export async function pageConfigs() {
  const { svelte } = await import('@sveltejs/vite-plugin-svelte');
  return [
    {
      ...shared,
      root: at('renderer'),
      base: './',
      plugins: [svelte({ configFile: false })],
      worker: { format: 'es' },
      build: {
        outDir: at('dist/renderer'),
        emptyOutDir: true,
        license,
        // The content security policy allows no inlined font or script.
        assetsInlineLimit: 0,
        modulePreload: { polyfill: false },
        chunkSizeWarningLimit: 2000,
        reportCompressedSize: false,
      },
    },
  ];
}
