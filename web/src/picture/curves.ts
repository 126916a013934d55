/** SVG paths for links and strands, in screen space. */

import { at, type Ground } from "../network/ground.ts";
import type { Strand } from "./figure.ts";
import { type Frame, type Point, screenPoint, toScreen } from "./frame.ts";

const LANE_WIDTH = 3.6;
const WIDEST_BUNDLE = 20;
const CORNER = 9;

export const pointText = ([x, y]: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;

export const laneWidth = (frame: Frame, strands: number): number =>
  Math.min(LANE_WIDTH, WIDEST_BUNDLE / strands) * frame.grain;

/** An S-curve. Sliding its handles keeps neighbouring lanes parallel where it is steep. */
function bend([x0, y0]: Point, [x1, y1]: Point, offset: number): string {
  const steepness = Math.atan2(2 * (y1 - y0), x1 - x0);
  const middle = (x0 + x1) / 2 - (offset * Math.tan(steepness / 2)) / 0.75;
  return `C${pointText([middle, y0])} ${pointText([middle, y1])} ${pointText([x1, y1])}`;
}

/** A link's straight ends on screen: one pair, or two where it leaves the map and comes back. */
export function piecesOf(ground: Ground, frame: Frame, from: number, to: number): [Point, Point][] {
  const [a, b] = [screenPoint(ground, frame, from), screenPoint(ground, frame, to)];
  const edge = ground.edgeCrossing?.(from, to);
  if (!edge) return [[a, b]];
  return [
    [a, toScreen(frame, edge.exit)],
    [toScreen(frame, edge.entry), b],
  ];
}

export const linkPath = (ground: Ground, frame: Frame, from: number, to: number): string =>
  piecesOf(ground, frame, from, to)
    .map(([a, b]) => `M${pointText(a)}${ground.isTree ? bend(a, b, 0) : `L${pointText(b)}`}`)
    .join("");

/** The point at share `t` of a link. */
export function alongLink({ isTree }: Ground, a: Point, b: Point, t: number): Point {
  const across = isTree ? 1.5 * t * (1 - t) + t * t * t : t;
  const down = isTree ? t * t * (3 - 2 * t) : t;
  return [a[0] + (b[0] - a[0]) * across, a[1] + (b[1] - a[1]) * down];
}

function treeStrand(points: Point[], offsets: number[]): string {
  const shifted = points.map(([x, y], i): Point => [x, y + (offsets[i - 1] ?? 0)]);
  const steps = offsets.map((offset, i) => bend(at(shifted, i), at(shifted, i + 1), offset));
  return `M${pointText(at(shifted, 0))}${steps.join("")}`;
}

/** Straight along each link, rounded at the nodes between, and gathered at both ends. */
function networkStrand(points: Point[], offsets: number[], corners: number[]): string {
  let path = `M${pointText(at(points, 0))}`;
  let handle = at(points, 0);
  offsets.forEach((offset, i) => {
    const [[x0, y0], [x1, y1]] = [at(points, i), at(points, i + 1)];
    const length = Math.hypot(x1 - x0, y1 - y0) || 1;
    const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
    const lane = (d: number): Point => [x0 + dx * d - dy * offset, y0 + dy * d + dx * offset];
    const inset = Math.min(at(corners, i), length / 2.5);
    path += `C${pointText(handle)} ${pointText(lane(inset * 0.4))} ${pointText(lane(inset))}`;
    path += `L${pointText(lane(length - inset))}`;
    handle = lane(length - inset * 0.4);
  });
  return `${path}Q${pointText(handle)} ${pointText(at(points, points.length - 1))}`;
}

export function strandPath(ground: Ground, frame: Frame, { path, lanes }: Strand): string {
  const points = path.map((node) => screenPoint(ground, frame, node));
  const offsets = lanes.map(({ place, of }) => place * laneWidth(frame, of));
  if (ground.isTree) return treeStrand(points, offsets);
  // A wide bundle needs a wide corner, or its inner strands would loop.
  const corners = lanes.map(
    ({ of }) => CORNER * frame.grain + (of - 1) * laneWidth(frame, of) * 0.8,
  );
  const stretches = [{ first: 0, points: points.slice(0, 1) }];
  for (let step = 0; step < lanes.length; step++) {
    piecesOf(ground, frame, at(path, step), at(path, step + 1)).forEach(([start, end], piece) => {
      if (piece) stretches.push({ first: step, points: [start] });
      stretches.at(-1)?.points.push(end);
    });
  }
  return stretches
    .map(({ first, points }) => {
      const own = (values: number[]) => values.slice(first, first + points.length - 1);
      return networkStrand(points, own(offsets), own(corners));
    })
    .join("");
}

/** The width of an arc drawn as one band, where `most` is the largest amount in the figure. */
export const bandWidth = (frame: Frame, amount: number, most: number): number =>
  frame.grain * (1.2 + Math.min(7, Math.max(most, 2) - 1) * (amount / (most || 1)) ** 0.8);
