import type { Moments } from '../../engine/problem.ts';

/** A portfolio's returns, or any other run of numbers in time order. */
export type Series = Float64Array | readonly number[];

export function sumOf(series: Series, term: (value: number, index: number) => number = (value) => value): number {
  let sum = 0;
  for (let index = 0; index < series.length; index++) sum += term(series[index], index);
  return sum;
}

export const meanOf = (series: Series): number => sumOf(series) / series.length;

/** Plain history's moments, with the objective's divisors: T − 1 for the variance, T for the third and fourth. */
export function historicalMoments(returns: Series): Moments {
  const mean = meanOf(returns);
  const central = (power: number) => sumOf(returns, (value) => (value - mean) ** power);
  const count = returns.length;
  return { mean, variance: central(2) / Math.max(1, count - 1), third: central(3) / count, fourth: central(4) / count };
}
