import { fullestFlow, type Planned } from "../network/limits.ts";
import { formatLimit, formatLimitValue } from "../network/load-unit.ts";
import { capitalised } from "../text/capitalised.ts";
import { LIMIT_NAMES, type Limit, limitsOf } from "../text/model.ts";
import { formatExactly, formatNumber } from "../text/numbers.ts";

/** Each limit beside the most that the plan uses of it. The first row is the header. */
export function limitRows(planned: Planned, name: (id: string) => string): string[][] {
  const { scenario, result } = planned;
  const between = (from: string, to: string) => `from ${name(from)} to ${name(to)}`;

  function cellsOf(limit: Limit): string[] {
    const allowed = formatLimit(scenario, limit);
    const used = (value: number) => formatLimitValue(scenario, limit, value, formatNumber);
    const { largestFanOut: router } = result;
    const way = limit === "reach" ? result.longestCircuit : result.longestWay;
    const flow = limit === "capacity" && fullestFlow(planned);
    if (flow) return [formatExactly(flow.capacity), used(flow.bandwidth), between(...flow.ends)];
    if (limit !== "fanOut" && way) return [allowed, used(way.weight), between(way.from, way.to)];
    if (router) return [allowed, used(router.circuits), `at ${name(router.node)}`];
    return [allowed, "0", ""];
  }

  return [
    ["limit", "allowed", "most used", "where"],
    ...limitsOf(scenario).map((limit) => [capitalised(LIMIT_NAMES[limit]), ...cellsOf(limit)]),
  ];
}
