import type { Objective } from '../objective.ts';
import { LONG, NAMES, OUT, SHORT, undecided } from '../subproblem/mandate.ts';
import type { Explorer } from './explorer.ts';
import { type Node, nodeAt, type Parent } from './node.ts';
import { GuaranteedCurvature } from './perspective.ts';

/** Beyond this many candidate names, factorising their covariance costs more than the diagonal gives. */
const MOST_CANDIDATES = 1000;
const CORE = 2;

/** The tops of the subtrees that are left to search, and the lowest bound of what has been closed. */
export interface Roots {
  open: Node[];
  floor: number;
}

/**
 * One subtree for each way to divide the names between long and short. The relaxation would otherwise hold half a
 * name on each side, which is most of its gap when positions sit at their limits.
 */
export function divideBySide({ mandate }: Explorer, { parent: root, bound }: Node): Node[] {
  const sides = root.choices.reduce((all, choices) => (undecided(choices) ? all | choices : all), 0);
  const price = root.multipliers[NAMES];
  if (!(sides & LONG && sides & SHORT && price > 0)) return [nodeAt(root, bound)];
  const multipliers = root.multipliers.with(NAMES + 1, price);
  return Array.from({ length: mandate.maxNames - mandate.reserved + 1 }, (_, shorts) =>
    nodeAt({ ...root, shorts, multipliers }, bound),
  );
}

/** Solves each root, drops those that close, and strikes the choices that the rest rule out. */
export function narrow(explorer: Explorer, roots: Roots, after?: (parent: Parent) => Parent): Roots {
  const result: Roots = { open: [], floor: roots.floor };
  for (const node of roots.open) {
    const bound = node.bound >= explorer.cutoff ? node.bound : explorer.relax(node);
    if (bound >= explorer.cutoff) {
      result.floor = Math.min(result.floor, bound);
      continue;
    }
    const { parent, floor } = explorer.narrowed(node.parent);
    result.floor = Math.min(result.floor, floor);
    result.open.push(nodeAt(after ? after(parent) : parent, bound));
  }
  result.open.sort((a, b) => a.bound - b.bound || 0);
  return result;
}

/** Gives each root a perspective diagonal of its own, spent on the names that its relaxation finds hard to decide. */
export function strengthen(explorer: Explorer, objective: Objective, roots: Roots): Roots {
  const candidates = (parent: Parent) => [...parent.choices.keys()].filter((i) => parent.choices[i] !== OUT);
  const members = [...new Set(roots.open.flatMap(({ parent }) => candidates(parent)))];
  if (objective.leastCurvature === 0 || members.length > Math.min(MOST_CANDIDATES, objective.centred.periods))
    return roots;
  const curvature = new GuaranteedCurvature(objective, members);

  return narrow(explorer, roots, (parent) => {
    const { lagrangian, solver, lastBound } = explorer.relaxation;
    const { choices } = parent;
    const room = Math.min(explorer.cutoff - lastBound, solver.scale);
    // How far a name is from being in doubt: what the relaxation would pay for its second choice.
    const distance = (i: number) => {
      if (!undecided(choices[i])) return Infinity;
      if (solver.weights[i] !== 0) return lagrangian.surcharges[3 * i] / room;
      const side = solver.gradient[i] + solver.multipliers[0] < 0 ? 1 : -1;
      if (!solver.paths.locate(i, 0, side)) return Infinity;
      const p = solver.paths;
      const slope =
        side * (solver.gradient[i] + solver.multipliers[0]) +
        p.bend * p.to +
        solver.multipliers[p.nameRow] * p.nameSlope;
      return (Math.max(0, slope) * Math.max(p.to, 1 / explorer.mandate.maxNames)) / room;
    };
    const ranked = candidates(parent)
      .map((asset) => ({ asset, distance: distance(asset) }))
      .sort((a, b) => a.distance - b.distance || 0);
    const size = Math.min(
      ranked.filter(({ distance }) => distance < Infinity).length,
      Math.ceil(CORE * parent.held.length),
      200,
    );
    const core = ranked.slice(0, size);
    const chosen = curvature.diagonal(
      ranked.slice(size).map(({ asset }) => asset),
      core.map(({ asset }) => asset),
      core.map(({ distance }) => 1 / (1 + 3 * distance) ** 2),
    );
    if (!chosen) return parent;
    const diagonal = explorer.diagonals[0].slice();
    core.forEach(({ asset }, at) => (diagonal[asset] += chosen[at]));
    return { ...parent, diagonal: explorer.diagonals.push(diagonal) - 1 };
  });
}
