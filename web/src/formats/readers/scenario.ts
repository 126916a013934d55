import type { Scenario } from "../../../../wasm/scenario.ts";
import { withVersion } from "../../text/model.ts";
import { ImportError } from "../error.ts";
import { isObject, type JsonObject, type JsonPath, lineOfPath } from "../json.ts";
import { priceFault } from "../site-prices.ts";
import type { Imported, ImportOptions } from "../types.ts";
import { count, quote } from "../wording.ts";

type Fail = (cause: string, path: JsonPath) => never;
type Ids = Pick<ReadonlySet<string>, "has">;

/** A scenario with a `model` has the second. */
const VERSION = 2;

/** The JSON Graph Format also has a "graph", but with "edges" and no request. */
export function isScenario(json: unknown): json is JsonObject {
  if (!isObject(json) || "nodes" in json || "links" in json || "edges" in json) return false;
  const { graph, version } = json;
  if ("demands" in json) return !("elements" in json);
  if (!isObject(graph)) return typeof version === "number" && (version > 1 || "graph" in json);
  return typeof version === "number" || "waxman" in graph || "links" in graph;
}

/** Checks what every view relies on, and keeps all it finds. The engine checks the rest. */
export function readScenario(json: JsonObject, text: string, options: ImportOptions): Imported {
  const fail: Fail = (cause, path) => {
    throw new ImportError(cause, lineOfPath(text, path));
  };
  checkVersion(json, fail);
  const { graph } = json;
  if (!isObject(graph)) return fail('the scenario has no "graph" object', ["graph"]);
  const { ids, size } = "waxman" in graph ? checkWaxman(graph, fail) : checkGraph(graph, fail);
  checkSettings(json, ids, fail);
  if (options.weight !== undefined && options.weight !== "weight") {
    throw new ImportError(
      `a scenario keeps its own weights, so ${quote(options.weight)} is no choice`,
    );
  }
  if (options.capacities !== undefined)
    throw new ImportError("a scenario keeps its own capacities");
  if (callsLinksEdges(graph)) {
    const { edges, ...rest } = graph;
    json.graph = { ...rest, links: edges };
  }
  return {
    scenario: withVersion(json as unknown as Scenario),
    format: "Beamfork scenario",
    report: [{ kind: "read", text: `Read ${size} (Beamfork scenario).` }],
    weights: { candidates: [], taken: "weight" },
  };
}

/** As recent versions of NetworkX do. */
function callsLinksEdges(graph: JsonObject): boolean {
  return "edges" in graph && !("links" in graph);
}

function checkVersion({ version = 1 }: JsonObject, fail: Fail): void {
  if (version === 1 || version === VERSION) return;
  const later = typeof version === "number" && version > VERSION;
  const advice = later ? "it needs a later Beamfork" : 'write "version": 1, or 2 with a "model"';
  fail(`the scenario has version ${quote(version)}; ${advice}`, ["version"]);
}

export function checkSettings(settings: JsonObject, ids: Ids, fail: Fail): void {
  checkVersion(settings, fail);
  listAt(settings.demands ?? [], ["demands"], fail).forEach((demand, index) => {
    const path = ["demands", index];
    if (!isObject(demand)) fail(`${spell(path)} is not an object`, path);
    checkReference(demand.source, ids, [...path, "source"], fail);
    listAt(demand.destinations, [...path, "destinations"], fail).forEach((id, rank) => {
      checkReference(id, ids, [...path, "destinations", rank], fail);
    });
  });
}

function checkWaxman({ waxman }: JsonObject, fail: Fail): { ids: Ids; size: string } {
  const nodes = isObject(waxman) ? waxman.nodes : undefined;
  if (typeof nodes !== "number" || !Number.isInteger(nodes) || nodes < 1) {
    const path = ["graph", "waxman", "nodes"];
    return fail(`${spell(path)} is ${quote(nodes)}, not a count of nodes`, path);
  }
  const has = (id: string): boolean => /^(?:0|[1-9]\d*)$/.test(id) && Number(id) < nodes;
  return { ids: { has }, size: `a Waxman network of ${count(nodes, "node")}` };
}

function checkGraph(graph: JsonObject, fail: Fail): { ids: Ids; size: string } {
  const ids = new Set<string>();
  listAt(graph.nodes, ["graph", "nodes"], fail).forEach((node, index) => {
    const path = ["graph", "nodes", index];
    if (!isObject(node) || !isId(node.id)) {
      fail(`${spell(path)} has no "id" that is a string or an integer`, path);
    }
    if (ids.has(String(node.id))) fail(`two nodes have the id ${quote(node.id)}`, path);
    ids.add(String(node.id));
    for (const axis of ["lon", "lat", "x", "y"]) {
      if (!Number.isFinite(node[axis] ?? 0))
        fail(`${spell([...path, axis])} is ${quote(node[axis])}, not a number`, path);
    }
    const price = node.routerPrice ?? 0;
    if (typeof price !== "number" || price < 0) {
      const cause = typeof price === "number" ? "is negative" : "is not a number";
      fail(priceFault(node, price, cause), [...path, "routerPrice"]);
    }
  });
  const key = callsLinksEdges(graph) ? "edges" : "links";
  const links = listAt(graph[key], ["graph", key], fail);
  links.forEach((link, index) => {
    const path = ["graph", key, index];
    if (!isObject(link)) fail(`${spell(path)} is not an object`, path);
    for (const end of ["source", "target"]) checkReference(link[end], ids, [...path, end], fail);
    const weight = link.weight ?? 1;
    if (typeof weight !== "number" || !Number.isFinite(weight) || weight < 0) {
      const rule = "a weight is a finite number, 0 or more";
      fail(`${spell(path)} weighs ${quote(weight)}, but ${rule}`, [...path, "weight"]);
    }
  });
  return { ids, size: `${count(ids.size, "node")} and ${count(links.length, "link")}` };
}

function isId(value: unknown): boolean {
  return typeof value === "string" || Number.isSafeInteger(value);
}

function checkReference(id: unknown, ids: Ids, path: JsonPath, fail: Fail): void {
  if (id === undefined) fail(`${spell(path)} is missing`, path);
  if (!isId(id) || !ids.has(String(id))) {
    fail(`${spell(path)} is ${quote(id)}, but no node has that id`, path);
  }
}

function listAt(value: unknown, path: JsonPath, fail: Fail): unknown[] {
  if (Array.isArray(value)) return value;
  return fail(`${spell(path)} is ${value === undefined ? "missing" : "not a list"}`, path);
}

function spell(path: JsonPath): string {
  return path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    .join("")
    .slice(1);
}
