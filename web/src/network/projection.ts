import {
  type GeoProjection,
  geoAzimuthalEquidistant,
  geoCentroid,
  geoDistance,
  geoNaturalEarth1,
} from "d3";
import type { GraphNode } from "../../../wasm/scenario.ts";

export type Place = [lon: number, lat: number];

const EARTH_RADIUS_KM = 6371.0088;
/** In radians from the centre: a wider network gets a world map. */
const WIDEST_REGION = 1;

export function placeOf({ lon, lat }: GraphNode): Place | undefined {
  if (typeof lon !== "number" || typeof lat !== "number") return undefined;
  return Math.abs(lon) <= 360 && Math.abs(lat) <= 90 ? [lon, lat] : undefined;
}

export const kilometresBetween = (a: Place, b: Place): number =>
  geoDistance(a, b) * EARTH_RADIUS_KM;

export function projectionFor(places: Place[]): GeoProjection {
  // A rounded centre keeps the map still while nodes are edited.
  const [lon = 0, lat = 0] = geoCentroid({ type: "MultiPoint", coordinates: places }).map(
    (degrees) => Math.round(degrees / 5) * 5 || 0,
  );
  const isRegional = places.every((place) => geoDistance(place, [lon, lat]) < WIDEST_REGION);
  return isRegional
    ? geoAzimuthalEquidistant().rotate([-lon, -lat]).clipAngle(120).scale(1000)
    : geoNaturalEarth1().rotate([-10, 0]).scale(1000);
}
