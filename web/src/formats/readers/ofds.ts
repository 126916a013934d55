/** The JSON form of the Open Fibre Data Standard: networks of nodes and spans. */

import { Draft } from "../draft.ts";
import { findObjects, isObject, type JsonObject, lineOfPath, spellId } from "../json.ts";
import { addFibreMap } from "../map/fibre-map.ts";
import { shapeOf } from "../map/geometry.ts";
import { siteOf } from "../map/layers.ts";
import type { ImportOptions } from "../types.ts";
import { count } from "../wording.ts";

const objectsIn = (list: unknown): JsonObject[] =>
  Array.isArray(list) ? list.map((item) => (isObject(item) ? item : {})) : [];

/** Its first drafts called spans links. Today's "links" point to documents. */
function spansKey(network: JsonObject): string | undefined {
  if (
    Array.isArray(network.spans) &&
    !objectsIn(network.links ?? network.edges).some((link) => "source" in link)
  )
    return "spans";
  const [link] = Array.isArray(network.links) ? network.links : [];
  return isObject(link) && "start" in link && ("route" in link || "fibreLength" in link)
    ? "links"
    : undefined;
}

/** Undefined where the JSON has no spans. */
export function readOfds(json: unknown, text: string, options: ImportOptions): Draft | undefined {
  const [first, ...others] = findObjects(json, (value) => spansKey(value) !== undefined);
  if (!first) return undefined;
  const { value: network, path } = first;
  const key = spansKey(network) ?? "";
  const nodes = objectsIn(network.nodes);
  // Places count the nodes, then the spans.
  const draft = new Draft("Open Fibre Data Standard", (place) =>
    lineOfPath(
      text,
      place < nodes.length ? [...path, "nodes", place] : [...path, key, place - nodes.length],
    ),
  );
  const spans = objectsIn(network[key]).map(({ start, end, route, ...rest }, index) => {
    const place = nodes.length + index;
    const { lines } = shapeOf(draft, route, place);
    return {
      ends: [start, end].map(spellId),
      lines,
      attributes: new Map(Object.entries(rest)),
      place,
    };
  });
  addFibreMap(
    draft,
    nodes.map((node, place) => siteOf(draft, node, place)),
    spans,
    options,
  );
  if (others.length > 0) draft.note("skipped", `Left out ${count(others.length, "more network")}.`);
  return draft;
}
