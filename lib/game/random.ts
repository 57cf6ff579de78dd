/** Spreads the bits of a 32-bit number (the finaliser of MurmurHash3). */
function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/** Seeded random numbers that are the same on every machine. Each list of whole numbers names its own stream. */
export class Random {
  private readonly key: number;
  private counter: number;

  constructor(...stream: number[]) {
    this.key = stream.reduce((key, part) => mix(mix(key ^ part) + Math.floor(part / 2 ** 32) + 1), 0x1a2e5a2e);
    this.counter = mix(this.key + 1);
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return mix(mix(this.counter) ^ this.key) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const pick = this.below(last + 1);
      [result[last], result[pick]] = [result[pick], result[last]];
    }
    return result;
  }
}
