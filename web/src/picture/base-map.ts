import worldJson from "beamfork:base-map";
import { type GeoPermissibleObjects, geoPath } from "d3";
import { feature } from "topojson-client";
import type { MultiLineString, MultiPolygon, Topology } from "topojson-specification";
import type { Ground } from "../network/ground.ts";

export interface BaseMap {
  land: string;
  borders: string;
  /** The world map's edge, where links leave it. */
  edge: string;
}

/** In the ground's units, of about 6 km: the map is too coarse for a network smaller than this. */
const SMALLEST_SPAN = 20;

let world: Record<keyof BaseMap, GeoPermissibleObjects> | undefined;
let last: { key: string; map: BaseMap } | undefined;

function readWorld(): NonNullable<typeof world> {
  const topology: Topology<{ land: MultiPolygon; borders: MultiLineString }> =
    JSON.parse(worldJson);
  return {
    land: feature(topology, topology.objects.land),
    borders: feature(topology, topology.objects.borders),
    edge: { type: "Sphere" },
  };
}

/** SVG paths of the land around a network, in the ground's units. */
export function baseMapOf({ projection, bounds, edgeCrossing }: Ground): BaseMap | undefined {
  const span = Math.max(bounds.width, bounds.height);
  if (!projection || span < SMALLEST_SPAN) return undefined;
  const reach = 2 ** Math.ceil(Math.log2(span * 2));
  const snap = (value: number) => (Math.round((value * 8) / reach) * reach) / 8;
  const [x, y] = [snap(bounds.left + bounds.width / 2), snap(bounds.top + bounds.height / 2)];
  const key = JSON.stringify([
    projection.rotate(),
    projection.clipAngle(),
    reach,
    x,
    y,
    !edgeCrossing,
  ]);
  if (last?.key !== key) {
    world ??= readWorld();
    projection.clipExtent([
      [x - reach, y - reach],
      [x + reach, y + reach],
    ]);
    const path = geoPath(projection).digits(1);
    const [land, borders] = [path(world.land) ?? "", path(world.borders) ?? ""];
    last = { key, map: { land, borders, edge: (edgeCrossing && path(world.edge)) ?? "" } };
    projection.clipExtent(null);
  }
  return last.map;
}
