import type { Clock } from '../clock.ts';
import { type Objective, typicalSlope } from '../objective.ts';
import { ActiveSet } from '../subproblem/active-set.ts';
import { type Mandate, NAMES, OUT, undecided } from '../subproblem/mandate.ts';
import { Lagrangian } from './lagrangian.ts';
import { NewtonModel } from './newton-model.ts';

/** A weight this small is rounding, or the trace of a row held by stiffness alone. */
export const NEGLIGIBLE = 2e-6;
/** The least share of a name taken to move with the name's price, which keeps the name rows from being rigid. */
const LEAST_ELASTIC = 0.1;
const MOST_ROUNDS = 60;

/**
 * Solves the convex relaxation of one node, and proves a bound from wherever it gets to. It alternates the active-set
 * solver with two corrections: of the knees when the price of a name moves, and of the model when its error matters.
 */
export class Relaxation {
  readonly model: NewtonModel;
  readonly solver: ActiveSet;
  readonly lagrangian: Lagrangian;
  /** The bound that goes with `lagrangian.surcharges`, which may be under the one returned. */
  lastBound = -Infinity;
  /** Whether the rows, but for the name counts, hold at `solver.weights`. */
  holds = false;
  /** Whether `solver.weights` also keeps the name counts and the least sizes, and so is a portfolio. */
  whole = false;
  private readonly objective: Objective;
  private readonly mandate: Mandate;
  private readonly clock: Clock;
  /** By name row: names with any weight, and the shares of those whose knee moves with the price. */
  private readonly names = new Float64Array(NAMES + 2);
  private readonly elastic = new Float64Array(NAMES + 2);

  constructor(objective: Objective, mandate: Mandate, clock: Clock) {
    this.objective = objective;
    this.mandate = mandate;
    this.clock = clock;
    this.model = new NewtonModel(objective);
    this.solver = new ActiveSet(objective.centred.arena, mandate, this.model.quadratic, clock);
    this.lagrangian = new Lagrangian(this.solver.paths, this.solver.rowMax);
    this.model.reshape(new Float64Array(mandate.assets).fill(1 / mandate.assets));
    this.solver.scale = typicalSlope(objective, mandate.costRate);
  }

  /**
   * From the solver's start, choices and name limits, returns a lower bound (Infinity if nothing keeps the limits).
   * It stops once the bound passes `cutoff`, is within `accuracy` of the relaxation's value, or is plainly not going
   * to pass the cutoff.
   */
  solve(cutoff: number, accuracy: number): number {
    const { solver, model, objective, lagrangian } = this;
    const { weights, gradient, multipliers } = solver;
    const flat = Math.min(1e-7 * solver.scale, Math.max(1e-13 * solver.scale, 0.01 * accuracy));
    let best = -Infinity;
    let corrections = 0;
    this.count();
    for (let round = 0; ; round++) {
      this.placeKnees();
      this.holds = solver.solve(flat, 1e-6);
      if (!this.holds && lagrangian.refutes(solver.excess)) return Infinity;
      const unsettled = this.count();
      const last = round >= MOST_ROUNDS || (round > 1 && this.clock.expired());

      const priced = lagrangian.bound(weights, gradient, multipliers);
      const value = objective.moveTo(weights);
      const loss = model.loss();
      this.lastBound = value - loss + priced;
      if (this.lastBound > best) best = this.lastBound;
      if (best >= cutoff || last) return best;

      const reachable = value + priced + lagrangian.mismatch;
      const room = cutoff < Infinity ? 0.1 * (cutoff - reachable) : 1e-3 * Math.abs(value);
      const allowed = this.whole ? accuracy : Math.max(accuracy, room);
      const stuck = unsettled && round >= 12;
      if (loss + lagrangian.mismatch <= allowed && (!unsettled || stuck)) return best;
      if (!this.whole && round >= 16) return best;
      if (unsettled && round >= 3 && lagrangian.refutes(multipliers)) return Infinity;
      if (loss > allowed / 2) this.correctModel(corrections++);
      this.reprice();
    }
  }

