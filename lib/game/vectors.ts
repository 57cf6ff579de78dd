/** 0, 1, ..., count - 1. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function total(values: Iterable<number>): number {
  let result = 0;
  for (const value of values) result += value;
  return result;
}

export function totalOver(members: readonly number[], values: ArrayLike<number>): number {
  let result = 0;
  for (const member of members) result += values[member];
  return result;
}

/** Splits `amount` in proportion to `sizes`. */
export function inProportion(amount: number, sizes: readonly number[]): number[] {
  const whole = total(sizes);
  return sizes.map((size) => amount * (size / whole));
}
