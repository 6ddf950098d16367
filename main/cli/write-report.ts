import type { Command } from 'commander';
import { Failure } from '../../app/failure.ts';
import type { Result } from '../../app/portfolio/result.ts';
import type { Job } from '../../app/portfolio/tasks.ts';

export interface ReportOptions {
  report?: string;
}

export function addReportOptions(command: Command): Command {
  return command.option('--report <file>', 'write a report: .pdf, .xlsx, .csv or .json');
}

/** Refuses bad report options before any solving. The caller checks that the path can be written. */
export function checkReportOptions(options: ReportOptions): void {
  if (options.report) throw new Failure('internal', 'This build cannot write reports yet.');
}

export const writeReport: (options: ReportOptions, run: Job & { result: Result }) => Promise<void> = () =>
  Promise.resolve();
