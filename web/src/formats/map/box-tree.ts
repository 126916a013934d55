/** Finds what lies near a point, among things that each fit in a box in space. */

export type Vector = [x: number, y: number, z: number];

interface Branch {
  /** The least x, y and z, then the greatest. */
  box: number[];
  /** Its items are `order[from]` up to `order[to]`. */
  from: number;
  to: number;
  halves: [Branch, Branch] | undefined;
  /** The group of all its items, where they share one. */
  group: number | undefined;
}

const LEAF_SIZE = 8;
/** Below this depth a branch is halved by count, so that no input makes the tree deep. */
const DEEPEST_SPLIT = 60;

export class BoxTree {
  private readonly order: Uint32Array;
  private readonly boxes: number[] = [];
  private readonly root: Branch;
  private groupOf: (item: number) => number = () => -1;

  /** `extentOf` gives two opposite corners of an item's box, and a margin around it. */
  constructor(size: number, extentOf: (item: number) => [Vector, Vector, number]) {
    this.order = new Uint32Array(size).map((_, item) => item);
    for (let item = 0; item < size; item++) {
      const [a, b, margin] = extentOf(item);
      for (let axis = 0; axis < 3; axis++)
        this.boxes.push(Math.min(a[axis] ?? 0, b[axis] ?? 0) - margin);
      for (let axis = 0; axis < 3; axis++)
        this.boxes.push(Math.max(a[axis] ?? 0, b[axis] ?? 0) + margin);
    }
    this.root = this.grow(0, size, 0);
  }

  /**
   * Visits each item whose box is within `radius`, but for those of the group `except`.
   * `visit` returns the radius with which to go on.
   */
  search(point: Vector, radius: number, visit: (item: number) => number, except?: number): void {
    const descend = ({ halves, from, to, group }: Branch): void => {
      if (except !== undefined && group === except) return;
      if (halves) {
        const toA = distanceTo(point, halves[0].box, 0);
        const toB = distanceTo(point, halves[1].box, 0);
        if (Math.min(toA, toB) <= radius) descend(halves[toA <= toB ? 0 : 1]);
        if (Math.max(toA, toB) <= radius) descend(halves[toA <= toB ? 1 : 0]);
        return;
      }
      for (let at = from; at < to; at++) {
        const item = this.order[at] ?? 0;
        if (distanceTo(point, this.boxes, 6 * item) > radius) continue;
        if (except === undefined || this.groupOf(item) !== except) radius = visit(item);
      }
    };
    descend(this.root);
  }

  /** Lets a search pass over whole branches of one group. */
  setGroups(groupOf: (item: number) => number): void {
    this.groupOf = groupOf;
    const mark = (branch: Branch): number | undefined => {
      const groups =
        branch.halves?.map(mark) ??
        Array.from(this.order.subarray(branch.from, branch.to), (item) => groupOf(item));
      branch.group = groups.every((group) => group === groups[0]) ? groups[0] : undefined;
      return branch.group;
    };
    mark(this.root);
  }

  private grow(from: number, to: number, depth: number): Branch {
    const { order, boxes } = this;
    const box = [NaN, NaN, NaN, NaN, NaN, NaN];
    let [widest, width, middle] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let [least, most, first, last] = [Infinity, -Infinity, Infinity, -Infinity];
      for (let at = from; at < to; at++) {
        const low = boxes[6 * (order[at] ?? 0) + axis] ?? 0;
        const high = boxes[6 * (order[at] ?? 0) + axis + 3] ?? 0;
        if (low < least) least = low;
        if (high > most) most = high;
        if (low + high < first) first = low + high;
        if (low + high > last) last = low + high;
      }
      [box[axis], box[axis + 3]] = [least, most];
      if (last - first > width) [widest, width, middle] = [axis, last - first, (first + last) / 2];
    }
    if (to - from <= LEAF_SIZE) return { box, from, to, halves: undefined, group: undefined };

    let split = from;
    for (let at = from; at < to; at++) {
      const item = order[at] ?? 0;
      if ((boxes[6 * item + widest] ?? 0) + (boxes[6 * item + widest + 3] ?? 0) >= middle) continue;
      order[at] = order[split] ?? 0;
      order[split++] = item;
    }
    if (split === from || split === to || depth > DEEPEST_SPLIT) split = (from + to) >>> 1;
    const halves: [Branch, Branch] = [
      this.grow(from, split, depth + 1),
      this.grow(split, to, depth + 1),
    ];
    return { box, from, to, halves, group: undefined };
  }
}

function distanceTo(point: Vector, boxes: number[], start: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const at = point[axis] ?? 0;
    const below = (boxes[start + axis] ?? 0) - at;
    const outside = below > 0 ? below : at - (boxes[start + axis + 3] ?? 0);
    if (outside > 0) sum += outside * outside;
  }
  return Math.sqrt(sum);
}
