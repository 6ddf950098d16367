import { listed } from '../../app/api/evidence.ts';
import { formatCount, type Parameters, periodName } from '../../app/api/figures.ts';
import type { Source, SourceDescription } from '../../app/api/types.ts';
import { withoutUnknownNames } from './sets.ts';
import { differingKeys, labelOf, valueInWords } from './words.ts';

interface Place {
  source: Source;
  universe: SourceDescription;
}

/** A saved run knows its portfolio only by name. */
const isSamePortfolio = (from: Place, to: Place) =>
  'portfolioId' in from.source && 'portfolioId' in to.source
    ? from.source.portfolioId === to.source.portfolioId
    : from.universe.portfolioName === to.universe.portfolioName;

/** What a move changes in the parameters and how to say so, or null if it changes nothing. */
type Rule = (parameters: Parameters, from: Place, to: Place) => [changes: Partial<Parameters>, note: string] | null;

const sampleNames: Rule = (parameters, from, to) => {
  if (!from.universe.synthetic || to.universe.synthetic) return null;
  const known = withoutUnknownNames(parameters, to.universe, from.universe);
  const labels = differingKeys(known, parameters).map((key) => `“${labelOf(key)}”`);
  if (labels.length === 0) return null;
  return [known, `The sample’s names and sectors that this data lacks were taken out of ${listed(labels)}.`];
};

/** One client's deposit or withdrawal must never size another's trades. */
const cashFlow: Rule = (parameters, from, to) => {
  if (parameters.cashFlow === 0 || isSamePortfolio(from, to)) return null;
  const [amount, owner] = [valueInWords(parameters, 'cashFlow'), from.universe.portfolioName ?? 'another portfolio'];
  return [{ cashFlow: 0 }, `“${labelOf('cashFlow')}” is now 0: the ${amount} was for ${owner}.`];
};

/** The horizon counts price steps, so 21 days would become 21 months. A single step stays a single step. */
const horizon: Rule = (parameters, from, to) => {
  const [before, after] = [from.universe.periodsPerYear, to.universe.periodsPerYear];
  if (before === after || parameters.horizon === 1) return null;
  const steps = Math.max(1, Math.round((parameters.horizon * after) / before));
  const [was, is] = [formatCount(parameters.horizon, periodName(before)), formatCount(steps, periodName(after))];
  return [{ horizon: steps }, `“${labelOf('horizon')}” was ${was}, which in these prices is ${is}.`];
};

/** The parameters as they apply after a move to other data, and a sentence for each kind of change. */
export function carryOver(parameters: Parameters, from: Place, to: Place): { kept: Parameters; notes: string[] } {
  const found = [sampleNames, cashFlow, horizon]
    .map((rule) => rule(parameters, from, to))
    .filter((each) => each !== null);
  return {
    kept: found.reduce((kept, [changes]) => ({ ...kept, ...changes }), parameters),
    notes: found.map(([, note]) => note),
  };
}
