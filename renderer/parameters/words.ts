/** What the window calls each parameter, and how it writes its value. */
import {
  formatCount,
  formatDate,
  formatMoney,
  formatQuantity,
  type Method,
  type Parameters,
  parameterSchema,
} from '../../app/api/figures.ts';

export type ParameterKey = keyof Parameters;
export type Range = Parameters['assetLimits'][string];

export const DEFAULTS: Parameters = parameterSchema.parse({});

export const METHOD_NAMES: Record<Method, string> = {
  exact: 'Exact search',
  pdca: 'pDCA',
  pdcae: 'pDCAe',
  sca: 'SCA',
  'relax-project': 'Relax, then project',
  genetic: 'Genetic algorithm',
};

export const ESTIMATOR_NAMES: Record<Parameters['estimator'], string> = { shrunk: 'Shrunk', sample: 'Plain history' };

const percent = (fraction: number) => `${formatQuantity(100 * fraction)}%`;
const MOST_LISTED = 12;

function list(items: string[], separator = ', '): string {
  const more = items.length > MOST_LISTED ? ` and ${formatQuantity(items.length - MOST_LISTED)} more` : '';
  return items.slice(0, MOST_LISTED).join(separator) + more || 'None';
}

/** Names with the same value are told together: `Energy, Utilities at most 25%; Technology 10% to 25%`. */
const bySymbol =
  <T>(write: (value: T) => string) =>
  (record: Record<string, T>) => {
    const alike = Map.groupBy(Object.keys(record), (name) => write(record[name]));
    return list(
      [...alike].map(([value, names]) => `${list(names)} ${value}`),
      '; ',
    );
  };

function range({ min, max }: Range): string {
  if (min === undefined) return max === undefined ? 'free' : `at most ${percent(max)}`;
  return max === undefined ? `at least ${percent(min)}` : `${percent(min)} to ${percent(max)}`;
}

type Wording<Key extends ParameterKey> = [
  label: string,
  write: (value: NonNullable<Parameters[Key]>, period: string) => string,
  unset?: string,
];

/** In the order of the form. The type makes a new key of the schema an error here until it has words. */
const WORDS: { [Key in ParameterKey]: Wording<Key> } = {
  maxNames: ['Most names', formatQuantity],
  maxWeight: ['Largest position', percent],
  riskAversion: ['Risk aversion', formatQuantity],
  horizon: ['Horizon', (steps, period) => formatCount(steps, period)],
  minPosition: ['Smallest position', percent],
  minWeight: ['Largest short', (weight) => percent(-weight)],
  maxGross: ['Gross exposure limit', percent],
  cashWeight: ['Cash to keep', percent],
  assetLimits: ['Limits by name', bySymbol(range)],
  groupLimits: ['Sector limits', bySymbol(range)],
  lock: ['Locked names', (symbols) => list(symbols)],
  exclude: ['Excluded names', (symbols) => list(symbols)],
  symbols: ['Choose only from', (symbols) => list(symbols), 'All names'],
  maxTurnover: ['Turnover limit', percent],
  costBps: ['Trading cost', (cost) => `${formatQuantity(cost)} bp`],
  holdingYears: ['Holding period', (years) => formatCount(years, 'year')],
  cashFlow: ['Cash in or out', (amount) => formatMoney(amount)],
  minTradeValue: ['Smallest trade', (amount) => formatMoney(amount)],
  fractionalShares: ['Fractional shares', (allowed) => (allowed ? 'Allowed' : 'No')],
  lotSize: ['Lot size', formatQuantity],
  lotSizes: ['Lot sizes by name', bySymbol(formatQuantity)],
  from: ['First date', formatDate, 'Earliest'],
  to: ['Last date', formatDate, 'Latest'],
  estimator: ['Estimates', (estimator) => ESTIMATOR_NAMES[estimator]],
  views: ['Your return views', bySymbol(percent)],
  riskFreeRate: ['Risk-free rate', percent],
  benchmark: ['Benchmark', String],
  method: ['Method', (method) => METHOD_NAMES[method]],
  gap: ['Gap to prove', percent],
  timeLimit: ['Time limit', (seconds) => `${formatQuantity(seconds)} s`],
  penalty: ['Penalty ρ', String],
  tolerance: ['Tolerance ε', String],
  seed: ['Random seed', String],
  lambdas: ['Moment weights', (lambdas) => lambdas.join(', '), 'From risk aversion'],
};

const PARAMETER_KEYS = Object.keys(WORDS) as ParameterKey[];

export const labelOf = (key: ParameterKey): string => WORDS[key][0];

/** `period` names one step of the prices, where they are known. */
export function valueInWords<Key extends ParameterKey>(parameters: Parameters, key: Key, period = 'period'): string {
  const [, write, unset = 'None'] = WORDS[key];
  const value = parameters[key];
  return value === undefined ? unset : write(value, period);
}

/** The keys on which the sets do not all agree. */
export const differingKeys = (first: Parameters, ...others: Parameters[]): ParameterKey[] =>
  PARAMETER_KEYS.filter((key) => others.some((other) => JSON.stringify(other[key]) !== JSON.stringify(first[key])));

const MAIN_KEYS = PARAMETER_KEYS.slice(0, 4);

/** The main keys, and any other that is not at its default. */
export const notableKeys = (parameters: Parameters): ParameterKey[] => [
  ...new Set([...MAIN_KEYS, ...differingKeys(parameters, DEFAULTS)]),
];

/** What differs from the defaults, on one line. */
export function summaryOf(parameters: Parameters, period: string): string {
  const changes = differingKeys(parameters, DEFAULTS).map(
    (key) => `${labelOf(key)}: ${valueInWords(parameters, key, period)}`,
  );
  return changes.join(' · ') || 'Default parameters';
}

/** Splits a path such as `groupLimits.Energy.min` or `lock.BRK.B`. A name may itself hold dots. */
export function splitPath(path: string): { key: ParameterKey; name?: string; side?: keyof Range } | undefined {
  const [head, ...rest] = path.split('.');
  const key = PARAMETER_KEYS.find((known) => known === head);
  if (!key) return undefined;
  const last = rest.at(-1);
  const side = rest.length > 1 && (last === 'min' || last === 'max') ? last : undefined;
  return { key, name: (side ? rest.slice(0, -1) : rest).join('.') || undefined, side };
}

/** `Most names`, `Energy minimum`, `Locked names (AAPL)`. */
export function pathInWords(path: string): string {
  const parts = splitPath(path);
  if (!parts) return path;
  if (parts.side) return `${parts.name} ${parts.side === 'min' ? 'minimum' : 'maximum'}`;
  return parts.name ? `${labelOf(parts.key)} (${parts.name})` : labelOf(parts.key);
}

/** Only keys that cannot be taken for ordinary words. */
const CAMEL_CASE_KEYS = new RegExp(`\\b(${PARAMETER_KEYS.filter((key) => /[A-Z]/.test(key)).join('|')})\\b`, 'g');

/** Rewrites a message meant for the command line so that it names fields by their labels. */
export function inPlainWords(message: string, paths: string[] = []): string {
  const quoted = (path: string) => `“${pathInWords(path)}”`;
  return paths
    .filter((path) => path.includes('.'))
    .toSorted((a, b) => b.length - a.length)
    .reduce((text, path) => text.replaceAll(path, () => quoted(path)), message)
    .replace(CAMEL_CASE_KEYS, quoted)
    .replace(/is a fraction, so \S+ would be (\S+%)\. For \S+ write \S+/g, 'is $1, too large to be meant.');
}
