import type { Parameters } from './parameter-schema.ts';
import type { Inputs, Progress, Result } from './result.ts';
import type { Task } from './runner.ts';

/** All that one allocation depends on. */
export interface Job {
  inputs: Inputs;
  parameters: Parameters;
}

export interface PortfolioTasks {
  'portfolio.optimize': Task<Job, Result, Progress>;
}
