import type { Parameters } from '../../app/portfolio/parameter-schema.ts';
import { parseParameters } from '../../app/portfolio/parameters.ts';
import type { JobOptions } from './options.ts';

export async function loadParameters(options: JobOptions): Promise<Parameters> {
  const { readFile } = await import('node:fs/promises');
  return parseParameters(options.parameters ? JSON.parse(await readFile(options.parameters, 'utf8')) : {});
}
