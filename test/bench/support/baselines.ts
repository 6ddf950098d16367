import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const BONMIN_ALGORITHMS = ['B-BB', 'B-Hyb', 'B-QG', 'B-OA'];
const BONMIN_SECONDS = 120;

/** One outside solve by the folder's run.py, or null if it crashes or overruns. */
function outside(folder, args, seconds) {
  // Its own process group lets `timeout` end the solver that run.py starts, too.
  const { status, stdout } = spawnSync('timeout', [String(seconds), join(folder, 'run.py'), ...args], {
    encoding: 'utf8',
  });
  return status === 0 ? JSON.parse(stdout.trim().split('\n').at(-1)) : null;
}

/**
 * The fastest outside solver that reaches `objective` to within `tolerance`, and those that ended elsewhere: SLSQP
 * where the number of names does not bind, else each of Bonmin's algorithms, cut off once it cannot be the fastest.
 */
export function fastestOutside(folder, file, dense, objective, tolerance) {
  let fastest = null;
  const missed = [];
  for (const name of dense ? ['SLSQP'] : BONMIN_ALGORITHMS) {
    const limit = Math.ceil(fastest?.seconds ?? BONMIN_SECONDS);
    const answer = outside(
      folder,
      dense ? ['slsqp', file] : ['bonmin', file, name, String(limit)],
      limit + (fastest ? 3 : 60),
    );
    if (answer && answer.objective < objective - tolerance)
      throw new Error(`${name} beats the proved optimum of ${file}.`);
    const finished = answer && (dense || answer.seconds < limit);
    if (finished && answer.objective > objective + tolerance) missed.push(name);
    else if (finished && (!fastest || answer.seconds < fastest.seconds)) fastest = { name, seconds: answer.seconds };
  }
  return { fastest, missed };
}
