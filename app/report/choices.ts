/** What a user may choose about a report. It imports nothing, so that the command line can start without delay. */

export const REPORT_FORMATS = ['pdf', 'xlsx', 'csv', 'json'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const PAPERS = ['A4', 'Letter'] as const;

export const DEFAULT_TITLE = 'Portfolio proposal';

/** In characters. */
export const LONGEST = { title: 150, firm: 150, notes: 5000 };

export const MOST_SHOCKS = 100;

export interface Cover {
  title: string;
  firm: string;
  notes: string;
  paper: (typeof PAPERS)[number];
}
