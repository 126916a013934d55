/** The layers of a map: points are sites, and lines are spans. */

import { Draft, type Place } from "../draft.ts";
import { ImportError } from "../error.ts";
import { isObject, type JsonObject, spellId } from "../json.ts";
import { endKeysIn } from "../table/headings.ts";
import type { FormatName, ImportOptions } from "../types.ts";
import { count } from "../wording.ts";
import type { Projection } from "./crs.ts";
import { addFibreMap } from "./fibre-map.ts";
import { shapeOf } from "./geometry.ts";
import type { Site } from "./site-map.ts";
import type { Span } from "./span.ts";

export interface Layer {
  format: FormatName;
  /** As GeoJSON has them. */
  features: unknown[];
  lineOf(feature: number): number;
  projection?: Projection | undefined;
  /** The addresses of further files that it shows. */
  linked?: string[];
  /** Names the file, where there are several. */
  part?: string | undefined;
}

export function readLayers(layers: Layer[], options: ImportOptions): Draft {
  const features = layers.flatMap((layer) =>
    layer.features.map((feature, index) => ({
      layer,
      index,
      feature: isObject(feature) ? feature : {},
    })),
  );
  const draft: Draft = new Draft(layers[0]?.format ?? "GeoJSON", (place) => {
    const { layer, index = 0 } = features[place] ?? {};
    draft.part = layer?.part;
    return layer?.lineOf(index) ?? 1;
  });
  const projection = settleProjection(draft, layers);
  const sites: Site[] = [];
  const embedded = new Map<string | undefined, Site>();
  const spans: Span[] = [];
  const networks = new Set<string>();
  const endKeys = new Map<string, string[] | undefined>();
  let others = 0;

  features.forEach(({ feature, layer }, place) => {
    const { network, ...properties } = isObject(feature.properties)
      ? feature.properties
      : ({} as JsonObject);
    // The Open Fibre Data Standard's ids are unique only within a network.
    const owner = isObject(network) ? spellId(network) : undefined;
    if (owner !== undefined && networks.add(owner).values().next().value !== owner) return;
    const attributes = new Map(Object.entries(properties));
    const { points, lines } = shapeOf(draft, feature.geometry, place, layer.projection?.toDegrees);
    const id =
      spellId(properties.id ?? properties.ID ?? properties.node_id ?? feature.id) || undefined;
    const isOne = points.length === 1 && lines.length === 0;
    for (const point of points)
      sites.push({ id: isOne ? id : undefined, point, attributes, place });
    if (lines.length === 0 && points.length > 0) return;

    const names = Object.keys(properties);
    if (!endKeys.has(names.join())) endKeys.set(names.join(), endKeysIn(names));
    const keys = endKeys.get(names.join());
    if (lines.length === 0 && properties.featureType === "node") {
      sites.push({ id, point: undefined, attributes, place });
    } else if (lines.length > 0 || keys) {
      const ends = (keys ?? []).map((key) => {
        const end = properties[key];
        attributes.delete(key);
        if (isObject(end)) embedded.set(spellId(end), siteOf(draft, end, place));
        return spellId(end);
      });
      spans.push({ ends, lines, attributes, place });
    } else others++;
  });
  const linked = layers.flatMap((layer) => layer.linked ?? []);
  if (spans.length === 0) draft.fail(whyNoLinks(sites.length, others, linked.length));

  for (const { id } of sites) embedded.delete(id);
  addFibreMap(draft, [...sites, ...embedded.values()], spans, { ...options, projection });
  if (others > 0)
    draft.note("skipped", `Left out ${count(others, "feature")} with no point or line.`);
  if (networks.size > 1)
    draft.note("skipped", `Left out ${count(networks.size - 1, "more network")}.`);
  if (linked.length > 0)
    draft.note("skipped", `Did not fetch ${count(linked.length, "file")} that the map links to.`);
  return draft;
}

function whyNoLinks(sites: number, others: number, linked: number): string {
  if (linked > 0)
    return "the map's lines are in other files, which are never fetched; download and open those";
  if (sites > 0)
    return "the map has points but no lines; open it together with the file of its spans";
  return `the map has no lines or points${others > 0 ? ", only areas or features with no position" : ""}`;
}

/** The name of the layers' projection, if it is one that cannot be turned into degrees. */
function settleProjection(draft: Draft, layers: Layer[]): string | undefined {
  const unknown = layers.find(({ projection }) => projection && !projection.toDegrees);
  const name = unknown?.projection?.name;
  const other = layers.find(({ projection }) => projection?.name !== name);
  if (unknown && other) {
    const cause = `its projection, ${name}, is not that of ${other.part}; save both as WGS 84`;
    throw new ImportError(cause, undefined, { part: unknown.part });
  }
  const known = layers.flatMap(({ projection }) =>
    projection?.toDegrees ? [projection.name] : [],
  );
  for (const one of new Set(known)) draft.note("read", `Converted the positions from ${one}.`);
  return name;
}

/** A node of the Open Fibre Data Standard, whose GeoJSON embeds one at each end of a span. */
export function siteOf(draft: Draft, { location, ...node }: JsonObject, place: Place): Site {
  const [point] = shapeOf(draft, location, place).points;
  return { id: spellId(node), point, attributes: new Map(Object.entries(node)), place };
}
