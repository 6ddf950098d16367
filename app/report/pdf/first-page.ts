/** The page that stands alone: the proposal, what changes, the key figures and the proof. */
import type { Content, ContentTable } from 'pdfmake/interfaces.d.ts';
import { formatCount, formatDate, formatNumber, formatPercent } from '../../format.ts';
import { horizonInWords, type Headline } from '../../portfolio/evidence/headline.ts';
import { proofOf } from '../../portfolio/evidence/proof.ts';
import type { Report } from '../model.ts';
import { changesInWords, proposalInWords } from '../summary.ts';
import { allocationTable, linesOf, merged, withCash, type Line } from '../tables/allocation.ts';
import { promiseInWords } from '../tables/backtest.ts';
import { weightBars } from './charts.ts';
import { ACCENT, CAUTION, HAIRLINE, MUTED, rule, SIZE, TINT } from './style.ts';
import { grid, heading } from './tables.ts';
import type { Typesetter } from './typesetter.ts';

/** How much goes on the page. What does not is in the pages that follow. */
export interface Fit {
  names: number;
  notes: boolean;
}

function masthead(page: Typesetter, report: Report): Content[] {
  const { firm, title, date } = report;
  return [
    {
      columns: [
        { ...page.text(firm, { bold: true, color: ACCENT, fontSize: SIZE.heading }), width: page.width - 90 },
        { ...page.text(formatDate(date), { color: MUTED, alignment: 'right' }), width: 90 },
      ],
      margin: [0, -8, 0, 4],
    },
    rule(page.width, ACCENT, 1.5),
    page.text(title, { fontSize: title.length > 40 ? 18 : SIZE.title, lineHeight: 1, margin: [0, 14, 0, 5] }),
    page.text(proposalInWords(report), { color: MUTED }),
  ];
}

function keyFigures(page: Typesetter, { risk }: Report): Content[] {
  const over = `over ${horizonInWords(risk.sample)}`;
  const figures: [keyof Headline, string, string, (value: number | null) => string][] = [
    ['expectedReturn', 'Expected return', 'A year, on average', formatPercent],
    ['volatility', 'Volatility', 'A year; lower is steadier', formatPercent],
    ['skewness', 'Skewness', `Higher: fewer big losses`, formatNumber],
    ['excessKurtosis', 'Excess kurtosis', `Lower: fewer extremes`, formatNumber],
  ];
  const tiles = figures.map(([key, label, meaning, format]) => ({
    stack: [
      page.text(label, { bold: true, fontSize: SIZE.table }),
      {
        text: [
          page.text(format(risk.proposed.estimated[key]), { fontSize: 19, color: ACCENT }),
          page.text(risk.current ? `  now ${format(risk.current.estimated[key])}` : '', {
            fontSize: SIZE.table,
            color: MUTED,
          }),
        ],
        lineHeight: 1.05,
      },
      page.text(meaning, { fontSize: SIZE.note, color: MUTED }),
    ],
  }));
  const table: ContentTable = {
    table: { widths: tiles.map(() => (page.width - 3 * 10.5) / 4), body: [tiles] },
    layout: {
      hLineWidth: () => 0,
      vLineWidth: (line) => (line === 0 || line === tiles.length ? 0 : 0.5),
      vLineColor: () => HAIRLINE,
      paddingLeft: (column) => (column === 0 ? 0 : 10),
      paddingRight: () => 0,
      paddingTop: () => 1,
      paddingBottom: () => 0,
    },
    margin: [0, 4, 0, 0],
  };
  const basis = `In-sample: estimated on the prices that the portfolio was chosen from. Skewness and kurtosis are ${over}.`;
  return [...heading(page, 'Key figures', basis), table];
}

/** The largest positions by name, and the rest in a line or two. */
function proposal(page: Typesetter, report: Report, fit: Fit): Content[] {
  const lines = linesOf(report);
  const held = lines.filter(({ proposed }) => proposed !== 0);
  const largest = new Set(held.toSorted((a, b) => Math.abs(b.proposed) - Math.abs(a.proposed)).slice(0, fit.names));
  const sold = lines.filter(({ proposed }) => proposed === 0);
  const named = lines.length <= fit.names ? lines : held.filter((line) => largest.has(line));
  const group = (members: Line[], label: (count: number) => string) =>
    members.length > 0 ? [merged(label(members.length), members)] : [];
  const rest = held.filter((line) => !largest.has(line));
  const [longs, shorts] = [rest.filter(({ proposed }) => proposed > 0), rest.filter(({ proposed }) => proposed < 0)];
  const isLongOnly = held.every(({ proposed }) => proposed > 0);
  const groups = [
    ...group(longs, (count) => formatCount(count, isLongOnly ? 'smaller position' : 'smaller long position')),
    ...group(shorts, (count) => formatCount(count, 'smaller short position')),
    ...group(named === lines ? [] : sold, (count) => `${formatCount(count, 'position')} closed`),
  ];
  const rows = withCash([...named, ...groups]);
  // A group's bar would dwarf those of single names.
  const bars = weightBars(page, named, 96);
  const table = grid(page, allocationTable('', rows), {
    bars: bars && { ...bars, rows: rows.map((_, i) => bars.rows[i] ?? '') },
    summaryRows: rows.length - named.length,
  });
  return [...heading(page, 'The proposal'), page.text(changesInWords(report), { margin: [0, 0, 0, 5] }), table];
}

function proof(page: Typesetter, { result, backtest }: Report): Content {
  const { level, label, statement, caveat } = proofOf(result);
  const colour = level === 'proved' ? ACCENT : CAUTION;
  const stack = [
    page.text(label, { bold: true, color: colour, fontSize: SIZE.heading, margin: [0, 0, 0, 1] }),
    page.text(statement),
    page.text(caveat + (backtest ? ` The method was also tested out of sample. ${promiseInWords(backtest)}` : ''), {
      fontSize: SIZE.table,
      color: MUTED,
      margin: [0, 3, 0, 0],
    }),
  ];
  return {
    table: { widths: [page.width - 26], body: [[{ stack, fillColor: TINT }]] },
    layout: {
      hLineWidth: () => 0,
      vLineWidth: (line) => (line === 0 ? 2 : 0),
      vLineColor: () => colour,
      paddingLeft: () => 12,
      paddingRight: () => 12,
      paddingTop: () => 9,
      paddingBottom: () => 7,
    },
    margin: [0, 14, 0, 0],
  };
}

export function notesBlock(page: Typesetter, { notes }: Report): Content[] {
  return notes ? [...heading(page, 'Notes'), page.text(notes)] : [];
}

/** A lone short warning, such as that the data is synthetic, is worth its line here. */
function warningLine(page: Typesetter, { warnings }: Report): Content[] {
  if (warnings.length === 0) return [];
  const shown = warnings[0].length < 120 ? warnings.slice(0, 1) : [];
  const others = warnings.length - shown.length;
  const pointer = `Read this page with the ${formatCount(others, shown.length > 0 ? 'other warning' : 'warning')} under Assumptions.`;
  const text = [...shown, ...(others > 0 ? [pointer] : [])].join(' ');
  return [page.text(text, { fontSize: SIZE.table, color: CAUTION, margin: [0, 8, 0, 0] })];
}

export function firstPage(page: Typesetter, report: Report, fit: Fit): Content[] {
  return [
    ...masthead(page, report),
    ...keyFigures(page, report),
    ...proposal(page, report, fit),
    proof(page, report),
    ...warningLine(page, report),
    ...(fit.notes ? notesBlock(page, report) : []),
  ];
}
