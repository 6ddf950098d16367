import type { FailureData } from '../../app/api/figures.ts';

const TITLES: Record<FailureData['kind'], string> = {
  input: 'A setting needs changing',
  infeasible: 'No portfolio can keep all these limits',
  'nothing-found': 'Time ran out before any portfolio was found',
  numerical: 'The arithmetic broke down',
  storage: 'The library could not be read',
  cancelled: 'Stopped',
  internal: 'Something went wrong',
};

/** Input that names no parameter is wrong in the holdings or the prices. */
export const isInData = ({ kind, fields }: FailureData): boolean => kind === 'input' && !fields?.length;

export const failureTitle = (failure: FailureData): string =>
  isInData(failure) ? 'The holdings or prices need attention' : TITLES[failure.kind];
