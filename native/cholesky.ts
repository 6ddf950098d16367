// A Cholesky factor L, stored row after row: row i has i + 1 entries, and its last holds 1/L[i][i].
import { addScaled, dot } from './vectors';

function rowAt(factor: usize, i: usize): usize {
  return factor + ((i * (i + 1)) << 2);
}

/** x = L⁻¹x. */
function forward(factor: usize, n: usize, x: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const row = rowAt(factor, i);
    store<f64>(x + (i << 3), (load<f64>(x + (i << 3)) - dot(row, x, i)) * load<f64>(row + (i << 3)));
  }
}

/**
 * Turns row n, which holds the matrix's entries up to the diagonal, into the factor's. Returns the squared pivot;
 * one under `floor` is replaced by `floor` in the factor.
 */
export function appendRow(factor: usize, n: usize, floor: f64): f64 {
  const row = rowAt(factor, n);
  forward(factor, n, row);
  const pivot = load<f64>(row + (n << 3)) - dot(row, row, n);
  store<f64>(row + (n << 3), 1 / sqrt(max(pivot, floor)));
  return pivot;
}

/** Takes variable `gone` out of a factor of n rows, by Givens rotations. `scratch` holds 2n numbers. */
export function removeRow(factor: usize, n: usize, gone: usize, scratch: usize): void {
  for (let i = gone + 1; i < n; i++) {
    const from = rowAt(factor, i);
    const to = rowAt(factor, i - 1);
    for (let at: usize = 0; at < gone << 3; at += 8) store<f64>(to + at, load<f64>(from + at));
    let carried = load<f64>(from + (gone << 3));
    for (let j = gone; j < i - 1; j++) {
      const cosine = load<f64>(scratch + (j << 4));
      const sine = load<f64>(scratch + (j << 4), 8);
      const entry = load<f64>(from + (j << 3), 8);
      store<f64>(to + (j << 3), cosine * carried + sine * entry);
      carried = cosine * entry - sine * carried;
    }
    const pivot = 1 / load<f64>(from + (i << 3));
    const inverse = 1 / sqrt(carried * carried + pivot * pivot);
    store<f64>(scratch + ((i - 1) << 4), carried * inverse);
    store<f64>(scratch + ((i - 1) << 4), pivot * inverse, 8);
    store<f64>(to + ((i - 1) << 3), inverse);
  }
}

/** x = (LLᵀ)⁻¹x. */
export function solveFactored(factor: usize, n: usize, x: usize): void {
  forward(factor, n, x);
  for (let i = n; i-- > 0;) {
    const row = rowAt(factor, i);
    const value = load<f64>(x + (i << 3)) * load<f64>(row + (i << 3));
    store<f64>(x + (i << 3), value);
    addScaled(x, row, -value, i);
  }
}
