import { MaskSums } from "./table-game";
import { range } from "./vectors";

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b);
}

/**
 * The linear span of some coalitions, in exact arithmetic: it keeps a whole-number basis of the vectors that sum to 0
 * over each of them. The entries are minors of a 0-1 matrix, below 2^31 up to 22 members, so their sums are exact too.
 */
export class Span {
  private normals: bigint[][];
  private sums: MaskSums[] = [];

  constructor(size: number) {
    this.normals = range(size).map((i) => range(size).map((j) => (i === j ? 1n : 0n)));
    this.tabulate();
  }

  get full(): boolean {
    return this.normals.length === 0;
  }

  holds(mask: number): boolean {
    for (const sums of this.sums) if (sums.of(mask) !== 0) return false;
    return true;
  }

  /** False if the coalition was in the span already. */
  add(mask: number): boolean {
    const products = this.sums.map((sums) => BigInt(sums.of(mask)));
    const pivot = products.findIndex((product) => product !== 0n);
    if (pivot < 0) return false;
    this.normals = this.normals.flatMap((normal, at) => {
      if (at === pivot) return [];
      const mixed = normal.map((entry, i) => entry * products[pivot] - this.normals[pivot][i] * products[at]);
      const divisor = mixed.reduce(gcd, 0n);
      return [mixed.map((entry) => entry / divisor)];
    });
    this.tabulate();
    return true;
  }

  private tabulate(): void {
    this.sums = this.normals.map((normal) => new MaskSums(normal.map(Number)));
  }
}
