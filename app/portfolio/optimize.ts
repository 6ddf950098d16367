import { Failure } from '../failure.ts';
import type { Parameters } from './parameter-schema.ts';
import type { Inputs, Progress, Result } from './result.ts';
import type { TaskControl } from './runner.ts';

/** The best portfolio for these inputs within the parameters' limits, with the trades that reach it. */
export const optimize: (
  inputs: Inputs,
  parameters: Parameters,
  control?: Partial<TaskControl<Progress>>,
) => Promise<Result> = () => Promise.reject(new Failure('internal', 'This build has no solver yet.'));
