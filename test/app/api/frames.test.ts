import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeFrame, framePieces, frameReader } from '../../../app/api/frames.ts';

const readAll = (chunks) => [...chunks].flatMap(frameReader());

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, true, '\0', '\0NaN', '\0bytes 0 1', NaN, -Infinity, Infinity),
    fc.string({ unit: 'binary' }),
    fc.double().filter((number) => !Object.is(number, -0)),
    fc.uint8Array(),
    fc.float64Array(),
    fc.array(tie('value')),
    fc.dictionary(fc.string(), tie('value'), { noNullPrototype: true }),
  ),
}));

test('values come back the same, however the bytes are cut', () => {
  const property = fc.property(fc.array(value), fc.integer({ min: 1, max: 50 }), (values, size) => {
    const bytes = Buffer.concat(values.flatMap((one) => encodeFrame(one)));
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
      bytes.subarray(i * size, (i + 1) * size),
    );
    expect(readAll(chunks)).toEqual(values);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('no payload, and a symbol named __proto__, both survive', () => {
  expect(readAll(encodeFrame(undefined))).toEqual([undefined]);
  const [weights] = readAll(encodeFrame(JSON.parse('{"__proto__": 0.5}')));
  expect(Object.entries(weights)).toEqual([['__proto__', 0.5]]);
});

test('a large file goes in small pieces that drag no more memory with them', () => {
  const bytes = new Uint8Array(20_000_000).fill(7);
  const pieces = [...framePieces({ bytes })];
  expect(Math.max(...pieces.map((piece) => piece.buffer.byteLength))).toBe(8 << 20);
  expect(Buffer.compare(readAll(pieces)[0].bytes, bytes)).toBe(0);
});

test('deep nesting is refused', () => {
  expect(() => encodeFrame(JSON.parse('['.repeat(100) + ']'.repeat(100)))).toThrow('at most 64 deep');
});
