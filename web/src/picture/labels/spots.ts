/**
 * Where a name may stand. Beside its node, it must be clearly nearer to that node than to any
 * other. Failing that it stands apart from all nodes, at the end of a leader line.
 */

import type { Frame, Point } from "../frame.ts";
import {
  type Box,
  between,
  type Disc,
  distance,
  gapTo,
  intersect,
  middleOf,
  nearestIn,
  overlap,
  pierces,
  type Segment,
} from "./geometry.ts";
import type { Ink } from "./ink.ts";

export interface Spot extends Box {
  /** From the node's edge to the name's. */
  leader?: Segment;
}

export interface Obstacle extends Disc {
  hasRole: boolean;
}

/** What is in the picture already. */
export interface Surroundings {
  frame: Frame;
  ink: Ink;
  nodes: Obstacle[];
  taken: Spot[];
}

export interface Wish {
  node: Obstacle;
  width: number;
  height: number;
}

/** By how much another node must be further from a name than its own. */
const MARGIN = 3.5;
/** The room between a name on a leader and any node. */
const CLEARANCE = 7;
const LEADER_STEP = 11;
/** No node further than this from a name bears on it. */
const INFLUENCE = 48;

// biome-ignore format: a compass, in order of preference
const SIDES: Point[] = [
  [1, 0], [0, -1], [0, 1], [-1, 0], [0.75, -0.75], [0.75, 0.75], [-0.75, -0.75], [-0.75, 0.75],
];
const BEARINGS = Array.from({ length: 24 }, (_, i): Point => {
  const round = (value: number) => Math.round(value * 1000) / 1000;
  return [round(Math.cos((i * Math.PI) / 12)), round(Math.sin((i * Math.PI) / 12))];
});

/** The box whose nearest side or corner is `reach` from the node's centre. */
function boxTowards({ node, width, height }: Wish, towards: Point, reach: number): Box {
  const dx = towards[0];
  const dy = towards[1];
  const x = node.centre[0] + dx * reach + ((Math.sign(dx) - 1) * width) / 2;
  const y = node.centre[1] + dy * reach + ((Math.sign(dy) - 1) * height) / 2;
  return { x, y, width, height };
}

/** What can touch a name that stands at most `reach` from its node. */
function within(around: Surroundings, { node, width, height }: Wish, reach: number): Surroundings {
  const across = reach + width + INFLUENCE;
  const down = reach + height + INFLUENCE;
  const [x, y] = node.centre;
  const region = { x: x - across, y: y - down, width: 2 * across, height: 2 * down };
  const nodes: Obstacle[] = [];
  for (const one of around.nodes) {
    const isNear = Math.abs(one.centre[0] - x) <= across && Math.abs(one.centre[1] - y) <= down;
    if (isNear && one !== node) nodes.push(one);
  }
  const taken = around.taken.filter((spot) => spot.leader || overlap(spot, region));
  return { frame: around.frame, ink: around.ink, nodes, taken };
}

/** Inside the picture, and clear of the other labels and their leaders. */
export function isFree({ frame, taken }: Surroundings, box: Box): boolean {
  const { x, y, width, height } = box;
  if (x < 1 || y < 1 || x + width > frame.width - 1 || y + height > frame.height - 1) return false;
  return !taken.some(
    (spot) => overlap(spot, box, 0.5) || (spot.leader && pierces(spot.leader, box)),
  );
}

/** `gap` is from the node's centre. Costs above `limit` are refused. */
export function spotBeside(all: Surroundings, wish: Wish, gap: number, limit = Infinity) {
  const around = within(all, wish, gap + 5);
  const { centre, radius } = wish.node;
  let best: Spot | undefined;
  let least = limit;
  for (const extra of [0, 5]) {
    SIDES.forEach((side, preference) => {
      let cost = preference + 4 * extra;
      if (cost >= least) return;
      const box = boxTowards(wish, side, gap + extra);
      const own = gapTo(box, centre);
      const middle = middleOf(box);
      const fromMiddle = distance(middle, centre) + 1;
      for (const other of around.nodes) {
        // Both centre to centre and edge to edge.
        const lead = gapTo(box, other.centre) - own - Math.max(0, other.radius - radius);
        // The eye also goes by the middle of a word.
        if (lead < MARGIN || distance(middle, other.centre) < fromMiddle) return;
        // A router or a source draws the eye from further off.
        cost +=
          other.radius > radius && other.hasRole
            ? 12 * Math.max(0, 22 - lead)
            : 6 * Math.max(0, 12 - lead);
        if (cost >= least) return;
      }
      if (!isFree(around, box)) return;
      cost += around.ink.under(box);
      if (cost < least) [best, least] = [box, cost];
    });
  }
  return best;
}

