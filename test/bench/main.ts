/** `npm run bench -- [NAME] [OPTIONS]` runs the benchmark in NAME.ts beside this file, or engine.ts. */
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const names = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.ts') && file !== 'main.ts')
  .map((file) => file.slice(0, -3));
const args = process.argv.slice(2);
const name = args.length === 0 || args[0].startsWith('-') ? 'engine' : args.shift();

if (!names.includes(name) || args.includes('--help')) {
  console.error(`Usage: npm run bench -- [${names.join(' | ')}] [options]. docs/performance.md lists the options.`);
  process.exit(args.includes('--help') ? 0 : 2);
}
console.log(`${cpus()[0].model.trim()}, ${cpus().length} cores, Node ${process.versions.node}\n`);
await (await import(`./${name}.ts`)).run(args);
