import { type Attributes, addNodeWith, setLinkValues } from "../attributes.ts";
import { Draft } from "../draft.ts";
import { ImportError, lineAt } from "../error.ts";
import { isObject, type JsonObject, parseJson } from "../json.ts";
import { MAX_ATTRIBUTES } from "../limits.ts";
import { toNumber } from "../numbers.ts";
import { count } from "../wording.ts";
import { EXACT_TEXT_KEY, RESULT_KEYS, SCENARIO_KEY, UNIT_KEY } from "../write-graphml.ts";
import { childrenOf, descendantsOf, walkXml, type XmlElement } from "../xml.ts";
import { checkSettings } from "./scenario.ts";

/** What the <key> elements declare for one kind of owner. */
interface Keys {
  names: Map<string, string>;
  defaults: Attributes;
}

export function readGraphML(text: string): Draft {
  const draft = new Draft("GraphML", (offset) => lineAt(text, offset));
  const declare = (): Keys => ({ names: new Map(), defaults: new Map() });
  const keys = { graph: declare(), node: declare(), edge: declare() };
  const exactIds = new Map<string, string>();
  let graphs = 0;
  let hyperedges = 0;
  let settingsAt = 0;
  let unit: string | undefined;

  walkXml(text, (element) => {
    const { attributes: given, start } = element;
    const { name } = element;
    const owner = element.parent?.name;
    if (name === "key") declareKey(keys, element);
    else if (name === "graph" && owner !== "node" && owner !== "edge") graphs++;
    else if (owner !== "graph") return false;
    else if (graphs > 0) return true;
    else if (name === "hyperedge") hyperedges++;
    else if (name === "data" && keys.graph.names.get(given.key ?? "") === SCENARIO_KEY) {
      draft.settings = embeddedJson(draft, element.text, start);
      draft.verbatim = true;
      settingsAt = start;
    } else if (name === "data" && keys.graph.names.get(given.key ?? "") === UNIT_KEY) {
      unit = element.text;
    } else if (name === "node") addNode(draft, element, dataOf(element, keys.node), exactIds);
    else if (name === "edge") {
      const byDefault = element.parent?.attributes.edgedefault === "directed";
      draft.addLink(given.source, given.target, start);
      draft.setDirected(given.directed ? given.directed === "true" : byDefault);
      setLinkValues(draft, withoutResult(draft, dataOf(element, keys.edge)));
    }
    return true;
  });

  const weights = draft.columns.get("weight");
  if (weights) weights.unit = unit;
  if (exactIds.size > 0) draft.renameEnds((id) => exactIds.get(id));
  if (draft.verbatim) {
    delete (draft.settings as JsonObject).graph;
    checkSettings(draft.settings, draft.indexOf, (cause) => draft.fail(cause, settingsAt));
    draft.note("read", "Beamfork wrote this file; its request and settings were restored.");
  }
  if (graphs > 1) draft.note("skipped", `Left out ${count(graphs - 1, "more graph")}.`);
  if (hyperedges > 0) draft.note("skipped", `Left out ${count(hyperedges, "hyperedge")}.`);
  return draft;
}

function declareKey(keys: Record<string, Keys>, element: XmlElement): void {
  const { id = "", for: scope = "all", "attr.name": name = id } = element.attributes;
  const fallback = childrenOf(element, "default")[0]?.text.trim();
  for (const [owner, { names, defaults }] of Object.entries(keys)) {
    if (scope === owner || !names.has(id)) names.set(id, name);
    const applies = scope === owner || scope === "all";
    if (applies && fallback && defaults.size < MAX_ATTRIBUTES) defaults.set(name, fallback);
  }
}

function dataOf(element: XmlElement, { names, defaults }: Keys): Attributes {
  const attributes: Attributes = new Map(defaults);
  // Some tools write attributes in the tag.
  for (const key in element.attributes) {
    if (!/^(?:id|source|target|directed)$/.test(key)) attributes.set(key, element.attributes[key]);
  }
  for (const data of childrenOf(element, "data")) {
    const key = data.attributes.key ?? "";
    const drawing = descendantsOf(data);
    if (drawing.length > 0) readDrawing(drawing, attributes);
    else attributes.set(names.get(key) ?? key, data.text);
  }
  return attributes;
}

/** yEd draws a node as a box with labels; yEd Live says the same in other words. */
function readDrawing(parts: XmlElement[], attributes: Attributes): void {
  for (const part of parts) {
    const { name } = part;
    const given = part.attributes;
    if ((name === "Geometry" || name === "RectD") && !attributes.has("x")) {
      const middle = (corner?: string, size?: string): number =>
        (toNumber(corner) ?? 0) + (toNumber(size) ?? 0) / 2;
      attributes.set("x", middle(given.x ?? given.X, given.width ?? given.Width));
      attributes.set("y", middle(given.y ?? given.Y, given.height ?? given.Height));
    } else if (/^(?:NodeLabel|EdgeLabel|Label|Label\.Text)$/.test(name)) {
      const label = (given.Text ?? part.ownText).trim();
      if (label && !attributes.get("label")) attributes.set("label", label);
    }
  }
}

function addNode(
  draft: Draft,
  { attributes: given, start }: XmlElement,
  attributes: Attributes,
  exactIds: Map<string, string>,
): void {
  let id = given.id ?? "";
  if (attributes.has(EXACT_TEXT_KEY)) {
    const exact = embeddedJson(draft, String(attributes.get(EXACT_TEXT_KEY)), start);
    if (exact.name !== undefined) attributes.set("label", exact.name);
    if (typeof exact.id === "string") exactIds.set(id, exact.id);
    id = exactIds.get(id) ?? id;
  }
  // Three decimals are no thousands here.
  const price = draft.verbatim ? toNumber(attributes.get("routerPrice")) : undefined;
  if (price !== undefined) attributes.set("routerPrice", price);
  if (attributes.delete("yfiles.foldertype")) draft.groups.add(id);
  addNodeWith(draft, id, withoutResult(draft, attributes), start);
}

/** Solving gives these again. */
function withoutResult(draft: Draft, attributes: Attributes): Attributes {
  if (draft.verbatim) for (const key of RESULT_KEYS) attributes.delete(key);
  return attributes;
}

function embeddedJson(draft: Draft, text: string, offset: number): JsonObject {
  try {
    const json = parseJson(text);
    if (isObject(json)) return json;
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
  }
  return draft.fail("the data that Beamfork stored here is no longer a JSON object", offset);
}
