/** What changes the meaning of every figure, and so is said beside them and never folded away. */
import { formatCount, formatMoney, type Result } from '../../app/api/figures.ts';

export function leftOutInWords({ leftOut }: Result, currency: string | null): string | undefined {
  if (leftOut.length === 0) return undefined;
  const total = leftOut.reduce((sum, { value }) => sum + (value ?? NaN), 0);
  const worth = Number.isNaN(total) ? '' : ` worth ${formatMoney(total, currency)}`;
  return `These figures and trades leave out ${formatCount(leftOut.length, 'holding')}${worth}.`;
}
