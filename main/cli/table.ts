const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\uFF01-\uFF60]/gu;

/** Terminal cells taken: two for an East Asian character, none for a combining mark. */
const widthOf = (text: string): number => [...text.replace(/\p{M}/gu, '').replace(WIDE, '  ')].length;

/**
 * Columns under a ruled heading. The first `textColumns` are set left and the rest, being numbers, right.
 * A `null` row is a rule, as before a total.
 */
export function formatTable(heading: string[], rows: (string[] | null)[], textColumns = 1): string {
  const lines = [heading, null, ...rows].map((row) => row?.map((cell) => cell.replace(/\s/g, ' ')));
  const widths = heading.map((_, i) => lines.reduce((most, row) => Math.max(most, widthOf(row?.[i] ?? '')), 0));
  const cell = (text: string, i: number) => {
    const padding = ' '.repeat(widths[i] - widthOf(text));
    return i < textColumns ? text + padding : padding + text;
  };
  return lines
    .map((row) => widths.map((width, i) => (row ? cell(row[i] ?? '', i) : '─'.repeat(width))))
    .map((cells) => cells.join('  ').trimEnd())
    .join('\n');
}
