/** A plan's extremes, in the words that the command prints too. */

import type { Result, Scenario } from "../../../wasm/engine.ts";
import { formatWay } from "../network/way-length.ts";
import { formatNumber, plural } from "../text/numbers.ts";

export interface Extreme {
  what: string;
  amount: string;
  where: string;
}

/** None where the plan has no circuit. */
export function extremesOf(
  scenario: Scenario,
  result: Result,
  name: (id: string) => string,
): Extreme[] {
  const { busiestLink: busiest, mostLoadedLink: loaded, longestCircuit, longestWay } = result;
  const { largestFanOut: router } = result;
  if (!busiest || !longestCircuit || !longestWay) return [];
  const fact = (
    what: string,
    amount: string,
    ends: { from: string; to: string; reverse?: number },
    part = "",
  ) => {
    const back = ends.reverse ? `, ${formatNumber(ends.reverse)} of ${part} the other way` : "";
    return { what, amount, where: `from ${name(ends.from)} to ${name(ends.to)}${back}` };
  };
  const saysMore =
    loaded &&
    (loaded.from !== busiest.from ||
      loaded.to !== busiest.to ||
      loaded.bandwidth !== busiest.circuits);
  return [
    fact("Busiest link", plural(busiest.circuits, "circuit"), busiest, "them"),
    ...(saysMore
      ? [fact("Most loaded link", `bandwidth ${formatNumber(loaded.bandwidth)}`, loaded, "it")]
      : []),
    fact("Longest circuit", formatWay(longestCircuit, scenario), longestCircuit),
    fact("Longest way", formatWay(longestWay, scenario), longestWay),
    ...(router
      ? [
          {
            what: "Largest fan-out",
            amount: plural(router.circuits, "circuit"),
            where: `at ${name(router.node)}`,
          },
        ]
      : []),
  ];
}
