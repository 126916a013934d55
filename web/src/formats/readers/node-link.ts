import { type Attributes, addNodeWith, setLinkValues } from "../attributes.ts";
import { Draft } from "../draft.ts";
import { ImportError } from "../error.ts";
import {
  type Found,
  findObjects,
  isObject,
  type JsonObject,
  lineOfPath,
  spellId,
} from "../json.ts";
import { doubtAbout } from "../table/doubts.ts";
import { endKeysIn } from "../table/headings.ts";
import { ask, previewOf } from "../table/preview.ts";
import { SAMPLE_ROWS } from "../table/sniff.ts";
import type { TableOptions } from "../types.ts";
import { LENGTH_RANK } from "../weight-names.ts";
import { count } from "../wording.ts";

const ID_KEYS = ["id", "key", "uid", "ID", "Id"];
const END_KEYS = [
  ["source", "target"],
  ["from", "to"],
  ["src", "dst"],
  ["source", "destination"],
  ["Source", "Target"],
] as const;
/** Objects in which NetJSON, Cytoscape, Graphology and others keep an item's attributes. */
const WRAPPERS = /^(?:data|properties|attributes|metadata|location|position|pos|coordinates)$/;
const UNDERSTOOD = /^(?:nodes|links|edges|directed|multigraph|graph|type)$/;

export function readNodeLink(json: unknown, text: string, options: TableOptions): Draft {
  if (Array.isArray(json) && !options.table) doubtRows(json, text);
  const [first, ...others] = findNetworks(json);
  if (!first) {
    const cause = 'the JSON holds no network: it needs "nodes" and "links" or "edges"';
    throw new ImportError(cause, undefined, { kind: "no-network" });
  }
  const { value: network, path } = first;
  const linksKey = Array.isArray(network.links) ? "links" : "edges";
  const links: unknown[] = Array.isArray(network[linksKey]) ? network[linksKey] : [];
  const keyed = isObject(network.nodes) ? Object.entries(network.nodes) : undefined;
  const nodes: unknown[] = keyed?.map(([, node]) => node) ?? [network.nodes ?? []].flat();

  // Places count the nodes, then the links.
  const draft = new Draft("node-link JSON", (place) => {
    if (place < nodes.length)
      return lineOfPath(text, [...path, "nodes", keyed?.[place]?.[0] ?? place]);
    const list = links === json ? [] : [...path, linksKey];
    return lineOfPath(text, [...list, place - nodes.length]);
  });
  draft.directed = network.directed === true;

  const anyId = nodes.some((node) => ownId(node, attributesOf(node)) !== undefined);
  nodes.forEach((node, index) => {
    const attributes = attributesOf(node);
    const id = keyed?.[index]?.[0] ?? (anyId ? ownId(node, attributes) : String(index));
    addNodeWith(draft, id ?? "", attributes, index);
  });
  links.forEach((link, index) => void addLink(draft, link, nodes.length + index));
  if (!anyId && !keyed) resolveByName(draft, nodes, links);
  else resolveByIndex(draft, links);

  // SNetS calls a link's length in km its size.
  const size = draft.columns.has("slots") && draft.columns.get("size");
  if (size) Object.assign(size, { rank: LENGTH_RANK, unit: "km" });

  for (const key of Object.keys(network)) if (!UNDERSTOOD.test(key)) draft.ignore(key);
  if (isObject(network.graph))
    for (const key of Object.keys(network.graph)) draft.ignore(`graph.${key}`);
  if (others.length > 0) draft.note("skipped", `Left out ${count(others.length, "more graph")}.`);
  return draft;
}

/** A bare list of rows need not be one of links. */
function doubtRows(json: unknown[], text: string): void {
  const sample = json.slice(0, SAMPLE_ROWS);
  if (sample.length > 0 && sample.every((item) => typeof item === "number")) {
    const cause = "the JSON is one list of numbers, but a link is a pair, such as [1, 2]";
    throw new ImportError(cause, undefined, { kind: "no-network" });
  }
  if (!sample.every(Array.isArray)) return;
  const line = lineOfPath(text, [0]);
  const body = sample.map((row) => ({ cells: row.map((cell) => spellId(cell) ?? ""), line }));
  const doubt = doubtAbout({ header: undefined, body, ends: [0, 1], separator: { name: "JSON" } });
  if (doubt) ask(doubt.cause, line, previewOf(body, { table: "links" }), doubt.kind);
}

