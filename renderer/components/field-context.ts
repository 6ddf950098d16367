import { getContext, setContext } from 'svelte';

/** How a `Field` ties its label, hint and error to the control inside it. */
export interface FieldLink {
  readonly attributes: { id: string; 'aria-describedby': string; 'aria-invalid': boolean };
  /** Shows what is wrong with the text being typed, or clears it. */
  complain(message: string | undefined): void;
}

const KEY = Symbol('field');

export const provideField = (link: FieldLink) => setContext(KEY, link);
export const enclosingField = () => getContext<FieldLink | undefined>(KEY);
