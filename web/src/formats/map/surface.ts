/** What a map is drawn on: the globe, in km, or a plane, in the map's own unit. */

import { type Point, wrapLongitude } from "../place-missing.ts";
import { EARTH_RADIUS_KM, greatCircle, RADIAN } from "../weights.ts";
import { BoxTree, type Vector } from "./box-tree.ts";

export interface Surface {
  /** Points this close are the same but for rounding. */
  grain: number;
  distance(a: Point, b: Point): number;
  /** No two points are farther apart in space than on the surface. */
  inSpace(point: Point): Vector;
  /** How far a segment may stray from the straight line through space. */
  bulge(a: Point, b: Point): number;
  /** The point of the segment from `a` to `b` that is nearest to `point`. */
  foot(point: Point, a: Point, b: Point): Point;
}

/** Of a segment of about 100 km. Past the end of a shorter one, its course makes no difference. */
const LONG_BULGE_KM = 0.2;

/** Where the origin is nearest on a segment: 0 at its start, 1 at its end. */
function nearestShare(x: number, y: number, dx: number, dy: number): number {
  return Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
}

export const PLANE: Surface = {
  grain: 2e-5,
  distance: (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]),
  inSpace: ([x, y]) => [x, y, 0],
  bulge: () => 0,
  foot([x, y], a, b) {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const share = nearestShare(a[0] - x, a[1] - y, dx, dy);
    return [a[0] + share * dx, a[1] + share * dy];
  },
};

export const GLOBE: Surface = {
  grain: 0.002,
  distance: greatCircle,
  inSpace([lon, lat]) {
    const radius = EARTH_RADIUS_KM * Math.cos(lat * RADIAN);
    const height = EARTH_RADIUS_KM * Math.sin(lat * RADIAN);
    return [radius * Math.cos(lon * RADIAN), radius * Math.sin(lon * RADIAN), height];
  },
  bulge(a, b) {
    const angle = (Math.abs(wrapLongitude(b[0] - a[0])) + Math.abs(b[1] - a[1])) * RADIAN;
    return (EARTH_RADIUS_KM * angle ** 2) / 8;
  },
  /**
   * A segment is straight in degrees in a GIS, straight in Mercator on a web map, and a great
   * circle in Google Earth. Over 300 km these are 2 km apart, and a file does not say which its
   * author saw, so the nearest counts.
   */
  foot(point, a, b) {
    const foot = footInDegrees(point, a, b);
    const isEnd = foot === a || foot === b;
    if (GLOBE.bulge(a, b) < (isEnd ? LONG_BULGE_KM : GLOBE.grain / 2)) return foot;
    return [footInMercator(point, a, b), footOnGreatCircle(point, a, b)].reduce(
      (best, next) => (greatCircle(point, next) < greatCircle(point, best) ? next : best),
      foot,
    );
  },
};

/** On a chart whose y is `a[1]`, `b[1]` and `point[1]`, and where a degree east is `scale` wide. */
function footOnChart(point: Point, a: Point, b: Point, scale: number): Point {
  const east = wrapLongitude(b[0] - a[0]);
  const north = b[1] - a[1];
  const start = wrapLongitude(a[0] + east / 2 - point[0]) - east / 2;
  const share = nearestShare(start * scale, a[1] - point[1], east * scale, north);
  if (share === 0 || share === 1) return share ? b : a;
  return [a[0] + share * east, a[1] + share * north];
}

function footInDegrees(point: Point, a: Point, b: Point): Point {
  return footOnChart(point, a, b, Math.cos(point[1] * RADIAN));
}

const inMercator = (point: Point): Point => [point[0], Math.asinh(Math.tan(point[1] * RADIAN))];
const dot = (u: Vector, v: Vector): number => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];

function footInMercator(point: Point, a: Point, b: Point): Point {
  const [lon, y] = footOnChart(inMercator(point), inMercator(a), inMercator(b), RADIAN);
  return [lon, Math.atan(Math.sinh(y)) / RADIAN];
}

function footOnGreatCircle(point: Point, a: Point, b: Point): Point {
  const [p, u, v] = [GLOBE.inSpace(point), GLOBE.inSpace(a), GLOBE.inSpace(b)];
  // The foot is a sum of the two ends, and lies between them if both count positively.
  const ofU = dot(p, u) * dot(v, v) - dot(p, v) * dot(u, v);
  const ofV = dot(p, v) * dot(u, u) - dot(p, u) * dot(u, v);
  if (!(ofU > 0 && ofV > 0)) return a;
  const [x = 0, y = 0, z = 0] = u.map((part, axis) => ofU * part + ofV * (v[axis] ?? 0));
  return [Math.atan2(y, x) / RADIAN, Math.atan2(z, Math.hypot(x, y)) / RADIAN];
}

/** Equal for points that are the same but for rounding. */
export function placeKey(surface: Surface, point: Point): string {
  return surface
    .inSpace(point)
    .map((part) => Math.round((2 * part) / surface.grain))
    .join();
}

export function lengthOf(surface: Surface, line: Point[]): number {
  return line.reduce((sum, point, at) => sum + surface.distance(line[at - 1] ?? point, point), 0);
}

export function treeOfPoints(surface: Surface, points: Point[]): BoxTree {
  return new BoxTree(points.length, (item) => {
    const corner = surface.inSpace(points[item] ?? [0, 0]);
    return [corner, corner, 0];
  });
}
