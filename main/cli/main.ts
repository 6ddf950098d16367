/** The command line's entry. For a short run, starting the worker is the longest step, so it comes before all else. */
import { startPoolEarly } from './with-pool.ts';

const started = /^optimi[sz]e$/.test(process.argv[2]) ? startPoolEarly() : Promise.resolve();
// Not awaited: in a build the program's chunk imports this one, and each would wait for the other.
void started.then(() => import('./program.ts'));
