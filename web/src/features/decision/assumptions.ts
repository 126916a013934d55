/** What the advice takes for granted, for a reader who has not seen the page. */

import type { Demand } from "../../../../wasm/scenario.ts";
import { formatLimit, statedLimits } from "../../network/load-unit.ts";
import { networkOf } from "../../state/network-of.ts";
import { LIMITS, modelOf } from "../../text/model.ts";
import { formatExactly, plural } from "../../text/numbers.ts";
import { ROUTING_NAMES, routingOf, sizeOf, spokenName } from "../../text/scenario.ts";
import type { Decision } from "./decision.ts";
import { lengthUnit } from "./units.ts";
import { namesOf, priceList } from "./wording.ts";

const MOST_DEMANDS = 12;
const MOST_NAMES = 60;

/** The question in brief, for the first page. */
export function brief({ scenario, name }: Decision): string {
  const { demands = [] } = scenario;
  const { directed, dropAndContinue } = modelOf(scenario);
  const graph = networkOf(scenario)?.graph;
  const [only] = demands;
  const request =
    only && demands.length === 1
      ? `One stream goes from ${spokenName(name(only.source))} to ${plural(only.destinations.length, "destination")}`
      : `${plural(demands.length, "stream")} share the routers`;
  const switches = [
    ROUTING_NAMES[routingOf(scenario)],
    dropAndContinue && "drop-and-continue",
    ...statedLimits(scenario).map(([limit, value]) => `a ${limit} of ${value}`),
    directed && "one-way links",
  ];
  return `${request}, in a network of ${graph ? sizeOf(graph).replace(", ", " and ") : ""}. Routing: ${switches.filter(Boolean).join(", ")}. A router copies a stream, so that fewer circuits run side by side. The load is the length of all circuits together, in ${lengthUnit(scenario)}${demands.some(({ bandwidth = 1 }) => bandwidth !== 1) ? ", each times its bandwidth" : ""}.`;
}

export function assumptions(decision: Decision): string[] {
  const { scenario, name } = decision;
  const { demands = [], countSource } = scenario;
  const { directed, dropAndContinue } = modelOf(scenario);
  const nodes = networkOf(scenario)?.graph.nodes ?? [];
  const [reach, fanOut, delay, capacity] = LIMITS.map((limit) => formatLimit(scenario, limit));
  const having = (role: string, text: string) => {
    const ids = nodes.filter(({ router }) => router === role).map(({ id }) => id);
    return ids.length ? `${text} ${namesOf(decision, ids, MOST_NAMES)}.` : "";
  };
  const requestOf = ({ name: own, source, destinations, bandwidth = 1 }: Demand, index: number) => {
    const label =
      typeof own === "string" && own ? own : demands.length > 1 && `Demand ${index + 1}`;
    const stream = bandwidth === 1 ? "one stream" : `a bandwidth of ${formatExactly(bandwidth)}`;
    const to = namesOf(decision, destinations, MOST_NAMES) || "nobody";
    return `${label ? `${label}: ` : ""}${name(source)} sends ${stream} to ${to}.`;
  };
  const more = demands.length - MOST_DEMANDS;
  return [
    ...demands.slice(0, MOST_DEMANDS).map(requestOf),
    more > 0 ? `And ${plural(more, "more demand")}.` : "",
    scenario.unreachable === "skip" ? "Destinations that are cut off are left out." : "",
    priceList(decision),
    `The source copies the stream${countSource ? ", and counts as one of k" : " for free"}. ${dropAndContinue ? "A circuit also serves the destinations that it passes." : "A circuit serves only the node where it ends."}`,
    reach
      ? `No circuit is longer than ${reach}; a router regenerates the light.`
      : "Light reaches any distance.",
    fanOut &&
      `A router starts at most ${plural(Number(modelOf(scenario).fanOut), "circuit")} of one stream.`,
    delay && `No destination is further than ${delay} from its source, along its way.`,
    having("installed", "Installed routers, which cost nothing and are not counted in k:"),
    having("forbidden", "No router may stand at"),
    `Each link runs ${directed ? "one way" : "both ways"}, ${capacity ? `and carries a bandwidth of ${capacity} in a direction, unless it has a capacity of its own` : "with no limit of capacity"}. Wavelengths are not assigned.`,
    "Plain unicast sends each destination a circuit of its own, on a shortest path.",
  ].flatMap((text) => text || []);
}
