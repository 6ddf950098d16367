// Compiles native/ and writes it as a module, so that the engine needs no file at run time.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const root = new URL('../', import.meta.url);
const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory', '--use', 'abort='];
let binary;
const { error, stderr } = await asc.main(
  ['native/index.ts', '--baseDir', fileURLToPath(root), '--outFile', 'kernels.wasm', ...flags],
  { writeFile: (name, contents) => void (name.endsWith('.wasm') && (binary = contents)) },
);
if (error) throw new Error(`${error.message}\n${stderr}`);

mkdirSync(new URL('app/engine/kernels/', root), { recursive: true });
writeFileSync(
  new URL('app/engine/kernels/binary.ts', root),
  `// Built from native/ by scripts/build-kernels.mjs.\nexport const BINARY: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
