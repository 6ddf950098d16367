// Passes over a portfolio's centred returns z, of even length, for p(z) = a·z² − b·z³ + c·z⁴.
import { plusProduct, total } from './vectors';

/** out = [Σz², Σz³, Σz⁴]. */
export function powerSums(out: usize, z: usize, n: usize): void {
  let second = f64x2.splat(0);
  let third = second;
  let fourth = second;
  for (let at: usize = 0; at < n << 3; at += 16) {
    const x = v128.load(z + at);
    const square = f64x2.mul(x, x);
    second = f64x2.add(second, square);
    third = plusProduct(third, square, x);
    fourth = plusProduct(fourth, square, square);
  }
  store<f64>(out, total(second));
  store<f64>(out, total(third), 8);
  store<f64>(out, total(fourth), 16);
}

/**
 * Σ e²/(4·(spare + 2c·(z − flattest)²)), where e = p′(z) − (offsets + curvatures·z) is the error of a linear guess
 * at the slope: what a tangent to Σp loses by using the guess. See NewtonModel.loss.
 */
export function slopeLoss(
  z: usize,
  offsets: usize,
  curvatures: usize,
  n: usize,
  a: f64,
  b: f64,
  c: f64,
  spare: f64,
  flattest: f64,
): f64 {
  const linear = f64x2.splat(2 * a);
  const quadratic = f64x2.splat(-3 * b);
  const cubic = f64x2.splat(4 * c);
  const growth = f64x2.splat(2 * c);
  const spares = f64x2.splat(spare);
  const flattests = f64x2.splat(flattest);
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < n << 3; at += 16) {
    const x = v128.load(z + at);
    const rate = f64x2.sub(plusProduct(linear, x, plusProduct(quadratic, x, cubic)), v128.load(curvatures + at));
    const error = f64x2.sub(f64x2.mul(rate, x), v128.load(offsets + at));
    const away = f64x2.sub(x, flattests);
    sum = f64x2.add(sum, f64x2.div(f64x2.mul(error, error), plusProduct(spares, growth, f64x2.mul(away, away))));
  }
  return total(sum) / 4;
}
