import type { Portfolio } from '../portfolio.ts';
import { choiceOf, OUT } from '../subproblem/mandate.ts';
import type { Explorer } from './explorer.ts';
import { nodeAt, type Parent } from './node.ts';

/** The best portfolio on the largest positions of a relaxation, if they can keep the limits. */
export function roundLargest(explorer: Explorer, { held, weights }: Parent): Portfolio | null {
  const { choices, maxNames } = explorer.mandate;
  const kept = new Float64Array(choices.length);
  let room = maxNames - choices.filter((choice) => !(choice & OUT)).length;
  for (const at of [...held.keys()].sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]))) {
    if (!(choices[held[at]] & OUT) || room-- > 0) kept[held[at]] = weights[at];
  }
  return explorer.onSupport(kept);
}

/**
 * Looks for a better portfolio near the best one: a few of its names at a time are set loose, the rest stay held,
 * and a short search fills the gap.
 */
export function swapNames(explorer: Explorer, root: Parent, loose: number, budget: number): void {
  const end = explorer.nodes + budget;
  for (let first = 0, unchanged = 0; explorer.best && explorer.nodes < end; first += loose) {
    const { weights } = explorer.best;
    const held = [...weights.keys()]
      .filter((i) => weights[i] !== 0)
      .sort((a, b) => Math.abs(weights[a]) - Math.abs(weights[b]));
    if (unchanged >= held.length) return;
    const choices = root.choices.slice();
    for (let at = loose; at < held.length; at++) {
      const asset = held[(first + at) % held.length];
      choices[asset] = choices[asset] & choiceOf(weights[asset] > 0 ? 0 : 1) || choices[asset];
    }
    explorer.explore([nodeAt({ ...root, choices, held, weights: held.map((i) => weights[i]) })], 8 * loose, 'deepest');
    unchanged = explorer.best.weights === weights ? unchanged + loose : 0;
  }
}
