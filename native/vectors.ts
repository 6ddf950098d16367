/** Σ a[i]·b[i]. */
export function dot(a: usize, b: usize, n: i32): f64 {
  let sum = 0.0;
  for (let i: usize = 0; i < (<usize>n) << 3; i += 8) sum += load<f64>(a + i) * load<f64>(b + i);
  return sum;
}
