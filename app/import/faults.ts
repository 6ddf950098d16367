import { Failure, type Place } from '../failure.ts';
import type { ReadOptions } from './model.ts';

function locate({ file, row, column }: Place): string {
  return [file, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');
}

/** A fault in a file, with its place at the head of the message. */
export function fault(place: Place, message: string): Failure {
  return new Failure('input', `${locate(place)}: ${message}`, { place });
}

export interface Choice {
  value: string;
  label: string;
}

/** A fault that the user can settle by giving one of the read options, which is also its one entry in `fields`. */
export class Question extends Failure {
  readonly option: keyof ReadOptions;
  /** Empty where the answer is free text. */
  readonly choices: Choice[];

  constructor(place: Place, message: string, option: keyof ReadOptions, choices: Choice[] = []) {
    super('input', `${locate(place)}: ${message}`, { place, fields: [option] });
    this.option = option;
    this.choices = choices;
  }
}

/** A cell's text for a message: in quotes, short, and free of control characters. */
export function quote(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{Cc}/gu, ' ')}${text.length > 40 ? '…' : ''}"`;
}

/** "A, B, C and 4 more". */
export function listed(items: readonly string[], most = 6): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : (items[0] ?? '');
}