/** Right of a tree's leaf, where standing on its row says whose name it is. */
export function spotInRow(all: Surroundings, wish: Wish): Spot | undefined {
  const { centre, radius } = wish.node;
  const box = boxTowards(wish, [1, 0], radius + 2);
  const around = within(all, wish, radius + 2);
  const isOwn = around.nodes.every((other) => {
    const [x, y] = other.centre;
    const isLeftOfIt = x < box.x && Math.abs(y - centre[1]) >= wish.height;
    const least = isLeftOfIt ? radius + 2.5 : Math.max(radius + 2, other.radius + 3) + MARGIN;
    return gapTo(box, other.centre) > Math.max(least, other.radius);
  });
  return isOwn && isFree(around, box) ? box : undefined;
}

/** A direction that a leader may take, with the nodes that it would pass over. */
interface Ray {
  bearing: Point;
  crossings: { along: number; cost: number }[];
}

function rayOf(nodes: Obstacle[], own: Disc, bearing: Point, must: boolean): Ray {
  const crossings: Ray["crossings"] = [];
  for (const other of nodes) {
    const dx = other.centre[0] - own.centre[0];
    const dy = other.centre[1] - own.centre[1];
    if (Math.abs(dx * bearing[1] - dy * bearing[0]) >= other.radius + 1) continue;
    const along = dx * bearing[0] + dy * bearing[1];
    const isBeneath = dx * dx + dy * dy < own.radius ** 2 && other.radius <= own.radius;
    if (isBeneath || along + other.radius + 1 < own.radius) continue;
    crossings.push({ along, cost: other.hasRole ? (must ? 400 : Infinity) : 90 });
  }
  return { bearing, crossings };
}

/** The cost of standing near nodes; it stops counting at `limit`. */
function crowdingOf(nodes: Obstacle[], box: Box, must: boolean, limit: number): number {
  let cost = 0;
  for (const { centre, radius, hasRole } of nodes) {
    if (gapTo(box, centre) >= radius * (hasRole ? 1.6 : 1) + CLEARANCE) continue;
    cost += must && !hasRole ? 150 : Infinity;
    if (cost >= limit) break;
  }
  return cost;
}

function tanglingOf(taken: Spot[], leader: Segment): number {
  let cost = 0;
  for (const spot of taken) {
    if (pierces(leader, spot)) return Infinity;
    if (spot.leader && intersect(leader, spot.leader)) cost += 150;
    // Its end would seem to point at that name too.
    if (gapTo(spot, leader[1]) < CLEARANCE) cost += 80;
  }
  return cost;
}

export interface Leeway {
  longest: number;
  /** The name may even cover plain nodes, and its leader pass over those with a role. */
  must?: boolean;
  /** Costs above this are refused. */
  limit?: number;
}

export function spotOnLeader(all: Surroundings, wish: Wish, leeway: Leeway): Spot | undefined {
  const { longest, must = false, limit = Infinity } = leeway;
  const { centre, radius } = wish.node;
  const around = within(all, wish, radius + longest);
  const rays = BEARINGS.map((bearing) => rayOf(around.nodes, wish.node, bearing, must));
  let best: Spot | undefined;
  let least = limit;
  for (let length = LEADER_STEP; length <= longest && 3 * length < least; length += LEADER_STEP) {
    const reach = radius + length;
    for (const { bearing, crossings } of rays) {
      let cost = 3 * length;
      for (const crossing of crossings) if (crossing.along < reach) cost += crossing.cost;
      if (cost >= least) continue;
      const box = boxTowards(wish, bearing, reach);
      cost += crowdingOf(around.nodes, box, must, least - cost);
      if (cost >= least || !isFree(around, box)) continue;
      const end = nearestIn(box, centre);
      const leader: Segment = [between([centre, end], radius / reach), end];
      cost += tanglingOf(around.taken, leader);
      if (cost < least) cost += (around.ink.under(box) + around.ink.along(leader)) / 2;
      if (cost < least) [best, least] = [{ ...box, leader }, cost];
    }
  }
  return best;
}
