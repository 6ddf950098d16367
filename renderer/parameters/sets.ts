import type { Parameters, ParameterSet } from '../../app/api/figures.ts';
import type { SourceDescription } from '../../app/api/types.ts';
import { DEFAULTS, differingKeys } from './words.ts';

/** Only what differs from the defaults, as a person would write it for the command line. */
export const withoutDefaults = (parameters: Parameters): ParameterSet =>
  Object.fromEntries(differingKeys(parameters, DEFAULTS).map((key) => [key, parameters[key]]));

export const sectorsIn = ({ symbols }: Pick<SourceDescription, 'symbols'>): string[] => [
  ...new Set(symbols.flatMap(({ group }) => group ?? [])),
];

/** Drops each mention of a symbol or sector that the data lacks, and locks on names that are not held. */
export function withoutUnknownNames(
  parameters: Parameters,
  universe: Pick<SourceDescription, 'symbols' | 'held'>,
): Parameters {
  const held = new Set(universe.held);
  const known = new Set([...universe.symbols.map(({ symbol }) => symbol), ...held]);
  const only = <T>(record: Record<string, T>, names: Set<string>) =>
    Object.fromEntries(Object.entries(record).filter(([name]) => names.has(name)));
  const symbols = parameters.symbols?.filter((symbol) => known.has(symbol));
  return {
    ...parameters,
    symbols: symbols?.length ? symbols : undefined,
    exclude: parameters.exclude.filter((symbol) => known.has(symbol)),
    lock: parameters.lock.filter((symbol) => held.has(symbol)),
    views: only(parameters.views, known),
    assetLimits: only(parameters.assetLimits, known),
    lotSizes: only(parameters.lotSizes, known),
    groupLimits: only(parameters.groupLimits, new Set(sectorsIn(universe))),
    benchmark: parameters.benchmark && known.has(parameters.benchmark) ? parameters.benchmark : undefined,
  };
}