function findNetworks(json: unknown): Found[] {
  const networks = findObjects(json, (value) => Array.isArray(value.links ?? value.edges));
  if (networks.length > 0) return networks;
  const mayBeLink = (item: unknown): boolean => {
    const keys = [...attributesOf(item).keys()];
    return (
      !isObject(item) ||
      endKeysIn(keys) !== undefined ||
      END_KEYS.flat().some((key) => keys.includes(key))
    );
  };
  return Array.isArray(json) && json.some(mayBeLink) ? [{ value: { links: json }, path: [] }] : [];
}

export function attributesOf(item: unknown): Attributes {
  const attributes: Attributes = new Map();
  const objects: JsonObject[] = isObject(item) ? [item] : [];
  for (const object of objects) {
    for (const key of Object.keys(object)) {
      const value = object[key];
      if (isObject(value) && WRAPPERS.test(key)) objects.push(value);
      else if (!attributes.has(key)) attributes.set(key, value);
    }
  }
  return attributes;
}

function ownId(node: unknown, attributes: Attributes): string | undefined {
  return spellId(
    isObject(node) ? attributes.get(ID_KEYS.find((k) => attributes.has(k)) ?? "id") : node,
  );
}

function addLink(draft: Draft, link: unknown, place: number): void {
  if (Array.isArray(link)) {
    const [source, target, rest] = link;
    draft.addLink(spellId(source), spellId(target), place);
    setLinkValues(draft, attributesOf(isObject(rest) ? rest : { weight: rest }));
    return;
  }
  const attributes = attributesOf(link);
  const ends =
    END_KEYS.find((keys) => keys.every((key) => attributes.has(key))) ??
    endKeysIn([...attributes.keys()]) ??
    END_KEYS[0];
  draft.addLink(spellId(attributes.get(ends[0])), spellId(attributes.get(ends[1])), place);
  for (const key of ends) attributes.delete(key);
  setLinkValues(draft, attributes);
}

/** Where nodes have no id, links give their names or else indexes. */
function resolveByName(draft: Draft, nodes: unknown[], links: unknown[]): void {
  const ends = [...draft.sources, ...draft.targets];
  if (draft.nodes.length === 0) return;
  if (ends.every((id) => /^-?\d+$/.test(id))) {
    const names = new Set(draft.nodes.map(({ name }) => name));
    if (names.size < nodes.length || !ends.every((id) => names.has(id))) return;
    if (ends.every((id) => draft.indexOf.has(id))) {
      if (draft.nodes.every(({ id, name }) => id === name)) return;
      // Both readings fit. An index is a number, so ends that are typed like the names are names.
      const typeOf = (item: unknown, keys: string[]): string =>
        typeof keys.map((key) => attributesOf(item).get(key)).find((value) => value !== undefined);
      const byName = typeOf(links[0], END_KEYS.flat()) === typeOf(nodes[0], ["name", "label"]);
      const reading = byName ? "names, not indexes" : "indexes from 0, not names";
      draft.note("guessed", `The ends of the links were taken as ${reading}.`);
      if (!byName) return;
    }
  }
  for (const [index, node] of draft.takeNodes().entries()) {
    draft.addNode(Object.assign(node, { id: node.name ?? node.id }), index);
  }
}

/** NetworkX 1 and D3 3 give indexes even where nodes have ids. */
function resolveByIndex(draft: Draft, links: unknown[]): void {
  const ends = [draft.sources, draft.targets];
  const isIndex = (id: string): boolean => !draft.indexOf.has(id) && Number(id) in draft.nodes;
  if (links.length === 0 || !ends.every((ids) => ids.every(isIndex))) return;
  draft.renameEnds((index) => draft.nodes[Number(index)]?.id);
  draft.note("guessed", "No link names a node's id, so their ends were taken as indexes from 0.");
}
