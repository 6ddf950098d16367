/** An XML or SGML element. Its name and its attributes' names are in lower case. */
export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  text: string;
  children: Element[];
  /** The line on which it starts, from 1. */
  row: number;
  /** False if the file ends inside it. */
  closed: boolean;
}

/** The elements of a name at any depth, in document order. */
export function findAll(parent: Element, name: string): Element[] {
  return parent.children.flatMap((child) => (child.name === name ? [child] : findAll(child, name)));
}

/** The text of the first element of a name, or empty text. */
export function textOf(parent: Element, name: string): string {
  return findAll(parent, name)[0]?.text.trim() ?? '';
}
