/** What the user is working on: which data, with which parameters. The library keeps it between sessions. */
import { type Parameters, type ParameterSet, parameterSchema } from '../../app/api/figures.ts';
import type { NamedParameters, PortfolioSummary, PriceSet, Source, SourceDescription } from '../../app/api/types.ts';
import { request } from '../api/client.ts';
import { carryOver } from '../parameters/carry-over.ts';
import { salvaged } from '../parameters/sets.ts';
import { DEFAULTS, differingKeys } from '../parameters/words.ts';
import { notifyFailure, warn } from './messages.svelte.ts';
import { navigation, SCREEN_IDS } from './navigation.svelte.ts';
import { theme } from './theme.svelte.ts';

interface Data {
  source: Source;
  universe: SourceDescription;
  portfolios: PortfolioSummary[];
  priceSets: PriceSet[];
}

async function readData(source: Source): Promise<Data> {
  const [universe, portfolios, priceSets] = await Promise.all([
    request('source.describe', { source }),
    request('portfolios.list'),
    request('priceSets.list'),
  ]);
  return { source, universe, portfolios, priceSets };
}

class Workspace {
  #data = $state.raw<Data>();
  #parameters = $state.raw(DEFAULTS);
  /** Changes of data take turns, so that a slow one cannot overwrite a later one. */
  #turn: Promise<unknown> = Promise.resolve();
  parameterSets = $state.raw<NamedParameters[]>([]);
  #parameterSetId = $state<number | null>(null);

  /** The named set that the parameters started from. */
  readonly parameterSet = $derived(this.parameterSets.find(({ id }) => id === this.#parameterSetId));

  /** A new object whenever the data is read again, so that what was computed from the old can be told apart. */
  get data(): Data {
    if (!this.#data) throw new Error('The workspace is not loaded yet.');
    return this.#data;
  }

  get source(): Source {
    return this.data.source;
  }

  get universe(): SourceDescription {
    return this.data.universe;
  }

  get parameters(): Parameters {
    return this.#parameters;
  }

  async load(): Promise<void> {
    const [stored] = await Promise.all([request('workspace.get'), this.refreshParameterSets()]);
    theme.choice = stored.theme;
    navigation.go(SCREEN_IDS.find((id) => id === stored.screen) ?? 'what-if');
    this.#parameters = salvaged(stored.parameters);
    this.#parameterSetId = stored.parameterSetId;
    this.#data = await readData(stored.source);
  }

  change(changes: Partial<Parameters>): void {
    this.#parameters = { ...this.#parameters, ...changes };
    this.#writeParameters();
  }

  /** Takes a whole set in place of the parameters, and gives back a function that undoes it. */
  replace(set: ParameterSet, parameterSetId: number | null = null): () => void {
    const before = [this.#parameters, this.#parameterSetId] as const;
    const next = parameterSchema.parse(set);
    if (differingKeys(next, this.#parameters).length) this.#parameters = next;
    this.#parameterSetId = parameterSetId;
    this.#writeParameters();
    return () => void this.replace(...before);
  }

  #writeParameters(): void {
    request('workspace.update', { parameters: this.#parameters, parameterSetId: this.#parameterSetId }).catch(
      notifyFailure,
    );
  }

  /** Moves to other data, and with `set` to other parameters in the same step. */
  open(source: Source, set?: ParameterSet, parameterSetId?: number): Promise<void> {
    return this.#inTurn(async () => {
      const data = await readData(source);
      if (set) this.replace(set, parameterSetId);
      else this.#carryTo(data);
      this.#data = data;
      await request('workspace.update', { source });
    });
  }

  /** Reads the data again after an edit, a rename or a deletion. */
  refresh(): Promise<void> {
    return this.#inTurn(async () => {
      const data = await readData((await request('workspace.get')).source);
      this.#carryTo(data);
      this.#data = data;
    });
  }

  #carryTo(data: Data): void {
    const { kept, notes } = carryOver(this.#parameters, this.data, data);
    if (notes.length === 0) return;
    this.change(kept);
    warn(notes.join(' '));
  }

  async refreshParameterSets(): Promise<void> {
    this.parameterSets = await request('parameterSets.list');
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => undefined);
    return done;
  }
}

export const workspace = new Workspace();
