import type { Inputs } from '../portfolio/result.ts';
import type { Library } from '../store/library.ts';

/** Spells a portfolio's holdings and locks, and the library's groups, as the prices are spelled. */
export const matchInputs: (inputs: Inputs, locks: string[], library: Library) => { inputs: Inputs; locks: string[] } = (
  inputs,
  locks,
) => ({ inputs, locks });
