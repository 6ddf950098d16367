import { expect, test } from 'vitest';
import { allocationsOf, sectorsOf } from '../../renderer/results/allocation.ts';

const ASSETS = ['LONG', 'SHORT'].map((symbol) => ({ symbol, name: null, group: 'Energy' }));

test('lists longs, shorts and then what is sold, and nets each sector', () => {
  const rows = allocationsOf({ SHORT: -0.25, LONG: 1.25 }, { constructor: 0.5, LONG: 0.5 }, ASSETS);
  expect(rows.map(({ symbol, current, proposed }) => [symbol, current, proposed])).toEqual([
    ['LONG', 0.5, 1.25],
    ['SHORT', 0, -0.25],
    ['constructor', 0.5, 0],
  ]);
  expect(sectorsOf(rows)).toEqual([
    { label: 'Energy', current: 0.5, proposed: 1 },
    { label: 'No sector', current: 0.5, proposed: 0 },
  ]);
});

test('has no sectors where no name has one', () => expect(sectorsOf(allocationsOf({ A: 1 }, {}, []))).toEqual([]));
