/** Edits of a network, as pure functions from a scenario to the next. */

import type { Demand, Graph, GraphLink, GraphNode, Scenario } from "../../../../wasm/scenario.ts";
import { reversed, withBothDirections } from "../../network/directions.ts";
import { at } from "../../network/ground.ts";
import type { LinkEnds } from "../../network/link-ends.ts";
import type { Network } from "../../network/network.ts";
import { kilometresBetween, placeOf } from "../../network/projection.ts";
import type { Point } from "../../picture/frame.ts";
import { withFields } from "../../state/store.ts";
import { modelOf, withModel } from "../../text/model.ts";

/** A scenario whose nodes and links are spelled out. */
export type Editable = Scenario & { graph: Graph };

const round = (value: number, digits: number): number => Number(value.toFixed(digits));

/** The node fields for a point of the ground, rounded to keep links short. */
export function positionAt({ projection, bounds }: Network, [x, y]: Point): Partial<GraphNode> {
  const span = Math.max(bounds.width, bounds.height) || 600;
  const digits = Math.max(0, Math.min(12, Math.ceil(Math.log10(300 / span))));
  const place = projection?.invert?.([x, y]);
  if (!place) return { x: round(x, digits), y: round(y, digits) };
  const lat = Math.max(-90, Math.min(90, place[1]));
  return { lon: round(place[0], digits + 2), lat: round(lat, digits + 2) };
}

/** Writes the drawn positions into the nodes that lack them, so that an edit moves nothing else. */
export function pinnedGraph(network: Network): Graph {
  const { graph, layout } = network;
  const isPlaced = (node: GraphNode) =>
    layout === "map"
      ? placeOf(node)
      : layout === "plane" && Number.isFinite(node.x) && Number.isFinite(node.y);
  const nodes = graph.nodes.map((node, i) =>
    isPlaced(node)
      ? node
      : { ...node, ...positionAt(network, [at(network.x, i), at(network.y, i)]) },
  );
  return { ...graph, nodes };
}

export const runs = ({ source, target }: GraphLink, [from, to]: LinkEnds): boolean =>
  String(source) === from && String(target) === to;

export const joins = (link: GraphLink, [a, b]: LinkEnds): boolean =>
  runs(link, [a, b]) || runs(link, [b, a]);

/** Whether the link carries light from the first end to the second, in the scenario's model. */
export const carries = (scenario: Scenario, link: GraphLink, ends: LinkEnds): boolean =>
  modelOf(scenario).directed ? runs(link, ends) : joins(link, ends);

const withGraph = (scenario: Editable, change: Partial<Graph>): Editable => ({
  ...scenario,
  graph: { ...scenario.graph, ...change },
});

export function freshId({ index }: Network): string {
  let number = index.size + 1;
  while (index.has(`N${number}`)) number++;
  return `N${number}`;
}

export const addNode = (scenario: Editable, node: GraphNode): Editable =>
  withGraph(scenario, { nodes: [...scenario.graph.nodes, node] });

export function changeNode(scenario: Editable, id: string, change: Partial<GraphNode>): Editable {
  const nodes = scenario.graph.nodes.map((node) =>
    String(node.id) === id ? withFields(node, change) : node,
  );
  const placement = change.router
    ? scenario.placement?.filter((other) => String(other) !== id)
    : scenario.placement;
  return withFields(withGraph(scenario, { nodes }), { placement });
}

/** Drops the given trees that used a removed part, and with them the routing "given". */
function withoutBrokenTrees(scenario: Editable, isGone: (link: GraphLink) => boolean): Editable {
  const isBroken = ({ tree }: Demand) =>
    tree?.some(([source, target]) => isGone({ source, target }));
  if (!scenario.demands?.some(isBroken)) return scenario;
  return withFields(scenario, {
    demands: scenario.demands.map((d) => (isBroken(d) ? withFields(d, { tree: undefined }) : d)),
    routing: scenario.routing === "given" ? "shortest-path" : scenario.routing,
  });
}

