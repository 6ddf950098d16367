import { expect, test } from 'vitest';
import { roundSteps, wholeSteps } from '../../renderer/screens/sweeps/spacing.ts';

test('whole steps keep both ends, in either order', () => {
  expect(wholeSteps(8, 5, 26)).toEqual([5, 6, 7, 8]);
  expect(wholeSteps(10, 110, 5)).toEqual([10, 35, 60, 85, 110]);
  expect(wholeSteps(3, 3, 26)).toEqual([3]);
});

test('round steps keep both ends, once each', () => {
  expect(roundSteps(4, 0.6)).toEqual([0.6, 0.7, 1, 1.5, 2, 3, 4]);
  expect(roundSteps(10, 10)).toEqual([10]);
});
