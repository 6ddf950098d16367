import { keepsLimits } from './limits.ts';
import { objectiveOf } from './moments.ts';
import type { Objective } from './objective.ts';
import type { Moments, Problem } from './problem.ts';

/** A portfolio that keeps every limit. */
export interface Portfolio {
  weights: Float64Array;
  objective: number;
  moments: Moments;
}

/** A weight this near to 0, a bound or today's weight is put exactly there, so that rounding makes no dust trade. */
const DUST = 1e-11;

/** These weights with their figures, or null if they break a limit. */
export function admit(problem: Problem, objective: Objective, raw: Float64Array): Portfolio | null {
  const { lower, upper, current } = problem.limits;
  const weights = raw.map((weight, i) =>
    weight === 0 ? 0 : ([0, current[i], lower[i], upper[i]].find((mark) => Math.abs(weight - mark) < DUST) ?? weight),
  );
  if (!keepsLimits(problem.limits, weights)) return null;
  objective.moveTo(weights);
  const moments = objective.moments();
  return { weights, moments, objective: objectiveOf(problem, moments, weights) };
}

/** What gaps are measured against: max(|objective|, λ₂·variance). */
export function gapScale({ lambdas }: Problem, { objective, moments }: Portfolio): number {
  return Math.max(Math.abs(objective), lambdas[1] * moments.variance);
}
