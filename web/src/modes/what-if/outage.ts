/** What cutting some nodes and links does. The engine works out every load. */

import type { Graph, Result, Scenario } from "../../../../wasm/engine.ts";
import { onFoundTrees } from "../../engine/found-trees.ts";
import { withCurveOf } from "../../engine/known-curve.ts";
import { isInfeasible } from "../../engine/request.ts";
import { type LinkEnds, linkKey } from "../../network/link-ends.ts";
import { limitsName } from "../../text/model.ts";
import { isBelow } from "../../text/numbers.ts";

export interface Cuts {
  nodes: string[];
  links: LinkEnds[];
}

/**
 * Why the destinations still served can cost less than before: the routing chose other routes, the
 * routers were pinned, or placed for destinations now lost, or the first search missed a plan.
 */
export type Relief = "routes" | "pinned" | "lost" | "search";

export interface Outage {
  cuts: Cuts;
  intact: Result;
  /** Rerouted around the cuts, with the routers where they were; absent if that breaks a limit. */
  kept?: Result;
  /** What the detours then break, such as "the reach". */
  limits: string;
  /** The same, with the routers placed afresh. */
  replaced: Result;
  /** For each demand, the destinations that it no longer reaches. */
  lost: string[][];
  lostCount: number;
  /** The load that the destinations still served made before: the fair one to compare with. */
  survivorsBefore: number;
  /** Set where `replaced` is lighter than that. */
  relief?: Relief;
}

/** A cut node stays, without its links, so that the demands that name it stay valid. */
export function cutGraph({ nodes, links }: Graph, cuts: Cuts): Graph {
  const goneNodes = new Set(cuts.nodes);
  const goneLinks = new Set(cuts.links.map((ends) => linkKey(...ends)));
  const isLive = (id: string | number) => !goneNodes.has(String(id));
  return {
    nodes,
    links: links.filter(
      ({ source, target }) =>
        isLive(source) && isLive(target) && !goneLinks.has(linkKey(source, target)),
    ),
  };
}

/** `intact` is the scenario's result, and `graph` its graph spelled out. */
export async function assess(
  solve: (scenario: Scenario) => Promise<Result>,
  scenario: Scenario,
  graph: Graph,
  intact: Result,
  cuts: Cuts,
): Promise<Outage> {
  const plain: Scenario = { ...scenario, greedy: undefined, unreachable: "skip" };
  const damaged = { ...plain, graph: cutGraph(graph, cuts) };
  const standing = intact.diffusing.filter((id) => !cuts.nodes.includes(id));
  const k = Math.max(
    scenario.k ?? 0,
    intact.diffusing.length + Number(scenario.countSource === true),
  );
  const attempt = (variant: Scenario) =>
    solve(variant).catch((error) => (isInfeasible(error) ? undefined : Promise.reject(error)));
  const placed = await attempt({ ...damaged, k: 0, placement: standing });
  const found = await solve({ ...damaged, k, placement: undefined });
  // Nobody would move routers for nothing, and a search may even end above where they stand.
  const stays = placed && !isBelow(found.load, placed.load);
  const curve = stays ? found.curve.with(-1, placed.load) : found.curve;
  const kept = placed && withCurveOf(placed, { ...found, curve });
  const replaced =
    kept && stays ? { ...kept, optimal: found.optimal, lowerBound: found.lowerBound } : found;

  const lost = replaced.demands.map(({ unreachable = [] }, i) => {
    const never = new Set(intact.demands[i]?.unreachable);
    return unreachable.filter((id) => !never.has(id));
  });
  const lostCount = lost.flat().length;
  const onTrees = onFoundTrees(plain, intact);
  const demands = onTrees.demands?.map((demand, i) => {
    const gone = new Set(lost[i]);
    return { ...demand, destinations: demand.destinations.filter((id) => !gone.has(String(id))) };
  });
  const before = { ...onTrees, demands };
  const survivors = lostCount
    ? await solve({ ...before, k: 0, placement: intact.diffusing })
    : intact;
  const outage = {
    cuts,
    intact,
    kept,
    limits: limitsName(scenario),
    replaced,
    lost,
    lostCount,
    survivorsBefore: survivors.load,
  };
  if (!isBelow(replaced.load, survivors.load)) return outage;

  // Free routes could have gone round the cuts all along, so only their search can be at fault.
  const rerouted = scenario.routing === "joint" ? "search" : "routes";
  if (kept && isBelow(kept.load, survivors.load)) return { ...outage, relief: rerouted };
  const couldMove = lostCount || scenario.placement;
  const best = (couldMove && (await attempt({ ...before, k, placement: undefined }))) || survivors;
  if (isBelow(replaced.load, best.lowerBound)) return { ...outage, relief: rerouted };
  if (isBelow(replaced.load, best.load)) return { ...outage, relief: "search" };
  return { ...outage, relief: scenario.placement ? "pinned" : "lost" };
}
