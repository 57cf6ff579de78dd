type Tree = (Int8Array | Int32Array | Float64Array)[];

function copyTree(from: Tree, to: Tree): void {
  for (let part = 0; part < from.length; part++) to[part].set(from[part]);
}

/**
 * The shortest empty runs that bring every truck home: an uncapacitated minimum-cost flow, by the dual network simplex.
 * Distances never change, so the spanning tree of one answer is dual feasible for the next, and a coalition next to the
 * last one takes a few pivots. All arithmetic is on whole numbers, and exact.
 */
export class EmptyRuns {
  private readonly count: number;
  /** `outward[a * count + b]` and `inward[b * count + a]` are both the distance from a to b. */
  private readonly outward: Float64Array;
  private readonly inward: Float64Array;
  /** The tree is rooted at terminal 0. */
  private readonly parent: Int32Array;
  /** 1 where a terminal's tree arc runs to its parent, -1 where it runs from it. */
  private readonly direction: Int8Array;
  /** Parents come before their children. */
  private readonly order: Int32Array;
  /** potential[b] - potential[a] is at most the distance from a to b, and equal to it on tree arcs. */
  readonly potential: Float64Array;
  /** The spare trucks in each terminal's subtree, and the number of terminals in it. */
  private readonly spare: Float64Array;
  private readonly size: Int32Array;
  private readonly cut: Uint8Array;
  private readonly inside: Int32Array;
  private readonly outside: Int32Array;
  private readonly tree: Tree;
  private readonly marked: Tree;

  /** After `patience` pivots in one solve it turns to Bland's rule, which is slow but cannot cycle. */
  constructor(
    metres: Float64Array,
    private readonly patience: number = 100 * Math.sqrt(metres.length),
  ) {
    const count = (this.count = Math.round(Math.sqrt(metres.length)));
    // A missing road is longer than any way round. Each lane can be driven back, so no truck ever takes one.
    const missing = (metres.reduce((most, way) => (way > most && way < Infinity ? way : most), 0) + 1) * count;
    this.outward = metres.map((way) => Math.min(way, missing));
    this.inward = this.outward.map((_, at) => this.outward[(at % count) * count + Math.floor(at / count)]);
    this.parent = new Int32Array(count);
    this.direction = new Int8Array(count).fill(-1);
    this.order = new Int32Array(count);
    this.potential = new Float64Array(count).fill(Infinity);
    this.spare = new Float64Array(count);
    this.size = new Int32Array(count);
    this.cut = new Uint8Array(count);
    this.inside = new Int32Array(count);
    this.outside = new Int32Array(count);
    this.growShortestPaths();
    this.tree = [this.parent, this.direction, this.order, this.potential];
    this.marked = this.tree.map((part) => part.slice());
  }

  /**
   * The empty metres, where `surplus` is the loaded trucks that arrive at each terminal less those that leave. Once they
   * are known to exceed `most`, it stops with a figure between the two.
   */
  solve(surplus: Float64Array, most: number = Infinity): number {
    const { count, order, parent, spare, size, potential } = this;
    spare.set(surplus);
    size.fill(1);
    let metres = 0;
    for (let at = count - 1; at > 0; at--) {
      const node = order[at];
      spare[parent[node]] += spare[node];
      size[parent[node]] += size[node];
      metres += spare[node] * (potential[parent[node]] - potential[node]);
    }
    for (let pivots = 0; !(metres > most); pivots++) {
      const leaving = pivots < this.patience ? this.steepestArc() : this.firstArc();
      if (leaving === 0) break;
      metres += Math.abs(spare[leaving]) * this.pivot(leaving, pivots >= this.patience);
    }
    return metres;
  }

  /** Remembers the tree. Going back to it is quicker than pivoting back. */
  mark(): void {
    copyTree(this.tree, this.marked);
  }

  rewind(): void {
    copyTree(this.marked, this.tree);
  }

  /** The empty runs of the last solve. */
  runs(): { origin: number; destination: number; trucks: number }[] {
    return Array.from(this.parent, (above, node) => {
      const [origin, destination] = this.direction[node] > 0 ? [node, above] : [above, node];
      return { origin, destination, trucks: Math.abs(this.spare[node]) };
    }).filter(({ trucks }) => trucks > 0);
  }

