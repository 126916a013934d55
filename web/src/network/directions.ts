/** Links as a directed model sees them: a pair of opposite ones makes a two-way link. */

import type { Graph, GraphLink } from "../../../wasm/scenario.ts";
import { at, type Ground } from "./ground.ts";

const arcKey = (from: GraphLink["source"], to: GraphLink["target"]): string =>
  JSON.stringify([String(from), String(to)]);

export const reversed = (link: GraphLink): GraphLink => ({
  ...link,
  source: link.target,
  target: link.source,
});

/** The links that have no opposite, as pairs of node indices. */
export function oneWayLinks({ ids, ends }: Ground): [from: number, to: number][] {
  const arcs = new Map<number, [number, number]>();
  for (let i = 0; i < ends.length; i += 2) {
    arcs.set(at(ends, i) * ids.length + at(ends, i + 1), [at(ends, i), at(ends, i + 1)]);
  }
  return [...arcs.values()].filter(([from, to]) => !arcs.has(to * ids.length + from));
}

/** Gives every link its opposite, unless the graph lists directions already. */
export function withBothDirections(graph: Graph): Graph {
  const links = graph.links.filter(({ source, target }) => String(source) !== String(target));
  const listed = new Set(links.map(({ source, target }) => arcKey(source, target)));
  if (links.some(({ source, target }) => listed.has(arcKey(target, source)))) return graph;
  return { ...graph, links: [...graph.links, ...links.map(reversed)] };
}

/** The first link of each opposite pair, where all links pair off with equal weights and capacities. */
export function withoutOpposites(graph: Graph): Graph | undefined {
  const unpaired = new Map<string, GraphLink>();
  const links: GraphLink[] = [];
  for (const link of graph.links) {
    const back = arcKey(link.target, link.source);
    const opposite = unpaired.get(back);
    if (opposite && opposite.weight === link.weight && opposite.capacity === link.capacity)
      unpaired.delete(back);
    else {
      unpaired.set(arcKey(link.source, link.target), link);
      links.push(link);
    }
  }
  return 2 * links.length === graph.links.length ? { ...graph, links } : undefined;
}
