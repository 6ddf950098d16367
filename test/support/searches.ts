/** On the sample, a search that has a portfolio almost at once and runs until it is stopped: more names than returns. */
export const ENDLESS = {
  ...{ maxNames: 20, minWeight: -1, maxWeight: 1, riskAversion: 100 },
  ...{ estimator: 'sample', from: '2025-10-20', gap: 0, timeLimit: 600 },
};
