/** On the sample, a search that runs until it is stopped, and has a portfolio almost at once. */
export const ENDLESS = {
  maxNames: 14,
  minWeight: -0.3,
  maxWeight: 0.3,
  riskAversion: 2,
  estimator: 'sample',
  from: '2025-09-01',
  gap: 0,
  timeLimit: 600,
};
