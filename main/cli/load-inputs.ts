import type { Command } from 'commander';
import { Failure } from '../../app/failure.ts';
import type { Inputs } from '../../app/portfolio/result.ts';
import type { Pool } from '../pool/pool.ts';

export interface InputOptions {
  prices?: string[];
  holdings?: string;
  groups?: string;
}

export function addInputOptions(command: Command): Command {
  const collect = (path: string, earlier: string[] = []) => [...earlier, path];
  return command
    .option('--prices <file>', 'price history: a file or a folder, repeatable (default: the synthetic sample)', collect)
    .option('--holdings <file>', "today's holdings")
    .option('--groups <file>', 'a sector or group for each symbol');
}

/** Every file and folder that the options name, none of which an output may replace. */
export function inputPaths({ prices = [], holdings, groups }: InputOptions): string[] {
  return [...prices, holdings, groups].filter((path) => path !== undefined);
}

export const loadInputs: (options: InputOptions, pool: Pool) => Promise<Inputs> = async (options) => {
  if (inputPaths(options).length > 0) throw new Failure('internal', 'This build cannot read files yet.');
  return (await import('../../app/portfolio/sample/sample.ts')).sampleInputs();
};
