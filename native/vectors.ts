export function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** sum + a·b in both lanes. */
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Σ a[i]·b[i]. */
export function dot(a: usize, b: usize, n: usize): f64 {
  const end = n << 3;
  let even = f64x2.splat(0);
  let odd = even;
  let at: usize = 0;
  for (; at + 32 <= end; at += 32) {
    even = plusProduct(even, v128.load(a + at), v128.load(b + at));
    odd = plusProduct(odd, v128.load(a + at, 16), v128.load(b + at, 16));
  }
  let sum = total(f64x2.add(even, odd));
  for (; at < end; at += 8) sum += load<f64>(a + at) * load<f64>(b + at);
  return sum;
}

/** out += factor·x. */
export function addScaled(out: usize, x: usize, factor: f64, n: usize): void {
  const end = n << 3;
  const factors = f64x2.splat(factor);
  let at: usize = 0;
  for (; at + 16 <= end; at += 16) v128.store(out + at, plusProduct(v128.load(out + at), factors, v128.load(x + at)));
  if (at < end) store<f64>(out + at, load<f64>(out + at) + factor * load<f64>(x + at));
}

/** out[i] = a[i]·b[i]. */
export function multiply(out: usize, a: usize, b: usize, n: usize): void {
  const end = n << 3;
  let at: usize = 0;
  for (; at + 16 <= end; at += 16) v128.store(out + at, f64x2.mul(v128.load(a + at), v128.load(b + at)));
  if (at < end) store<f64>(out + at, load<f64>(a + at) * load<f64>(b + at));
}

/** Subtracts the mean from x and returns it. Summing offsets from x[0] leaves a constant series exactly zero. */
export function centre(x: usize, n: usize): f64 {
  const end = n << 3;
  const first = load<f64>(x);
  const firsts = f64x2.splat(first);
  let sums = f64x2.splat(0);
  let at: usize = 0;
  for (; at + 16 <= end; at += 16) sums = f64x2.add(sums, f64x2.sub(v128.load(x + at), firsts));
  const mean = first + (total(sums) + (at < end ? load<f64>(x + at) - first : 0)) / <f64>n;
  const means = f64x2.splat(mean);
  for (at = 0; at + 16 <= end; at += 16) v128.store(x + at, f64x2.sub(v128.load(x + at), means));
  if (at < end) store<f64>(x + at, load<f64>(x + at) - mean);
  return mean;
}