/** A demand that loses its source goes on from its first destination. */
export function deleteNode(scenario: Editable, id: string): Editable {
  const isOther = (other: string | number) => String(other) !== id;
  const touches = ({ source, target }: GraphLink) => !isOther(source) || !isOther(target);
  const demands = scenario.demands?.flatMap((demand) => {
    const [source, ...destinations] = [demand.source, ...demand.destinations].filter(isOther);
    return source === undefined ? [] : [{ ...demand, source, destinations }];
  });
  const cut = withGraph(scenario, {
    nodes: scenario.graph.nodes.filter((node) => isOther(node.id)),
    links: scenario.graph.links.filter((link) => !touches(link)),
  });
  const placement = scenario.placement?.filter(isOther);
  return withoutBrokenTrees(withFields(cut, { demands, placement }), touches);
}

function kilometres(a: GraphNode | undefined, b: GraphNode | undefined): number | undefined {
  const [from, to] = [a && placeOf(a), b && placeOf(b)];
  const length = from && to && kilometresBetween(from, to);
  return length && round(length, length < 10 ? 2 : 0);
}

/**
 * Between places, in a network that has weights, the new link weighs its kilometres. The way back
 * along a one-way link weighs what that does.
 */
export function addLink(scenario: Editable, ends: LinkEnds): Editable {
  const { nodes, links } = scenario.graph;
  const [a, b] = ends.map((id) => nodes.find((node) => String(node.id) === id));
  if (!a || !b) return scenario;
  const opposite = links.find((link) => joins(link, ends));
  if (opposite) return withGraph(scenario, { links: [...links, reversed(opposite)] });
  const weight = links.some((link) => link.weight !== undefined) ? kilometres(a, b) : undefined;
  const link = withFields<GraphLink>({ source: a.id, target: b.id }, { weight });
  return withGraph(scenario, { links: [...links, link] });
}

export function deleteLink(scenario: Editable, ends: LinkEnds): Editable {
  const links = scenario.graph.links.filter((link) => !joins(link, ends));
  return withoutBrokenTrees(withGraph(scenario, { links }), (link) => joins(link, ends));
}

/** Makes the link run both ways, or from the first end to the second only. */
export function setDirections(before: Editable, [a, b]: LinkEnds, isTwoWay: boolean): Editable {
  let scenario = before;
  if (!modelOf(scenario).directed) {
    if (isTwoWay) return scenario;
    const graph = withBothDirections(scenario.graph);
    scenario = withModel({ ...scenario, graph }, { directed: true });
  }
  const add = (ends: LinkEnds) => {
    if (!scenario.graph.links.some((link) => runs(link, ends))) scenario = addLink(scenario, ends);
  };
  add([a, b]);
  add([b, a]);
  if (isTwoWay) return scenario;
  const isBack = (link: GraphLink) => runs(link, [b, a]);
  const links = scenario.graph.links.filter((link) => !isBack(link));
  return withoutBrokenTrees(withGraph(scenario, { links }), isBack);
}

export const changeLink = (
  scenario: Editable,
  ends: LinkEnds,
  change: Partial<GraphLink>,
): Editable =>
  withGraph(scenario, {
    links: scenario.graph.links.map((link) =>
      carries(scenario, link, ends) ? withFields(link, change) : link,
    ),
  });

export function weighByDistance(scenario: Editable): Editable {
  const byId = new Map(scenario.graph.nodes.map((node) => [String(node.id), node]));
  const links = scenario.graph.links.map((link) => {
    const length = kilometres(byId.get(String(link.source)), byId.get(String(link.target)));
    return withFields(link, { weight: length ?? link.weight });
  });
  // A stated unit was that of the old weights.
  const graph = withFields<Graph & { weightUnit?: string }>(scenario.graph, {
    links,
    weightUnit: undefined,
  });
  return { ...scenario, graph, metric: "weight" };
}
