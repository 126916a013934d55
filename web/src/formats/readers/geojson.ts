/** GeoJSON: a collection of features, one feature, or a bare geometry. */

import { isObject, type JsonObject, lineOfPath } from "../json.ts";
import { projectionOf } from "../map/crs.ts";
import type { Layer } from "../map/layers.ts";

const ONE_THING = /^(?:Feature|GeometryCollection|(?:Multi)?(?:Point|LineString|Polygon))$/;

export function isGeoJson(json: unknown): json is JsonObject {
  return isObject(json) && (Array.isArray(json.features) || ONE_THING.test(String(json.type)));
}

export function geoJsonLayer(json: JsonObject, text: string, part?: string): Layer {
  const alone = json.type === "Feature" ? json : { geometry: json };
  return {
    format: "GeoJSON",
    features: Array.isArray(json.features) ? json.features : [alone],
    lineOf: (index) => lineOfPath(text, ["features", index]),
    projection: projectionOf(json.crs),
    part,
  };
}
