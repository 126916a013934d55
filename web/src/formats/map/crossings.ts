/** Where lines cross with no end or site there: a junction or a bridge, which no map tells apart. */

import { type Point, wrapLongitude } from "../place-missing.ts";
import type { Drawing } from "./ends.ts";
import type { Segments } from "./segments.ts";
import { GLOBE, placeKey, type Surface, treeOfPoints } from "./surface.ts";

/** The point that two segments share, if they are not parallel. They are straight in degrees. */
function meetingOf(surface: Surface, [a, b]: [Point, Point], [c, d]: [Point, Point]): Point | null {
  const wrap = surface === GLOBE ? wrapLongitude : (x: number): number => x;
  const from = (start: Point, end: Point): Point => [wrap(end[0] - start[0]), end[1] - start[1]];
  const cross = (u: Point, v: Point): number => u[0] * v[1] - u[1] * v[0];
  const [own, other, between] = [from(a, b), from(c, d), from(a, c)];
  const turn = cross(own, other);
  if (Math.abs(turn) <= 1e-9 * Math.hypot(...own) * Math.hypot(...other)) return null;
  const [ownShare, otherShare] = [cross(between, other) / turn, cross(between, own) / turn];
  if (![ownShare, otherShare].every((share) => share >= -1e-9 && share <= 1 + 1e-9)) return null;
  return [wrap(a[0] + ownShare * own[0]), a[1] + ownShare * own[1]];
}

/** Up to `most` points at which lines of different groups cross, as far as `steps` find them. */
export function crossingsOf(
  { surface, tolerance, lines, sites }: Drawing,
  segments: Segments,
  groupOf: (line: number) => number,
  { most, steps = Infinity }: { most: number; steps?: number },
): Point[] {
  const siteTree = treeOfPoints(surface, sites);
  /** The end or the site then decides what is joined. */
  const isNearNode = (point: Point, crossing: number[]): boolean => {
    let isNear = crossing
      .flatMap((line) => [lines[line]?.[0], lines[line]?.at(-1)])
      .some((end) => end && surface.distance(end, point) <= tolerance);
    siteTree.search(surface.inSpace(point), tolerance, () => {
      isNear = true;
      return -1;
    });
    return isNear;
  };

  const found = new Map<string, Point>();
  segments.eachNearPair(groupOf, steps, (own, other, crossing) => {
    const point = meetingOf(surface, own, other);
    if (point && !isNearNode(point, crossing)) found.set(placeKey(surface, point), point);
    return found.size < most;
  });
  return [...found.values()];
}
