/** The portfolio in use, as it is being edited: its undo history, and saving it a moment after each change. */
import { respeller } from '../../../app/api/import-shared.ts';
import type { GroupRow, Portfolio, ValueOf } from '../../../app/api/types.ts';
import { request } from '../../api/client.ts';
import { notifyFailure } from '../../state/messages.svelte.ts';
import { workspace } from '../../state/workspace.svelte.ts';
import { type Book, checkRows, holdingsOf, isWeighted, type Row, rowOf } from './rows.ts';

const UNDO_STEPS = 200;
const REST_MS = 300;

/** The prices in use, as far as the grid needs them. */
export class Market {
  readonly spell: (symbol: string) => string;
  readonly groups: Map<string, GroupRow>;
  readonly #closes: Map<string, number | null>;

  constructor({ symbols, closes, pairs, groups }: ValueOf<'holdings.market'>) {
    const respell = respeller(symbols, pairs);
    const spelled = new Map<string, string>();
    this.spell = (symbol) => spelled.get(symbol) ?? (spelled.set(symbol, respell(symbol)).get(symbol) as string);
    this.#closes = new Map(symbols.map((symbol, i) => [symbol, closes[i]]));
    this.groups = new Map(groups.map((row) => [this.spell(row.symbol), row]));
  }

  hasHistory = ({ symbol }: Row): boolean => this.#closes.has(this.spell(symbol));
  lastClose = ({ symbol, kind }: Row): number | null =>
    kind === 'security' ? (this.#closes.get(this.spell(symbol)) ?? null) : null;

  /** The row's own value, or else its quantity at the last close. */
  value = (row: Row): number | null => {
    const price = row.price ?? this.lastClose(row);
    return row.value ?? (row.quantity === null || price === null ? null : row.quantity * price);
  };

  /** A row with the name and sector that the library knows for its symbol, where it has none of its own. */
  described(row: Row): Row {
    const known = this.groups.get(this.spell(row.symbol));
    return { ...row, name: row.name ?? known?.name ?? null, group: row.group ?? known?.group ?? null };
  }
}

export class Editor {
  readonly id: number;
  readonly market: Market;
  book: Book;
  status = $state<'saved' | 'saving' | 'failed'>('saved');
  past = $state.raw<Book[]>([]);
  future = $state.raw<Book[]>([]);
  #timer: ReturnType<typeof setTimeout> | undefined;
  #saving: Promise<void> = Promise.resolve();

  constructor({ id, holdings, locks }: Portfolio, market: Market) {
    const { positions, ...rest } = holdings;
    const locked = new Set(locks);
    const rows = positions.map((position) => market.described(rowOf(position, null, locked.has(position.symbol))));
    this.id = id;
    this.market = market;
    this.book = $state.raw({ ...rest, rows, weighted: isWeighted(holdings) });
  }

  /** Throws a `Failure`, and changes nothing, if a symbol would be there twice. */
  change(changes: Partial<Book>): void {
    const { rows = this.book.rows } = changes;
    const known = new Map(this.book.rows.map(({ id, symbol }) => [id, symbol]));
    const isNew = ({ id, symbol }: Row) => known.get(id) !== symbol;
    const named = rows.some(isNew);
    if (named) checkRows(rows);
    this.past = [...this.past.slice(1 - UNDO_STEPS), this.book];
    this.future = [];
    this.#show({
      ...this.book,
      ...changes,
      rows: named ? rows.map((row) => (isNew(row) ? this.market.described(row) : row)) : rows,
    });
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

/** Opens a portfolio beside the prices in use, once the edits to the one before are saved. */
export async function openEditor(id: number): Promise<Editor> {
  await lastOpened?.flush();
  const [portfolio, market] = await Promise.all([
    request('portfolios.get', { id }),
    request('holdings.market', { source: workspace.source }),
  ]);
  return (lastOpened = new Editor(portfolio, new Market(market)));
}
