import { formatDate, formatPercent, signed } from '../../format.ts';
import { listed } from '../../import/faults.ts';
import type { Replay } from '../../portfolio/evidence/replay.ts';
import type { Scenario } from '../../portfolio/evidence/scenario.ts';
import type { ShockTest } from '../../portfolio/evidence/shock.ts';
import type { Stress } from '../../portfolio/evidence/stress.ts';
import { bothSides, columnsOf, figure, rangeInWords, sideColumns, type Table } from './table.ts';

export function worstTable({ worst }: Stress): Table {
  return {
    title: 'Worst spells',
    subtitle: 'In-sample: each portfolio bought at the worst moment and held without trading',
    columns: [
      ...columnsOf('key', 'Spell'),
      ...sideColumns(worst[0]).flatMap((side) => [side, ...columnsOf('prose', 'When')]),
    ],
    rows: worst.map((spell) => [
      `Worst ${spell.span}`,
      ...bothSides(spell).flatMap((episode) => [
        figure('change', episode.return),
        spell.span === 'day' ? formatDate(episode.to) : rangeInWords(episode),
      ]),
    ]),
    notes: [],
  };
}

const SOURCES = { prices: 'Its prices', typed: 'The shock', sensitivity: 'Its sensitivity' };

function scenarioTable({ names, returns }: Scenario): Pick<Table, 'columns' | 'rows' | 'total'> {
  const effect = (value: number) => figure('change', value === 0 ? null : value);
  return {
    columns: [
      ...columnsOf('key', 'Symbol'),
      ...columnsOf('prose', 'Moved by'),
      ...columnsOf(
        'figure',
        'Price move',
        ...sideColumns(returns).map(({ label }) => `Effect on ${label.toLowerCase()}`),
      ),
    ],
    rows: names.map((name) => [
      name.symbol,
      SOURCES[name.source],
      figure('change', name.move),
      ...bothSides(name.effect).map(effect),
    ]),
    total: ['Portfolio', '', '', ...bothSides(returns).map((value) => figure('change', value))],
  };
}

export function replayTable(replay: Replay): Table {
  return {
    title: `Replay of ${rangeInWords(replay)}`,
    subtitle: 'Bought at the first close and held to the last without trading',
    ...scenarioTable(replay),
    notes: replay.warnings,
  };
}

export function shockTable(shock: ShockTest): Table {
  const shocks = shock.shocks.map(({ target, move }) => `${target} ${signed(formatPercent(move))}`);
  return {
    title: 'Shock',
    subtitle: listed(shocks, shocks.length),
    ...scenarioTable(shock),
    notes: [
      'Other names move by their sensitivity to what was shocked, as estimated from history. In a real crisis names tend to move together more.',
    ],
  };
}

export function stressTables(stress: Stress): Table[] {
  const { replay, shock } = stress;
  return [worstTable(stress), ...(replay ? [replayTable(replay)] : []), ...(shock ? [shockTable(shock)] : [])];
}
