/** Gives circuits that share a link their lanes, ordered so that they part without crossing. */

import { at, type Ground } from "../network/ground.ts";
import type { Strand } from "./figure.ts";

/** How far the path turns at `via`: positive to the right, on screen. */
function turn({ x, y, isTree }: Ground, from: number, via: number, to: number): number {
  if (isTree) return at(y, to) - at(y, via);
  const [ax, ay] = [at(x, via) - at(x, from), at(y, via) - at(y, from)];
  const [bx, by] = [at(x, to) - at(x, via), at(y, to) - at(y, via)];
  return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

interface Passage {
  strand: Strand;
  step: number;
}

function leftToRight(ground: Ground, a: Passage, b: Passage): number {
  const [pathA, pathB] = [a.strand.path, b.strand.path];
  let [i, j] = [a.step + 1, b.step + 1];
  while (pathA[i + 1] !== undefined && pathA[i + 1] === pathB[j + 1]) [i, j] = [i + 1, j + 1];
  const turnOf = (path: number[], via: number) =>
    via + 1 < path.length ? turn(ground, at(path, via - 1), at(path, via), at(path, via + 1)) : 0;
  return turnOf(pathA, i) - turnOf(pathB, j);
}

export function assignLanes(ground: Ground, strands: Strand[]): void {
  const byArc = new Map<number, Passage[]>();
  const count = ground.ids.length;
  for (const strand of strands) {
    for (let step = 0; step + 1 < strand.path.length; step++) {
      const key = at(strand.path, step) * count + at(strand.path, step + 1);
      const passages = byArc.get(key) ?? [];
      passages.push({ strand, step });
      byArc.set(key, passages);
    }
  }
  for (const [key, passages] of byArc) {
    // Strands that come the other way take the lanes on the left.
    const oncoming = byArc.get((key % count) * count + Math.floor(key / count))?.length ?? 0;
    const of = passages.length + oncoming;
    passages.sort((a, b) => leftToRight(ground, a, b));
    passages.forEach(({ strand, step }, i) => {
      strand.lanes[step] = { place: oncoming + i - (of - 1) / 2, of };
    });
  }
}
