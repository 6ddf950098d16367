/** The pure rules that the window shares with the rest of the app, so that it restates none. All run in a browser. */
export * from '../format.ts';
export { describeFailure, Failure, type FailureData } from '../failure.ts';
export { METHODS, type Method } from '../engine/problem.ts';
export { cashFlowInWords } from '../portfolio/evidence/cash-flow.ts';
export type { Distribution } from '../portfolio/evidence/distribution.ts';
export {
  type Headline,
  headlineOf,
  horizonInWords,
  periodName,
  returnsPerYear,
} from '../portfolio/evidence/headline.ts';
export { proofOf } from '../portfolio/evidence/proof.ts';
export { type Parameters, type ParameterSet, parameterSchema } from '../portfolio/parameter-schema.ts';
export type { Figures, Progress, Result, Sample, Weights } from '../portfolio/result.ts';
export { MAX_PARAMETER_BYTES, readParameterFile } from '../portfolio/parameter-file.ts';
export { lambdasOf } from '../portfolio/problem.ts';
export { tradesCsv } from '../portfolio/trades/csv.ts';
export { symbolMatcher } from '../import/symbols.ts';
