/** The first step of joining a drawing: which ends of its lines are one node. */

import type { Point } from "../place-missing.ts";
import type { Segments } from "./segments.ts";
import { placeKey, type Surface, treeOfPoints } from "./surface.ts";

export interface Drawing {
  surface: Surface;
  tolerance: number;
  sites: Point[];
  /** Each has two points or more. */
  lines: Point[][];
  /** By line. */
  lengths: number[];
  /** Pairs of sites that spans join by name. */
  links: [number, number][];
}

/** A position at which a site stands or lines end. */
export interface Spot {
  point: Point;
  /** How many lines end here. */
  ends: number;
  /** One end that touches nothing. Other spots were drawn with care, and stay where they are. */
  isLoose?: boolean;
  /** -1 until it has one. The sites are the first nodes. */
  node: number;
  /** How far away its node is. */
  offset: number;
  /** The far ends of the short lines that end here. */
  partners?: Spot[];
}

export interface Ends {
  /** By node. */
  points: Point[];
  /** The sites' come first. */
  spots: Spot[];
  /** By line. */
  tips: [Spot, Spot][];
}

/** A line that comes back to a point within this many tolerances has never left it. */
export const SHORT = 3;

/** No end moves farther than the tolerance, so a chain of near ends does not shrink to a point. */
export function gatherEnds(drawing: Drawing, segments: Segments): Ends {
  const { surface, tolerance, sites } = drawing;
  const { spots, tips } = findSpots(drawing);
  for (const spot of spots)
    spot.isLoose = spot.node < 0 && spot.ends === 1 && !isOnLine(spot.point, drawing, segments);
  const points = [...sites];
  const found = (spot: Spot): void => {
    [spot.node, spot.offset] = [points.push(spot.point) - 1, 0];
  };
  /** Of a short line, only the nearer end may go to a node, so that the line is not lost. */
  const offer = (spot: Spot, node: number): void => {
    const point = points[node] ?? spot.point;
    const offset = surface.distance(spot.point, point);
    if (offset > tolerance || offset >= spot.offset) return;
    if (spot.partners?.some((far) => surface.distance(far.point, point) <= offset)) return;
    [spot.node, spot.offset] = [node, offset];
  };
  const treeOf = (some: Spot[]) =>
    treeOfPoints(
      surface,
      some.map(({ point }) => point),
    );

  // A site at which nothing ends takes the nearest place where lines meet.
  const meetings = spots.filter(({ node, isLoose }) => node < 0 && !isLoose);
  const bare = spots.slice(0, sites.length).filter(({ ends }) => ends === 0);
  const meetingTree = treeOf(bare.length > 0 ? meetings : []);
  for (const { point, node } of bare) {
    let [nearest, least]: [Spot | undefined, number] = [undefined, tolerance];
    meetingTree.search(surface.inSpace(point), least, (item) => {
      const distance = surface.distance(point, meetings[item]?.point ?? point);
      if (distance <= least) [nearest, least] = [meetings[item], distance];
      return least;
    });
    if (nearest) offer(nearest, node);
  }
  for (const spot of meetings) if (spot.node < 0) found(spot);

  const loose = spots.filter(({ isLoose }) => isLoose);
  const nodeTree = treeOfPoints(surface, loose.length > 0 ? points : []);
  for (const spot of loose) {
    nodeTree.search(surface.inSpace(spot.point), tolerance, (node) => {
      offer(spot, node);
      return Math.min(tolerance, spot.offset);
    });
  }

  const rest = loose.filter(({ node }) => node < 0);
  const restTree = treeOf(rest);
  for (const spot of rest) {
    if (spot.node >= 0) continue;
    found(spot);
    restTree.search(surface.inSpace(spot.point), tolerance, (item) => {
      offer(rest[item] ?? spot, spot.node);
      return tolerance;
    });
  }
  return { points, spots, tips };
}

/** Away from the line's ends, where it would be an overshoot. */
function isOnLine(
  point: Point,
  { surface, tolerance, lengths }: Drawing,
  segments: Segments,
): boolean {
  let isOn = false;
  segments.search(point, surface.grain, ({ line, along }) => {
    isOn = Math.min(along, (lengths[line] ?? 0) - along) > tolerance + surface.grain;
    return isOn ? -1 : surface.grain;
  });
  return isOn;
}

function findSpots({ surface, sites, lines, lengths, tolerance }: Drawing): Omit<Ends, "points"> {
  const spots = sites.map((point, node): Spot => ({ point, ends: 0, node, offset: 0 }));
  const known = new Map([...spots].reverse().map((spot) => [placeKey(surface, spot.point), spot]));
  const endAt = (point: Point = [0, 0]): Spot => {
    const key = placeKey(surface, point);
    const spot = known.get(key) ?? { point, ends: 0, node: -1, offset: Infinity };
    if (spot.ends++ === 0 && spot.node < 0) {
      known.set(key, spot);
      spots.push(spot);
    }
    return spot;
  };
  const tips = lines.map((line, index): [Spot, Spot] => {
    const [first, last] = [endAt(line[0]), endAt(line.at(-1))];
    if (first !== last && (lengths[index] ?? 0) < SHORT * tolerance) {
      first.partners ??= [];
      last.partners ??= [];
      first.partners.push(last);
      last.partners.push(first);
    }
    return [first, last];
  });
  return { spots, tips };
}
