/** Whether any portfolio keeps a set of limits, decided by a mixed-integer linear programme. */
import type { Highs, Model } from 'highs';
import { keepsLimits } from './limits.ts';
import type { Limits } from './problem.ts';

export type Feasibility =
  { verdict: 'feasible'; weights: Float64Array } | { verdict: 'infeasible' } | { verdict: 'unknown' };

/** Inside the engine's own tolerance, and far below HiGHS's default, at which a name "not held" could weigh 1e-6. */
const OPTIONS = { output_flag: false, mip_feasibility_tolerance: 1e-9, primal_feasibility_tolerance: 1e-9 };
const NEGLIGIBLE = 1e-12;

type Term = [column: number, coefficient: number];

/** Rows and columns as they are added, in the compressed form that HiGHS reads. */
class Programme {
  readonly colLower: number[] = [];
  readonly colUpper: number[] = [];
  readonly integrality: number[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly starts = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];

  /** A variable from 0 to `upper`. */
  column(upper: number, whole = false): number {
    this.colLower.push(0);
    this.integrality.push(whole ? 1 : 0);
    return this.colUpper.push(upper) - 1;
  }

  row(min: number, terms: Term[], max: number): void {
    for (const [column, coefficient] of terms) {
      if (Math.abs(coefficient) < NEGLIGIBLE) continue;
      this.indices.push(column);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(min);
    this.rowUpper.push(max);
  }

  load(highs: Highs): Model {
    const { colLower, colUpper, rowLower, rowUpper, starts, indices, values } = this;
    const size = { numCols: colLower.length, numRows: rowLower.length };
    return highs.createModel({
      ...size,
      ...{ colLower, colUpper, rowLower, rowUpper },
      colCost: new Float64Array(size.numCols),
      integrality: Int32Array.from(this.integrality),
      matrix: { format: 'csr', ...size, starts, indices, values },
    });
  }
}

/** Assets that no limit tells apart. Counting how many are held, not which, leaves a few columns for thousands. */
interface Alike {
  assets: number[];
  groups: number[];
  sides: Side[];
}

/** The long or the short names among alike assets: the columns of their number and of their summed size. */
interface Side {
  sign: 1 | -1;
  count: number;
  size: number;
}

function alikeAssets({ lower, upper, current, groups, maxTraded }: Limits): Alike[] {
  const groupsOf = Array.from(lower, (): number[] => []);
  groups.forEach(({ members }, group) => members.forEach((asset) => groupsOf[asset].push(group)));
  const classes = new Map<string, Alike>();
  groupsOf.forEach((groups, asset) => {
    const key = [lower[asset], upper[asset], maxTraded < Infinity ? current[asset] : 0, ...groups].join();
    if (!classes.has(key)) classes.set(key, { assets: [], groups, sides: [] });
    classes.get(key)?.assets.push(asset);
  });
  return [...classes.values()];
}

/**
 * With n names of summed size s on a side, least·n ≤ s ≤ most·n, and a name is on one side at most. Today's weight c
 * enters as Σ|w − c| = |c|·(all names) + (the other side's s) − s + 2·max(0, s − |c|·n), which equal weights attain.
 */
function formulate(limits: Limits, classes: Alike[]): Programme {
  const programme = new Programme();
  const traded: Term[] = [];
  let heldToday = 0;
  for (const { assets, sides } of classes) {
    const [lower, upper, current] = [limits.lower, limits.upper, limits.current].map((values) => values[assets[0]]);
    heldToday += Math.abs(current) * assets.length;
    for (const sign of [1, -1] as const) {
      const least = Math.max(limits.minPosition, sign > 0 ? lower : -upper);
      const most = sign > 0 ? upper : -lower;
      if (most <= 0 || least > most + NEGLIGIBLE) continue;
      const [count, size] = [programme.column(assets.length, true), programme.column(most * assets.length)];
      sides.push({ sign, count, size });
      const sizeLess = (each: number): Term[] => [
        [size, 1],
        [count, -each],
      ];
      programme.row(-Infinity, sizeLess(most), 0);
      if (least > 0) programme.row(0, sizeLess(least), Infinity);
      if (sign * current > 0 && limits.maxTraded < Infinity) {
        const added = programme.column(Infinity);
        programme.row(-Infinity, [...sizeLess(Math.abs(current)), [added, -1]], 0);
        traded.push([size, -1], [added, 2]);
      } else traded.push([size, 1]);
    }
    const forced = lower > 0 || upper < 0;
    programme.row(
      forced ? assets.length : 0,
      sides.map(({ count }) => [count, 1]),
      assets.length,
    );
  }

  const sides = classes.flatMap((alike) => alike.sides);
  const net = (some: Side[]) => some.map(({ size, sign }): Term => [size, sign]);
  programme.row(limits.budget, net(sides), limits.budget);
  programme.row(
    0,
    sides.map(({ count }) => [count, 1]),
    Math.min(limits.maxNames, limits.lower.length),
  );
  programme.row(
    -Infinity,
    sides.map(({ size }) => [size, 1]),
    limits.maxGross,
  );
  programme.row(-Infinity, traded, limits.maxTraded - heldToday);
  const sidesIn = limits.groups.map((): Side[] => []);
  for (const alike of classes) for (const group of alike.groups) sidesIn[group].push(...alike.sides);
  limits.groups.forEach(({ min, max }, group) => programme.row(min, net(sidesIn[group]), max));
  return programme;
}

function weightsOf(limits: Limits, classes: Alike[], solution: ArrayLike<number>): Float64Array {
  const weights = new Float64Array(limits.lower.length);
  for (const { assets, sides } of classes) {
    let next = 0;
    for (const { sign, count, size } of sides) {
      const names = Math.round(solution[count]);
      if (solution[size] < NEGLIGIBLE) continue;
      for (const i of assets.slice(next, (next += names))) {
        weights[i] = Math.min(limits.upper[i], Math.max(limits.lower[i], (sign * solution[size]) / names));
      }
    }
  }
  return weights;
}

let loading: Promise<Highs> | undefined;

/** `feasible` comes with weights checked against every limit. `unknown` means out of time, stopped, or too close to call. */
export async function findFeasible(limits: Limits, seconds: number, shouldStop?: () => boolean): Promise<Feasibility> {
  if (limits.lower.some((lower, i) => lower > limits.upper[i] + NEGLIGIBLE)) return { verdict: 'infeasible' };
  const classes = alikeAssets(limits);
  const programme = formulate(limits, classes);
  const checked = (solution: ArrayLike<number>): Feasibility | null => {
    const weights = weightsOf(limits, classes, solution);
    return keepsLimits(limits, weights) ? { verdict: 'feasible', weights } : null;
  };
  if (programme.colLower.length === 0) return checked([]) ?? { verdict: 'infeasible' };
  if (!(seconds > 0)) return { verdict: 'unknown' };

  const highs = await (loading ??= import('highs').then(({ default: load }) => load()));
  const { modelStatus, callbackType } = highs.constants;
  const model = programme.load(highs);
  try {
    model.options.set({ ...OPTIONS, time_limit: Math.min(seconds, 1e9) });
    model.run({ [callbackType.mipInterrupt]: (event) => void (shouldStop?.() && event.interrupt()) });
    const status = model.getModelStatus();
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
      return { verdict: 'infeasible' };
    if (status !== modelStatus.optimal) return { verdict: 'unknown' };
    const solution = model.getSolution().colValue;
    const found = checked(solution);
    if (found) return found;
    // A count that was only nearly whole lent its name some weight: fix the counts and solve for the sizes again.
    for (const { count } of classes.flatMap((alike) => alike.sides)) {
      model.changeColBounds(count, Math.round(solution[count]), Math.round(solution[count]));
    }
    model.run();
    return checked(model.getSolution().colValue) ?? { verdict: 'unknown' };
  } finally {
    model.dispose();
  }
}
