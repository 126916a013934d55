/** The page's terms, each in a sentence for a newcomer. */

import type { Result, Routing, Scenario } from "../../../wasm/engine.ts";
import { choosesRoutes, routingOf } from "./scenario.ts";

export const TERMS = {
  load: "The length of all circuits added up: the bandwidth that the network spends. Lower is better.",
  weightedLoad:
    "The length of each circuit times its bandwidth, added up over all circuits. Lower is better.",
  hops: "A hop is one link crossed by one circuit, however long the link is.",
  router:
    "A diffusing router is a node equipped to copy the stream. Other nodes can only receive it or let it pass.",
  delay:
    "The time that light takes in fibre, at about 4.9 microseconds a kilometre. Equipment adds its own.",
  solving: "No plan has been found yet.",
  placed: "These routers are pinned: they stay where they are through your edits.",
};

export const ROUTING_TERMS: Record<Routing, string> = {
  "shortest-path": "Each destination is reached by a shortest path from the source.",
  "best-shortest-path":
    "Each destination is reached by a shortest path, and ties are broken in the routers' favour.",
  "takahashi-matsuyama": "The tree grows by joining the nearest destination, again and again.",
  "distance-network": "The tree is a minimum spanning tree of the source and the destinations.",
  steiner: "A Steiner tree joins the source and the destinations by the least length of links.",
  joint:
    "Joint routing chooses the routes and the routers together. The load falls, but a destination's way may grow longer.",
  given: "The routes are those that came with the scenario.",
};

/** What the line under the load claims, and what it does not. */
export function verdictMeaning(scenario: Scenario, { optimal }: Result): string {
  if (scenario.placement) return TERMS.placed;
  if (!optimal) {
    return "The search has not proved this load the least. None can be below the bound, so the gap is the most that is left to gain.";
  }
  if (!choosesRoutes(scenario)) {
    return "The routes are fixed first, as a tree from the source. On them, it is proved that no k routers give a lower load. Other routes may.";
  }
  const routes = routingOf(scenario) === "joint" ? "routes" : "shortest paths";
  return `It is proved that no choice of ${routes} and of k routers gives a lower load.`;
}