  /** Runs to the minimum with the rows held to rounding. For choices that leave no name undecided. */
  polish(accuracy: number): boolean {
    const { solver, model, objective } = this;
    for (let corrections = 0; corrections < MOST_ROUNDS; corrections++) {
      if (!solver.solve(1e-13 * solver.scale, 1e-13) && solver.excess.some((x) => Math.abs(x) > 1e-9)) return false;
      objective.moveTo(solver.weights);
      if (model.loss() <= accuracy || this.clock.expired()) break;
      this.correctModel(corrections);
    }
    return true;
  }

  /** Moving the centre is cheap and usually enough. If it is not, the steps are damped and the Hessian renewed. */
  private correctModel(earlier: number): void {
    const { model } = this;
    const { weights } = this.solver;
    if (earlier < 4) model.recentre(weights);
    else model.reshape(model.damped(weights));
  }

  /** Fills in `names`, `elastic` and `whole`. Returns whether the price of a name has still to move much. */
  private count(): boolean {
    const { paths, weights, excess, rowMax } = this.solver;
    const { least, most } = this.mandate;
    const { names, elastic } = this;
    let undersized = false;
    names.fill(0);
    elastic.fill(0);
    for (let i = 0; i < weights.length; i++) {
      const choices = paths.choices[i];
      const size = Math.abs(weights[i]);
      if (!(choices & OUT)) names[paths.rowOf(choices >> 2)]++;
      else if (size > NEGLIGIBLE && undecided(choices)) {
        const side = weights[i] > 0 ? 0 : 1;
        const knee = paths.knee(i, side);
        names[paths.rowOf(side)]++;
        if (size < least[2 * i + side] - NEGLIGIBLE) undersized = true;
        if (size < knee && knee > least[2 * i + side] && knee < most[2 * i + side])
          elastic[paths.rowOf(side)] += size / knee;
      }
    }
    let unsettled = false;
    this.whole = !undersized;
    for (let row = NAMES; row <= paths.shortRow; row++) {
      if (names[row] > rowMax[row]) this.whole = false;
      const ignored = paths.namePrice[row] === 0;
      if (ignored ? names[row] > rowMax[row] : Math.abs(excess[row]) > 0.03 * (1 + elastic[row])) unsettled = true;
    }
    return unsettled;
  }

  /**
   * A share at an inner knee goes as 1/√price, so the names used fall by elastic/(2·price) per unit of price.
   * Giving the row that much slack makes the solve a Newton step on the price.
   */
  private placeKnees(): void {
    const { paths, multipliers, stiffness } = this.solver;
    const { costRate, tradedRow } = this.mandate;
    paths.tradePrice = costRate + (tradedRow >= 0 ? Math.max(0, multipliers[tradedRow]) : 0);
    for (let row = NAMES; row <= NAMES + 1; row++) {
      paths.namePrice[row] = multipliers[row] = Math.max(0, multipliers[row]);
      stiffness[row] = (2 * multipliers[row]) / Math.max(LEAST_ELASTIC, this.elastic[row]);
    }
  }

  /** Sets the name rows' multipliers to the prices at which the next knees are placed. */
  private reprice(): void {
    const { paths, multipliers, rowMax } = this.solver;
    for (let row = NAMES; row <= paths.shortRow; row++) {
      const [old, found] = [paths.namePrice[row], Math.max(0, multipliers[row])];
      if (found < 1e-3 * old && this.names[row] <= rowMax[row]) multipliers[row] = 0;
      else if (old === 0) multipliers[row] = this.names[row] > rowMax[row] ? this.firstPrice(row) : 0;
      else if (this.elastic[row] > LEAST_ELASTIC) multipliers[row] = (old + found) ** 2 / (4 * old);
      else multipliers[row] = Math.max(found, old / 4);
    }
  }

  /** The price at which today's weights would use about the names allowed, if all were on their ramps. */
  private firstPrice(row: number): number {
    const { paths, weights, rowMax, scale } = this.solver;
    let [spread, left] = [0, rowMax[row]];
    for (let i = 0; i < weights.length; i++) {
      const choices = paths.choices[i];
      if (paths.rowOf(weights[i] < 0 ? 1 : 0) !== row || weights[i] === 0) continue;
      if (choices & OUT) spread += Math.sqrt(paths.diagonal[i]) * Math.abs(weights[i]);
      else left--;
    }
    return Math.max((spread / Math.max(1, left)) ** 2 / 2, (1e-3 * scale) / (1 + rowMax[row]) ** 2);
  }
}
