/** The `crs` of GeoJSON from before RFC 7946, which GIS programs still write. */

import { isObject } from "../json.ts";
import type { Point } from "../place-missing.ts";
import { RADIAN } from "../weights.ts";

export interface Projection {
  /** Such as "EPSG:3857". */
  name: string;
  /** Undefined for a projection that is not known here. */
  toDegrees: ((point: Point) => Point) | undefined;
}

/** Of WGS 84, in metres. The other datums below lie within 2 m of it. */
const EQUATORIAL_RADIUS = 6378137;
const FLATTENING = 1 / 298.257223563;

const WEB_MERCATOR = [3857, 3785, 900913, 102100, 102113];
/** Longitude and latitude have the codes 4000 to 4999, and these. */
const IN_DEGREES = [3824, 6318, 6668, 7844];
/** WGS 84, ETRS89, NAD83, GDA94, GDA2020 and SIRGAS 2000. A zone's code is `base` + its number. */
const UTM: [base: number, first: number, last: number, isSouth: boolean][] = [
  [32600, 1, 60, false],
  [32700, 1, 60, true],
  [25800, 28, 38, false],
  [26900, 1, 23, false],
  [28300, 48, 58, true],
  [7800, 46, 59, true],
  [31960, 17, 25, true],
];

/** Undefined where the positions are degrees, or the file does not say. */
export function projectionOf(crs: unknown): Projection | undefined {
  const { name, code } = isObject(crs) && isObject(crs.properties) ? crs.properties : { name: crs };
  const spelt = String(name ?? `EPSG:${code}`);
  const number = Number(/(?:EPSG|ESRI|OSGEO)\b.{0,20}\b(\d{4,6})$/i.exec(spelt.trim())?.[1]);
  if (!number || Math.floor(number / 1000) === 4 || IN_DEGREES.includes(number)) return undefined;
  const utm = UTM.find(([base, first, last]) => number >= base + first && number <= base + last);
  return {
    name: `EPSG:${number}`,
    toDegrees: WEB_MERCATOR.includes(number)
      ? fromWebMercator
      : utm && ((point) => fromUtm(point, number - utm[0], utm[3])),
  };
}

function fromWebMercator([x, y]: Point): Point {
  return inDegrees(x / EQUATORIAL_RADIUS, Math.atan(Math.sinh(y / EQUATORIAL_RADIUS)));
}

/** Krüger's series to the second order, which is good to a few centimetres. */
function fromUtm([east, north]: Point, zone: number, isSouth: boolean): Point {
  const n = FLATTENING / (2 - FLATTENING);
  const radius = ((0.9996 * EQUATORIAL_RADIUS) / (1 + n)) * (1 + n ** 2 / 4);
  const [u, v] = [(north - (isSouth ? 1e7 : 0)) / radius, (east - 5e5) / radius];
  const [first, second] = [n / 2 - (2 * n ** 2) / 3, n ** 2 / 48];
  const { sin, cos, sinh, cosh } = Math;
  const xi = u - first * sin(2 * u) * cosh(2 * v) - second * sin(4 * u) * cosh(4 * v);
  const eta = v - first * cos(2 * u) * sinh(2 * v) - second * cos(4 * u) * sinh(4 * v);
  const chi = Math.asin(sin(xi) / cosh(eta));
  return inDegrees(
    (6 * zone - 183) * RADIAN + Math.atan2(sinh(eta), cos(xi)),
    chi + (2 * n - (2 * n ** 2) / 3) * sin(2 * chi) + ((7 * n ** 2) / 3) * sin(4 * chi),
  );
}

/** Rounding hides the last digits, in which browsers' sines differ. */
function inDegrees(lon: number, lat: number): Point {
  return [Math.round((lon / RADIAN) * 1e7) / 1e7, Math.round((lat / RADIAN) * 1e7) / 1e7];
}
