/** Which nodes are connected so far: disjoint sets. */
export class Pieces {
  private readonly parents: Int32Array;
  count: number;

  constructor(count: number) {
    this.count = count;
    this.parents = new Int32Array(count).map((_, node) => node);
  }

  of(node: number): number {
    const { parents } = this;
    while (parents[node] !== node) node = parents[node] = parents[parents[node] ?? 0] ?? 0;
    return node;
  }

  /** False if they were connected already. */
  join(a: number, b: number): boolean {
    const [first, second] = [this.of(a), this.of(b)];
    if (first === second) return false;
    this.parents[second] = first;
    this.count--;
    return true;
  }
}
