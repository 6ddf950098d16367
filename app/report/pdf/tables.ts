import type { Content, ContentTable, Style, TableCell } from 'pdfmake/interfaces.d.ts';
import { sumOf } from '../../portfolio/evidence/series.ts';
import { cellText, type Cell, type Table } from '../tables/table.ts';
import { HAIRLINE, INK, MUTED, SIZE } from './style.ts';
import type { Typesetter } from './typesetter.ts';

const GAP = 10;
/** A table with no more rows than this is kept on one page. */
const SHORT = 14;
/** A row with a longer text might be taller than a page, and so must be free to break. */
const LONG_TEXT = 500;

export interface TableOptions {
  /** A picture at the end of each row, under a legend. */
  bars?: { width: number; legend: Content; rows: Content[] };
  /** Leaves out the headings of the columns. */
  headless?: boolean;
  /** Rows that stand for several names, whose label runs across the columns of text. */
  summaryRows?: number;
  /** The least width of the first column, to line up with another table. */
  keyWidth?: number;
}

/** Fixed widths, because pdfmake lets a flexible column with one long word push the table off the page. */
function widthsOf(
  page: Typesetter,
  table: Table,
  room: number,
  { summaryRows = 0, keyWidth = 0 }: TableOptions,
): number[] {
  const { columns, rows, total } = table;
  const isText = (i: number) => columns[i].kind !== 'figure';
  const spanning = columns.length > 1 && isText(1) ? summaryRows : 0;
  const widths = columns.map(({ label, kind }, i) => {
    const measured = [...rows.slice(0, rows.length - (isText(i) ? spanning : 0)), ...(total ? [total] : [])];
    const content = measured.reduce((most, row) => Math.max(most, page.measure(cellText(row[i]), SIZE.table)), 0);
    const width = Math.max(content, Math.min(80, page.measure(label, SIZE.note)));
    if (kind === 'figure') return Math.max(width, 40);
    return Math.min(Math.max(width, i === 0 ? keyWidth : 0), kind === 'prose' ? 0.55 * room : 0.28 * room);
  });
  const prose = [...columns.keys()].filter((i) => columns[i].kind === 'prose');
  const flexible = prose.length > 0 ? prose : [0];
  const spare = room - GAP * (columns.length - 1) - sumOf(widths);
  const figures = [...columns.keys()].filter((i) => !isText(i));
  const easing = Math.max(0, Math.min(prose.length > 0 ? 8 : 30, spare / (figures.length + 1)));
  const stretch = 1 + (spare - easing * figures.length) / sumOf(flexible.map((i) => widths[i]));
  return widths.map((width, i) => (flexible.includes(i) ? width * stretch : isText(i) ? width : width + easing));
}

/** The rows alone, ruled lightly, under headings that repeat on every page. */
export function grid(page: Typesetter, table: Table, options: TableOptions = {}): ContentTable {
  const { columns, rows, total } = table;
  const { bars, headless = columns.length === 1, summaryRows = 0 } = options;
  const leadColumns = columns.findIndex(({ kind }) => kind === 'figure');
  const cellsOf = (row: Cell[], style: Style, spans = false): TableCell[] =>
    row.map((cell, i) => {
      const { kind } = columns[i];
      const isAside = kind === 'prose' && leadColumns > 0;
      const look: Style = { alignment: kind === 'figure' ? 'right' : 'left', color: isAside ? MUTED : INK };
      const indent: Style =
        i > 0 && kind !== 'figure' && columns[i - 1].kind === 'figure' ? { margin: [4, 0, 0, 0] } : {};
      return {
        ...page.text(cellText(cell), { ...look, ...indent, ...style }),
        colSpan: spans && i === 0 ? leadColumns : 1,
      };
    });

  const heading = cellsOf(
    columns.map(({ label }) => label),
    { fontSize: SIZE.note, color: MUTED, bold: true },
  );
  const body = [
    ...(headless ? [] : [[...heading, ...(bars ? [bars.legend] : [])]]),
    ...rows.map((row, r) => [...cellsOf(row, {}, r >= rows.length - summaryRows), ...(bars ? [bars.rows[r]] : [])]),
    ...(total ? [[...cellsOf(total, { bold: true }), ...(bars ? [''] : [])]] : []),
  ];
  const widths = [
    ...widthsOf(page, table, page.width - (bars ? bars.width + GAP : 0), options),
    ...(bars ? [bars.width] : []),
  ];
  const isStrong = (line: number) => (line === 1 && !headless) || (total !== undefined && line === body.length - 1);
  return {
    fontSize: SIZE.table,
    lineHeight: 1.05,
    table: {
      widths,
      body,
      headerRows: headless ? 0 : 1,
      dontBreakRows: rows.every((row) => row.every((cell) => cellText(cell).length < LONG_TEXT)),
    },
    layout: {
      hLineWidth: (line) => ((line === 0 && !headless) || (total && line === body.length) ? 0 : 0.5),
      hLineColor: (line) => (isStrong(line) ? MUTED : HAIRLINE),
      vLineWidth: () => 0,
      paddingLeft: (column) => (column === 0 ? 0 : GAP),
      paddingRight: () => 0,
      paddingTop: () => 3,
      paddingBottom: () => 2.5,
    },
  };
}

/** A heading, which `document.ts` keeps from the foot of a page. */
export function heading(page: Typesetter, title: string, subtitle?: string): Content[] {
  return [
    {
      ...page.text(title, { fontSize: SIZE.heading, bold: true, margin: [0, 14, 0, subtitle ? 0 : 3] }),
      headlineLevel: 2,
    },
    ...(subtitle ? [page.text(subtitle, { fontSize: SIZE.table, color: MUTED, margin: [0, 0, 0, 3] })] : []),
  ];
}

/** A table with its heading and notes, after any `lead` that must stay with it. */
export function tableBlock(page: Typesetter, table: Table, options: TableOptions = {}, lead: Content[] = []): Content {
  const rows = table.rows.length > 0 ? [grid(page, table, options)] : [];
  const stack = [
    ...lead,
    ...heading(page, table.title, table.subtitle),
    ...rows,
    ...table.notes.map((note) => page.note(note)),
  ];
  const isShort = table.rows.length <= SHORT && JSON.stringify(table).length < 8 * LONG_TEXT;
  return { stack, unbreakable: isShort };
}
