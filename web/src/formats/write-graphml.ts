import type { Result } from "../../../wasm/result.ts";
import type { Graph, GraphLink, NodeId, Scenario } from "../../../wasm/scenario.ts";
import { modelOf, weightsCount, withVersion } from "../text/model.ts";
import { CAPACITY_KEY } from "./capacities.ts";

/** The graph attribute that holds the scenario, less its graph, as JSON. */
export const SCENARIO_KEY = "beamfork.scenario";
/** The graph attribute that holds the unit of the weights. */
export const UNIT_KEY = "beamfork.weightUnit";
/** The node attribute that holds, as JSON, an id or a name that XML cannot carry. */
export const EXACT_TEXT_KEY = "beamfork.text";

/** What an export adds to the nodes and links of the network. */
export const RESULT_KEYS = [
  "role",
  "diffusing",
  EXACT_TEXT_KEY,
  "circuits",
  "circuits_forward",
  "circuits_backward",
];

const KEYS = {
  graph: { [SCENARIO_KEY]: "string", [UNIT_KEY]: "string", load: "double", optimal: "boolean" },
  node: {
    name: "string",
    label: "string",
    lon: "double",
    lat: "double",
    x: "double",
    y: "double",
    router: "string",
    routerPrice: "double",
    role: "string",
    diffusing: "boolean",
    [EXACT_TEXT_KEY]: "string",
  },
  edge: {
    weight: "double",
    [CAPACITY_KEY]: "double",
    circuits: "int",
    circuits_forward: "int",
    circuits_backward: "int",
  },
};

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/**
 * The network as GraphML, with each node's role and each link's circuits, summed over demands.
 * `graph` is the scenario's graph, generated if need be. Importing the text gives both back.
 */
export function writeGraphML(graph: Graph, scenario: Scenario, result?: Result): string {
  const { graph: _source, ...settings } = withVersion(scenario);
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...Object.entries(KEYS).flatMap(([owner, keys]) =>
      Object.entries(keys).map(
        ([name, type]) =>
          `  <key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>`,
      ),
    ),
    `  <graph edgedefault="${modelOf(scenario).directed ? "" : "un"}directed">`,
    `    ${data({
      [SCENARIO_KEY]: JSON.stringify({ version: 1, ...settings }),
      [UNIT_KEY]: graph.weightUnit,
      load: result?.load,
      optimal: result?.optimal,
    })}`,
  ];

  const demands = scenario.demands ?? [];
  const sources = new Set(demands.map((demand) => String(demand.source)));
  const destinations = new Set(demands.flatMap((demand) => demand.destinations.map(String)));
  const placed = new Set(result?.diffusing);
  for (const node of graph.nodes) {
    const { name, lon, lat, x, y, router, routerPrice } = node;
    const id = String(node.id);
    const diffusing = placed.has(id) || router === "installed";
    let role = diffusing ? "diffusing" : "transit";
    if (destinations.has(id)) role = "destination";
    if (sources.has(id)) role = "source";
    const fragile = `${id} ${name}`.search(NOT_IN_XML) >= 0;
    const exact = { [EXACT_TEXT_KEY]: fragile ? JSON.stringify({ id, name }) : undefined };
    const { label } = node;
    const names = typeof label === "string" ? { name, label } : { label: name };
    const values = { ...names, lon, lat, x, y, router, routerPrice, role, diffusing, ...exact };
    lines.push(`    <node id="${escapeXml(id)}">${data(values)}</node>`);
  }

  const circuits = circuitsOnLinks(graph.links, scenario, result);
  for (const link of graph.links) {
    const [forward, backward] = circuits.get(link) ?? [0, 0];
    const counts = result && {
      circuits: forward + backward,
      circuits_forward: forward,
      circuits_backward: backward,
    };
    const ends = `source="${escapeXml(link.source)}" target="${escapeXml(link.target)}"`;
    const capacity = typeof link.capacity === "number" ? link.capacity : undefined;
    lines.push(
      `    <edge ${ends}>${data({ weight: link.weight, [CAPACITY_KEY]: capacity, ...counts })}</edge>`,
    );
  }
  lines.push("  </graph>", "</graphml>", "");
  return lines.join("\n");
}

/** Of parallel links, the one that routing would take carries the circuits. */
function circuitsOnLinks(
  links: GraphLink[],
  scenario: Scenario,
  result?: Result,
): Map<GraphLink, [number, number]> {
  const arcs = new Map<string, Map<string, number>>();
  for (const { from, to, circuits } of result?.demands.flatMap((demand) => demand.arcs) ?? []) {
    const leaving = arcs.get(from) ?? new Map<string, number>();
    arcs.set(from, leaving.set(to, (leaving.get(to) ?? 0) + circuits));
  }
  const along = (from: NodeId, to: NodeId): number => arcs.get(`${from}`)?.get(`${to}`) ?? 0;
  const { directed } = modelOf(scenario);
  const against = (from: NodeId, to: NodeId): number => (directed ? 0 : along(to, from));
  const used = links.filter((l) => along(l.source, l.target) + against(l.source, l.target) > 0);
  if (weightsCount(scenario)) used.sort((a, b) => (a.weight ?? 1) - (b.weight ?? 1));
  const counts = new Map<GraphLink, [number, number]>();
  for (const link of used) {
    const { source, target } = link;
    counts.set(link, [along(source, target), against(source, target)]);
    arcs.get(`${source}`)?.delete(`${target}`);
    if (!directed) arcs.get(`${target}`)?.delete(`${source}`);
  }
  return counts;
}

function data(values: Record<string, string | number | boolean | undefined>): string {
  return Object.entries(values)
    .map(([key, value]) =>
      value === undefined ? "" : `<data key="${key}">${escapeXml(value, /[&<>\r]/g)}</data>`,
    )
    .join("");
}

const ENTITIES: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };

/** Characters that XML forbids are spelt as in JSON, so that JSON text keeps its meaning. */
function escapeXml(value: string | number | boolean, special = /[&<>"\t\n\r]/g): string {
  return String(value)
    .replace(NOT_IN_XML, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(special, (letter) => `&${ENTITIES[letter] ?? `#${letter.charCodeAt(0)}`};`);
}
