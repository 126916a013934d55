/** JSON that lists each node's neighbours, or wraps a matrix, and has no list of links. */

import { type Attributes, addNodeWith, setLinkValues } from "../attributes.ts";
import { Draft } from "../draft.ts";
import {
  findObjects,
  isObject,
  type JsonObject,
  type JsonPath,
  lineOfPath,
  spellId,
} from "../json.ts";
import type { TableOptions } from "../types.ts";
import { readMatrixRows } from "./matrix.ts";
import { attributesOf } from "./node-link.ts";

const NEIGHBOURS = /^(?:connected|neighbou?r|adjacen|adj$|connections$|links$|edges$)/i;
const MATRIX = /matri|adjacen|distances?$|^(?:adj|weights|costs|topology)$/i;

interface Entry {
  id: string;
  attributes: Attributes;
  neighbours: [id: string | undefined, values: Attributes][];
  path: JsonPath;
}

/** Undefined where the JSON is in no such form. */
export function readAdjacencyJson(
  json: unknown,
  text: string,
  options: TableOptions,
): Draft | undefined {
  if (!isObject(json) || Array.isArray(json.links ?? json.edges)) return undefined;
  const matrix = wrappedMatrix(json, text, options);
  if (matrix) return matrix;
  const entries = besideNodes(json) ?? keyedByNode(json);
  if (!entries) return undefined;

  const draft = new Draft("adjacency JSON", (place) =>
    lineOfPath(text, entries[place]?.path ?? []),
  );
  draft.directed = json.directed === true;
  entries.forEach(({ id, attributes }, place) => void addNodeWith(draft, id, attributes, place));
  const describesNodes = entries.some(({ attributes }) => attributes.size > 0);
  entries.forEach(({ id, neighbours }, place) => {
    for (const [neighbour, values] of neighbours) {
      if (neighbour && !describesNodes) draft.touchNode(neighbour, place);
      draft.addLink(id, neighbour, place);
      setLinkValues(draft, values);
    }
  });
  return draft;
}

function wrappedMatrix(json: JsonObject, text: string, options: TableOptions): Draft | undefined {
  const isRow = (row: unknown): row is unknown[] => Array.isArray(row) && !row.some(isObject);
  const [key, rows] =
    Object.entries(json).find(
      ([key, value]) => MATRIX.test(key) && Array.isArray(value) && value.every(isRow),
    ) ?? [];
  if (key === undefined || !Array.isArray(rows)) return undefined;
  const names = [json.names, json.labels, json.nodes]
    .find(Array.isArray)
    ?.map((node) => spellId(node) ?? "");
  const line = lineOfPath(text, [key]);
  const table = rows.map((row: unknown[]) => ({ cells: row.map(String), line }));
  return readMatrixRows(table, options, names);
}

/** NetworkX's adjacency_data: "adjacency" has a list for each of the "nodes". */
function besideNodes({ nodes, adjacency }: JsonObject): Entry[] | undefined {
  if (!Array.isArray(nodes) || !Array.isArray(adjacency)) return undefined;
  return nodes.map((node, at) => ({
    id: spellId(node) ?? "",
    attributes: attributesOf(node),
    neighbours: neighboursIn(adjacency[at]),
    path: ["adjacency", at],
  }));
}

/** {"A": ["B"]}, {"A": {"B": 5}} or {"A": {"connected_nodes": ["B"]}}, where B is a key too. */
function keyedByNode(json: JsonObject): Entry[] | undefined {
  let entries: Entry[] = [];
  const [found] = findObjects(json, (object) => {
    if (!Object.values(object).every((value) => typeof value === "object")) return false;
    entries = Object.entries(object).map(([id, value]) => {
      const attributes = attributesOf(value);
      const key = [...attributes.keys()].find((key) => NEIGHBOURS.test(key));
      const neighbours = neighboursIn(key === undefined ? value : attributes.get(key));
      if (key === undefined) attributes.clear();
      else attributes.delete(key);
      return { id, attributes, neighbours, path: [id] };
    });
    const named = entries.flatMap(({ neighbours }) => neighbours);
    const known = named.filter(([id = ""]) => Object.hasOwn(object, id)).length;
    return known > 0 && known >= named.length / 4;
  });
  return found && entries.map((entry) => ({ ...entry, path: [...found.path, ...entry.path] }));
}

function neighboursIn(list: unknown): Entry["neighbours"] {
  const valuesOf = (value: unknown): Attributes =>
    attributesOf(isObject(value) ? value : { weight: value });
  if (isObject(list)) return Object.entries(list).map(([id, value]) => [id, valuesOf(value)]);
  return (Array.isArray(list) ? list : []).map((item) => {
    if (Array.isArray(item)) return [spellId(item[0]), valuesOf(item[1])];
    const values = attributesOf(item);
    const key = ["id", "node", "to", "target", "name"].find((key) => values.has(key)) ?? "";
    const id = spellId(isObject(item) ? values.get(key) : item);
    values.delete(key);
    return [id, values];
  });
}
