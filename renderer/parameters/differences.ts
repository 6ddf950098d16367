import type { Parameters } from '../../app/api/figures.ts';
import { differingKeys, labelOf, type ParameterKey, valueInWords } from './words.ts';

interface Side {
  parameters: Parameters;
  /** The name of one step of its prices. */
  period: string;
}

interface Difference {
  label: string;
  /** One for each side. */
  values: string[];
}

const TABLES = ['assetLimits', 'groupLimits', 'views', 'lotSizes'] as const;
const LISTS = ['lock', 'exclude', 'symbols'] as const;
const isAmong = <Key extends ParameterKey>(keys: readonly Key[], key: ParameterKey): key is Key =>
  keys.some((known) => known === key);

/** A row for each name or sector in the table. */
function tableRows(sides: Side[], key: (typeof TABLES)[number]): Difference[] {
  const tables = sides.map(({ parameters }) => new Map<string, unknown>(Object.entries(parameters[key])));
  return [...new Set(tables.flatMap((table) => [...table.keys()]))].map((name) => ({
    label: `${labelOf(key)}: ${name}`,
    values: tables.map((table, side) => {
      const alone = table.has(name) ? { [name]: table.get(name) } : {};
      return valueInWords({ ...sides[side].parameters, [key]: alone }, key).replace(`${name} `, '');
    }),
  }));
}

/** Leaves out the symbols that every side lists, which would bury the few that differ. */
function listRow(sides: Side[], key: (typeof LISTS)[number]): Difference {
  const shared = sides
    .map(({ parameters }) => new Set(parameters[key]))
    .reduce((all, each) => new Set([...all].filter((symbol) => each.has(symbol))));
  return {
    label: shared.size ? `${labelOf(key)}, besides ${shared.size} in common` : labelOf(key),
    values: sides.map(({ parameters }) =>
      valueInWords({ ...parameters, [key]: parameters[key]?.filter((symbol) => !shared.has(symbol)) }, key),
    ),
  };
}

/** Just what tells some parameter sets apart, in words. */
export function differencesOf(sides: Side[]): Difference[] {
  return differingKeys(sides[0].parameters, ...sides.map(({ parameters }) => parameters)).flatMap((key) => {
    if (isAmong(TABLES, key)) return tableRows(sides, key).filter(({ values }) => new Set(values).size > 1);
    if (isAmong(LISTS, key)) return listRow(sides, key);
    return {
      label: labelOf(key),
      values: sides.map(({ parameters, period }) => valueInWords(parameters, key, period)),
    };
  });
}
