import type { Cover } from '../../../app/api/evidence.ts';
import { Kept } from '../../state/kept.svelte.ts';

/** The countries whose paper is Letter. */
const usesLetter = /-(?:US|CA|MX|PH|CL|CO)$/.test(navigator.language);

export const cover = new Kept<Cover>('report.cover', {
  title: '',
  firm: '',
  notes: '',
  paper: usesLetter ? 'Letter' : 'A4',
});

/** Which of the tests that have been set up go into the report. */
export const included = $state({ replay: true, shock: true, backtest: true });
