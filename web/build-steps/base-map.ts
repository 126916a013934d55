import { readFileSync } from "node:fs";
import { mergeArcs, meshArcs, quantize } from "topojson-client";
import { filter, filterWeight, presimplify, simplify } from "topojson-simplify";
import type { GeometryCollection, MultiPolygon, Polygon, Topology } from "topojson-specification";

type World = Topology<{ countries: GeometryCollection }>;

/** In square degrees: finer bends and smaller islands are left out. */
const SMALLEST_BEND = 0.035;
const SMALLEST_ISLAND = 0.15;
const GRID_STEPS = 7200;

/** Natural Earth's 1:50m countries, cut down to fit the page, as `land` and `borders`. */
export function baseMap(root: string): Topology {
  const file = `${root}node_modules/world-atlas/countries-50m.json`;
  const world: World = JSON.parse(readFileSync(file, "utf8"));
  const geometries = world.objects.countries.geometries.map(
    ({ id: _id, properties: _properties, ...shape }) => shape,
  );
  const countries = { type: "GeometryCollection" as const, geometries };
  const coarse = simplify(presimplify({ ...world, objects: { countries } }), SMALLEST_BEND);
  const map = quantize(filter(coarse, filterWeight(coarse, SMALLEST_ISLAND)), GRID_STEPS) as World;
  // Joined here, as doing it in the page would delay the first picture.
  const kept = map.objects.countries;
  const land = mergeArcs(map, kept.geometries as (Polygon | MultiPolygon)[]);
  return { ...map, objects: { land, borders: meshArcs(map, kept, (a, b) => a !== b) } };
}