  /** Dijkstra's tree from terminal 0 is dual feasible. */
  private growShortestPaths(): void {
    const { count, outward, potential, parent, order, cut } = this;
    potential[0] = 0;
    for (let at = 0, next = 0; at < count; at++) {
      const node = (order[at] = next);
      cut[node] = 1;
      for (let other = 0, nearest = Infinity; other < count; other++) {
        if (cut[other]) continue;
        const way = potential[node] + outward[node * count + other];
        if (way < potential[other]) [potential[other], parent[other]] = [way, node];
        if (potential[other] < nearest) [nearest, next] = [potential[other], other];
      }
    }
    cut[0] = 0;
  }

  /** The terminal whose tree arc runs backwards the most for the size of its cut, or 0 if none does. */
  private steepestArc(): number {
    const { count, spare, size, direction } = this;
    let best = 0;
    let bestScore = 0;
    for (let node = 1; node < count; node++) {
      const flow = spare[node] * direction[node];
      if (flow >= 0) continue;
      const score = (flow * flow) / (size[node] * (count - size[node]));
      if (score > bestScore) {
        bestScore = score;
        best = node;
      }
    }
    return best;
  }

  private firstArc(): number {
    const { count, spare, parent, direction } = this;
    let best = 0;
    for (let node = 1, lowest = Infinity; node < count; node++) {
      const arc = direction[node] > 0 ? node * count + parent[node] : parent[node] * count + node;
      if (spare[node] * direction[node] < 0 && arc < lowest) [lowest, best] = [arc, node];
    }
    return best;
  }

  /**
   * Cuts off the subtree of `top`, and hangs it back on by the cheapest arc that runs the way its trucks must go. Returns
   * the metres that this adds for each of them.
   */
  private pivot(top: number, bland: boolean): number {
    const { count, order, parent, potential, cut, inside, outside } = this;
    let insiders = 0;
    let outsiders = 1;
    for (let at = 1; at < count; at++) {
      const node = order[at];
      if ((cut[node] = node === top ? 1 : cut[parent[node]])) inside[insiders++] = node;
      else outside[outsiders++] = node;
    }

    const sending = this.spare[top] > 0 ? 1 : -1;
    // The outer loop takes the smaller side, so that the inner one reads along a row of distances.
    const fromInside = insiders <= outsiders;
    const few = fromInside ? inside : outside;
    const many = fromInside ? outside : inside;
    const fewCount = fromInside ? insiders : outsiders;
    const manyCount = count - fewCount;
    const sign = fromInside ? sending : -sending;
    const metres = sign > 0 ? this.outward : this.inward;
    let least = Infinity;
    let near = 0;
    let far = 0;
    for (let i = 0; i < fewCount; i++) {
      const a = few[i];
      const row = a * count;
      const own = sign * potential[a];
      for (let j = 0; j < manyCount; j++) {
        const b = many[j];
        const reduced = metres[row + b] + own - sign * potential[b];
        if (reduced > least) continue;
        if (
          reduced < least ||
          (bland && (sign > 0 ? row + b < near * count + far : b * count + a < far * count + near))
        ) {
          least = reduced;
          near = a;
          far = b;
        }
      }
    }
    for (let i = 0; i < insiders; i++) potential[inside[i]] -= sending * least;
    this.rehang(top, fromInside ? near : far, fromInside ? far : near, sending, insiders);
    return least;
  }

  /** Makes `entry` the root of the subtree that `top` headed, and a child of `anchor`. */
  private rehang(top: number, entry: number, anchor: number, sending: number, insiders: number): void {
    const { order, parent, direction, spare, size, cut, inside, outside } = this;
    const moved = spare[top];
    for (let node = parent[top]; node !== 0; node = parent[node]) {
      spare[node] -= moved;
      size[node] -= insiders;
    }
    for (let node = anchor; node !== 0; node = parent[node]) {
      spare[node] += moved;
      size[node] += insiders;
    }

    let at = this.count - insiders;
    for (let i = 1; i < at; i++) order[i] = outside[i];
    let above = anchor;
    let way = sending;
    let spareBelow = 0;
    let sizeBelow = 0;
    for (let node = entry; above !== top;) {
      const oldParent = parent[node];
      const oldWay = direction[node];
      const oldSpare = spare[node];
      const oldSize = size[node];
      parent[node] = above;
      direction[node] = way;
      spare[node] = moved - spareBelow;
      size[node] = insiders - sizeBelow;
      order[at++] = node;
      cut[node] = 0;
      above = node;
      node = oldParent;
      way = -oldWay;
      spareBelow = oldSpare;
      sizeBelow = oldSize;
    }
    for (let i = 0; i < insiders; i++) if (cut[inside[i]]) order[at++] = inside[i];
  }
}
