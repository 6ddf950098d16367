// Matrices are column-major with an even number of rows. `picks` is a list of i32 column numbers.
import { addScaled, plusProduct, total } from './vectors';

function column(matrix: usize, bytes: usize, picks: usize, at: usize): usize {
  return matrix + bytes * <usize>load<i32>(picks + (at << 2));
}

/** out += Σ factors[j]·column(picks[j]). */
export function combine(out: usize, matrix: usize, rows: usize, picks: usize, factors: usize, count: usize): void {
  const bytes = rows << 3;
  let j: usize = 0;
  for (; j + 4 <= count; j += 4) {
    const a = column(matrix, bytes, picks, j);
    const b = column(matrix, bytes, picks, j + 1);
    const c = column(matrix, bytes, picks, j + 2);
    const d = column(matrix, bytes, picks, j + 3);
    const fa = v128.load64_splat(factors + (j << 3));
    const fb = v128.load64_splat(factors + (j << 3), 8);
    const fc = v128.load64_splat(factors + (j << 3), 16);
    const fd = v128.load64_splat(factors + (j << 3), 24);
    for (let at: usize = 0; at < bytes; at += 16) {
      const left = plusProduct(f64x2.mul(fa, v128.load(a + at)), fb, v128.load(b + at));
      const right = plusProduct(f64x2.mul(fc, v128.load(c + at)), fd, v128.load(d + at));
      v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.add(left, right)));
    }
  }
  for (; j < count; j++) addScaled(out, column(matrix, bytes, picks, j), load<f64>(factors + (j << 3)), rows);
}

/** out[j] = column(j)·x for every j under `count`. */
export function dotColumns(out: usize, matrix: usize, rows: usize, count: usize, x: usize): void {
  const bytes = rows << 3;
  for (let j: usize = 0; j < count; j += 4) {
    const a = matrix + bytes * j;
    const b = matrix + bytes * min(j + 1, count - 1);
    const c = matrix + bytes * min(j + 2, count - 1);
    const d = matrix + bytes * min(j + 3, count - 1);
    let sa = f64x2.splat(0);
    let sb = sa;
    let sc = sa;
    let sd = sa;
    for (let at: usize = 0; at < bytes; at += 16) {
      const xs = v128.load(x + at);
      sa = plusProduct(sa, xs, v128.load(a + at));
      sb = plusProduct(sb, xs, v128.load(b + at));
      sc = plusProduct(sc, xs, v128.load(c + at));
      sd = plusProduct(sd, xs, v128.load(d + at));
    }
    const to = out + (j << 3);
    store<f64>(to, total(sa));
    if (j + 1 < count) store<f64>(to, total(sb), 8);
    if (j + 2 < count) store<f64>(to, total(sc), 16);
    if (j + 3 < count) store<f64>(to, total(sd), 24);
  }
}

/** out[q·stride + j] = column(picks[j])·(column q of `four`), for the four columns of `four` in one pass. */
export function crossProducts(
  out: usize,
  stride: usize,
  matrix: usize,
  rows: usize,
  picks: usize,
  count: usize,
  four: usize,
): void {
  const bytes = rows << 3;
  const step = stride << 3;
  const second = four + bytes;
  const third = second + bytes;
  const fourth = third + bytes;
  for (let j: usize = 0; j < count; j += 2) {
    const next = min(j + 1, count - 1);
    const a = column(matrix, bytes, picks, j);
    const b = column(matrix, bytes, picks, next);
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    for (let at: usize = 0; at < bytes; at += 16) {
      const xa = v128.load(a + at);
      const xb = v128.load(b + at);
      let y = v128.load(four + at);
      a0 = plusProduct(a0, xa, y);
      b0 = plusProduct(b0, xb, y);
      y = v128.load(second + at);
      a1 = plusProduct(a1, xa, y);
      b1 = plusProduct(b1, xb, y);
      y = v128.load(third + at);
      a2 = plusProduct(a2, xa, y);
      b2 = plusProduct(b2, xb, y);
      y = v128.load(fourth + at);
      a3 = plusProduct(a3, xa, y);
      b3 = plusProduct(b3, xb, y);
    }
    storeFour(out + (j << 3), step, a0, a1, a2, a3);
    storeFour(out + (next << 3), step, b0, b1, b2, b3);
  }
}

function storeFour(out: usize, step: usize, s0: v128, s1: v128, s2: v128, s3: v128): void {
  store<f64>(out, total(s0));
  store<f64>(out + step, total(s1));
  store<f64>(out + 2 * step, total(s2));
  store<f64>(out + 3 * step, total(s3));
}

/** matrix −= factor·x·xᵀ for a square matrix of any size n. x must lie outside it. */
export function subtractOuter(matrix: usize, x: usize, factor: f64, n: usize): void {
  for (let j: usize = 0; j < n; j++) addScaled(matrix + ((j * n) << 3), x, -factor * load<f64>(x + (j << 3)), n);
}
