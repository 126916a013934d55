/** A graph made ready to draw. */

import type { Graph, GraphNode } from "../../../wasm/scenario.ts";
import { displayName } from "../text/names.ts";
import { at, boundsOf, type Ground, neighbourLists } from "./ground.ts";
import { edgeCrossingOf, isWorldMap, type Place, placeOf, projectionFor } from "./projection.ts";

/** "map" uses lon and lat, "plane" x and y (y grows downwards), "force" neither. */
export type LayoutKind = "map" | "plane" | "force";

export interface Network extends Ground {
  /** With nodes and links spelled out, also where the scenario only names a generator. */
  graph: Graph;
  layout: LayoutKind;
  /** The nodes that have a `router` role. */
  equipped: number[];
}

export type Topology = Pick<Network, "graph" | "ids" | "names" | "index" | "ends" | "equipped">;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export const nameOfNode = ({ id, name }: GraphNode): string =>
  (typeof name === "string" && name.trim()) || String(id);

const pointOf = ({ x, y }: GraphNode): [number, number] | undefined =>
  Number.isFinite(x) && Number.isFinite(y) ? [Number(x), Number(y)] : undefined;

export function topologyOf(graph: Graph): Topology {
  const ids = graph.nodes.map(({ id }) => String(id));
  const index = new Map(ids.map((id, i) => [id, i]));
  const ends: number[] = [];
  for (const { source, target } of graph.links) {
    const [a, b] = [index.get(String(source)), index.get(String(target))];
    if (a !== undefined && b !== undefined && a !== b) ends.push(a, b);
  }
  const equipped = graph.nodes.flatMap(({ router }, i) => (router ? [i] : []));
  const names = graph.nodes.map((node) => displayName(nameOfNode(node)));
  return { graph, ids, names, index, ends: Int32Array.from(ends), equipped };
}

const knownNames = new WeakMap<string[], string[]>();

/** The names for running text, where no position tells namesakes apart: these get their ids. */
export function distinctNames({ ids, names }: Pick<Ground, "ids" | "names">): string[] {
  let distinct = knownNames.get(names);
  if (!distinct) {
    const counts = new Map<string, number>();
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
    distinct = names.map((name, i) => (counts.get(name) === 1 ? name : `${name} (id ${ids[i]})`));
    knownNames.set(names, distinct);
  }
  return distinct;
}

/** The layouts that this graph can have, best first. */
export function layoutsOf({ nodes }: Graph): LayoutKind[] {
  const isUsable = (read: (node: GraphNode) => [number, number] | undefined): boolean => {
    const known = nodes.map(read).filter((point) => point !== undefined);
    const differ = known.some(([x, y]) => x !== known[0]?.[0] || y !== known[0]?.[1]);
    return known.length * 3 >= nodes.length && (differ || nodes.length === 1);
  };
  return [
    ...(isUsable(placeOf) ? ["map" as const] : []),
    ...(isUsable(pointOf) || !nodes.length ? ["plane" as const] : []),
    "force",
  ];
}

export function withPositions(
  topology: Topology,
  layout: LayoutKind,
  { x, y }: Pick<Ground, "x" | "y">,
): Network {
  return { ...topology, layout, x, y, bounds: boundsOf(x, y) };
}

/** Places the nodes where the graph says. */
export function withOwnPositions(topology: Topology, layout: "map" | "plane"): Network {
  const { nodes } = topology.graph;
  const given = nodes.map(layout === "map" ? placeOf : pointOf);
  const links = layout === "map" ? placedLinks(given, topology.ends) : [];
  const places = given.filter((place) => place !== undefined);
  const projection = layout === "map" ? projectionFor(places, links) : undefined;
  const points = given.map((point) => (point && projection ? projection(point) : point));
  const x = Float64Array.from(points, (point) => point?.[0] ?? Number.NaN);
  const y = Float64Array.from(points, (point) => point?.[1] ?? Number.NaN);
  if (given.includes(undefined)) placeNearNeighbours(x, y, topology.ends);
  const network = { ...withPositions(topology, layout, { x, y }), projection };
  if (!projection || !isWorldMap(projection)) return network;

  const edges = links
    .flatMap(([a, b]) => edgeCrossingOf(projection, a, b) ?? [])
    .flatMap(({ exit, entry }) => [exit, entry]);
  if (!edges.length) return network;
  const bounds = boundsOf(
    Float64Array.from([...x, ...edges.map((point) => point[0])]),
    Float64Array.from([...y, ...edges.map((point) => point[1])]),
  );
  const edgeCrossing = (from: number, to: number) => {
    const [a, b] = [given[from], given[to]];
    return a && b && edgeCrossingOf(projection, a, b);
  };
  return { ...network, bounds, edgeCrossing };
}

function placedLinks(places: (Place | undefined)[], ends: Int32Array): [Place, Place][] {
  const links: [Place, Place][] = [];
  for (let i = 0; i < ends.length; i += 2) {
    const [a, b] = [places[at(ends, i)], places[at(ends, i + 1)]];
    if (a && b) links.push([a, b]);
  }
  return links;
}

/** Gives each node whose position is NaN one beside its placed neighbours. */
function placeNearNeighbours(x: Float64Array, y: Float64Array, ends: Int32Array): void {
  const neighbours = neighbourLists(x.length, ends);
  const isPlaced = (node: number) => !Number.isNaN(x[node]);
  const bounds = boundsOf(x.filter(Number.isFinite), y.filter(Number.isFinite));
  const step = (Math.max(bounds.width, bounds.height) || 100) / 20;
  const queue = [...x.keys()].filter(isPlaced);
  let unvisited = 0;
  let strays = 0;

  const put = (node: number, nearX: number, nearY: number) => {
    x[node] = nearX + step * Math.cos(node * GOLDEN_ANGLE);
    y[node] = nearY + step * Math.sin(node * GOLDEN_ANGLE);
    queue.push(node);
  };
  for (let head = 0; head < x.length; head++) {
    if (head === queue.length) {
      while (isPlaced(unvisited)) unvisited++;
      const [column, row] = [strays % 10, 1 + Math.floor(strays++ / 10)];
      put(unvisited, bounds.left + 2 * step * column, bounds.top + bounds.height + 2 * step * row);
    }
    for (const node of at(neighbours, at(queue, head))) {
      if (isPlaced(node)) continue;
      const anchors = at(neighbours, node).filter(isPlaced);
      const mean = (values: Float64Array) =>
        anchors.reduce((sum, anchor) => sum + at(values, anchor), 0) / anchors.length;
      put(node, mean(x), mean(y));
    }
  }
}
