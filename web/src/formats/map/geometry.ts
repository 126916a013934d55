import type { Draft, Place } from "../draft.ts";
import { isObject } from "../json.ts";
import { toNumber } from "../numbers.ts";
import type { Point } from "../place-missing.ts";
import { quote } from "../wording.ts";

export interface Shape {
  points: Point[];
  /** Each has two points or more. */
  lines: Point[][];
}

/** The points and lines of a GeoJSON geometry. Areas have neither. */
export function shapeOf(
  draft: Draft,
  geometry: unknown,
  place: Place,
  convert = (point: Point): Point => point,
): Shape {
  const shape: Shape = { points: [], lines: [] };
  const pointOf = (position: unknown): Point => {
    const [x, y] = Array.isArray(position) ? [toNumber(position[0]), toNumber(position[1])] : [];
    if (x === undefined || y === undefined) draft.fail(`${quote(position)} is no position`, place);
    return convert([x, y]);
  };
  const queue = [geometry];
  for (const next of queue) {
    if (!isObject(next)) continue;
    const { type, coordinates, geometries } = next;
    if (Array.isArray(geometries)) for (const part of geometries) queue.push(part);
    const [, multi, kind] = /^(multi)?(point|linestring)$/i.exec(String(type).trim()) ?? [];
    if (!kind || !Array.isArray(coordinates) || coordinates.length === 0) continue;
    for (const part of multi ? coordinates : [coordinates]) {
      const isLine = /^l/i.test(kind) && Array.isArray(part);
      const points = isLine ? part.map(pointOf) : [pointOf(part)];
      if (points.length > 1) shape.lines.push(points);
      else if (!(isLine && multi)) shape.points.push(...points);
    }
  }
  return shape;
}
