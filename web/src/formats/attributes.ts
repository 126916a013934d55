/** What free-form attributes mean, for the formats that have them: GML, GraphML and JSON. */

import type { Draft, DraftNode, Place } from "./draft.ts";
import { isBlank, toNumber } from "./numbers.ts";
import { COST_RANK, priceRank } from "./prices.ts";
import { quote } from "./wording.ts";

export type Attributes = Map<string, unknown>;

type Axis = "lon" | "lat" | "x" | "y";

const NAME_KEYS = ["name", "label", "text", "title", "hostname", "city"];
const PAIR_KEYS = ["pos", "position", "coordinates", "coords", "coord"];
const AXES = new Map<string, Axis>([
  ["lon", "lon"],
  ["lng", "lon"],
  ["long", "lon"],
  ["longitude", "lon"],
  ["lat", "lat"],
  ["latitude", "lat"],
  ["x", "x"],
  ["y", "y"],
]);
const BOOKKEEPING = new Set(["id", "key", "index"]);

/** Only `inTable` is a node's bare "cost" taken for a router's price. */
export function addNodeWith(
  draft: Draft,
  id: string,
  attributes: Attributes,
  place: Place,
  inTable = false,
): void {
  const node: DraftNode = { id };
  let label = "";
  let nameRank = NAME_KEYS.length;
  for (const [key, value] of attributes) {
    const lower = key.toLowerCase();
    const axis = AXES.get(lower);
    const rank = NAME_KEYS.indexOf(lower);
    if (axis) {
      setCoordinate(draft, node, axis, value, place);
    } else if (rank >= 0 && (typeof value === "string" || typeof value === "number")) {
      const name = draft.verbatim ? String(value) : String(value).trim().replace(/\s+/g, " ");
      // Python's word for no name, as on Topology Zoo's junctions.
      if (name === "None" && !draft.verbatim) continue;
      if (lower === "label") label = name;
      if (rank < nameRank && (name || draft.verbatim)) [node.name, nameRank] = [name, rank];
    } else if (lower === "router" && (value === "installed" || value === "forbidden")) {
      node.router = value;
    } else if ((priceRank(key) ?? Infinity) < COST_RANK + Number(inTable)) {
      draft.prices.push({
        node,
        heading: key,
        cell: value,
        place,
        doubtful: !inTable && priceRank(key) !== 0,
      });
    } else if (!(PAIR_KEYS.includes(lower) && setPair(draft, node, value))) {
      if (!BOOKKEEPING.has(lower) && value !== "") draft.ignore(key);
    }
  }
  if (label && label !== node.name && label !== id) node.label = label;
  draft.addNode(node, place);
}

export function setLinkValues(draft: Draft, attributes: Attributes): void {
  for (const [key, value] of attributes) {
    if (!BOOKKEEPING.has(key)) draft.setLinkValue(key, value);
  }
}

export function setCoordinate(
  draft: Draft,
  node: DraftNode,
  axis: Axis,
  value: unknown,
  place: Place,
): void {
  const number = toNumber(value);
  if (number !== undefined) node[axis] ??= number;
  else if (!isBlank(value)) {
    draft.fail(`the ${axis} of node ${quote(node.id)}, ${quote(value)}, is not a number`, place);
  }
}

/** Takes [2.3, 48.8], "(2.3, 48.8)" and Graphviz's "2.3,48.8!". */
function setPair(draft: Draft, node: DraftNode, value: unknown): boolean {
  const parts = typeof value === "string" ? value.match(/[^\s,;()[\]!]+/g) : value;
  const [x, y] = Array.isArray(parts) ? parts.map(toNumber) : [];
  if (x === undefined || y === undefined) return false;
  Object.assign(node, { x, y });
  draft.maybeDegrees = true;
  return true;
}
