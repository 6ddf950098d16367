import { Parser } from 'htmlparser2';
import { fault } from '../faults.ts';
import type { Text } from './decode.ts';
import type { Element } from './element.ts';

const MAX_DEPTH = 200;
const MAX_ELEMENTS = 3_000_000;

/**
 * The tree of an XML file, or of OFX's SGML, in which a tag that holds a value need not be closed.
 * Declared entities are never expanded.
 */
export function parseMarkup(file: string, text: Text): Element {
  const root: Element = { name: '', attributes: {}, text: '', children: [], row: 1, closed: true };
  const open = [root];
  let row = 1;
  let count = 0;
  let ended = false;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (open.length > MAX_DEPTH) throw fault({ file, row }, `tags are nested more than ${MAX_DEPTH} deep.`);
        if (++count > MAX_ELEMENTS) throw fault({ file, row }, 'too many tags. Export positions without the trades.');
        const element = { name, attributes, text: '', children: [], row, closed: false };
        (open.findLast((parent) => parent.text === '') ?? root).children.push(element);
        open.push(element);
      },
      ontext(piece) {
        row += piece.split('\n').length - 1;
        const element = open[open.length - 1];
        if (element !== root && element.children.length === 0) element.text += element.text ? piece : piece.trimStart();
      },
      onclosetag() {
        (open.pop() as Element).closed = !ended;
      },
    },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  for (const chunk of text.chunks()) parser.write(chunk);
  ended = true;
  parser.end();
  return root;
}
