/** The portfolio in use, as it is being edited: its undo history, and saving it a moment after each change. */
import type { Portfolio } from '../../../app/api/types.ts';
import { request } from '../../api/client.ts';
import { notifyFailure } from '../../state/messages.svelte.ts';
import { workspace } from '../../state/workspace.svelte.ts';
import { Market } from './market.ts';
import { type Book, holdingsOf } from './rows.ts';

const UNDO_STEPS = 200;
const REST_MS = 300;

export class Editor {
  readonly id: number;
  readonly market: Market;
  book: Book;
  status = $state<'saved' | 'saving' | 'failed'>('saved');
  past = $state.raw<Book[]>([]);
  future = $state.raw<Book[]>([]);
  #timer: ReturnType<typeof setTimeout> | undefined;
  #saving: Promise<void> = Promise.resolve();

  constructor(portfolio: Portfolio, market: Market) {
    this.id = portfolio.id;
    this.market = market;
    this.book = $state.raw(market.bookOf(portfolio));
  }

  /** Throws a `Failure`, and changes nothing, if a symbol would be there twice. */
  change(changes: Partial<Book>): void {
    const rows = this.market.admit(changes.rows ?? this.book.rows, this.book.rows);
    this.past = [...this.past.slice(1 - UNDO_STEPS), this.book];
    this.future = [];
    this.#show({ ...this.book, ...changes, rows });
  }

  undo(): void {
    const book = this.past.at(-1);
    if (!book) return;
    [this.past, this.future] = [this.past.slice(0, -1), [this.book, ...this.future]];
    this.#show(book);
  }

  redo(): void {
    const [book, ...rest] = this.future;
    if (!book) return;
    [this.past, this.future] = [[...this.past, this.book], rest];
    this.#show(book);
  }

  #show(book: Book): void {
    this.book = book;
    this.status = 'saving';
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.flush(), REST_MS);
  }

  /** Saves what is waiting. Resolves, without ever rejecting, once all that was edited so far has been tried. */
  flush(): Promise<void> {
    if (this.#timer === undefined && this.status !== 'failed') return this.#saving;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { book } = this;
    return (this.#saving = this.#saving
      .then(() => this.#save(book))
      .catch((error: unknown) => {
        this.status = 'failed';
        notifyFailure(error);
      }));
  }

  async #save(book: Book): Promise<void> {
    const summary = workspace.data.portfolios.find(({ id }) => id === this.id);
    if (!summary) return;
    const locks = book.rows.filter(({ locked }) => locked).map(({ symbol }) => symbol);
    await request('portfolios.save', { id: this.id, name: summary.name, holdings: holdingsOf(book), locks });
    const { groups, spell } = this.market;
    const rows = book.rows.flatMap(({ symbol, name, group }) => {
      const known = groups.get(spell(symbol));
      return (known?.group ?? null) === group
        ? []
        : [{ symbol: known?.symbol ?? spell(symbol), name: known?.name ?? name, group }];
    });
    if (rows.length > 0) await request('groups.save', { rows });
    for (const row of rows) groups.set(spell(row.symbol), row);
    await workspace.refresh();
    if (book === this.book) this.status = 'saved';
  }
}

let lastOpened: Editor | undefined;

addEventListener('beforeunload', (event) => {
  if (lastOpened?.status === 'failed') event.preventDefault();
});

/** Opens a portfolio beside the prices in use, once the edits to the one before are saved. Unsaved edits stay open. */
export async function openEditor(id: number): Promise<Editor> {
  await lastOpened?.flush();
  if (lastOpened?.id === id && lastOpened.status === 'failed') return lastOpened;
  const [portfolio, market] = await Promise.all([
    request('portfolios.get', { id }),
    request('holdings.market', { source: workspace.source }),
  ]);
  return (lastOpened = new Editor(portfolio, new Market(market)));
}
