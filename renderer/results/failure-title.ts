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

export const failureTitle = ({ kind }: FailureData): string => TITLES[kind];
