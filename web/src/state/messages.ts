/** The engine speaks of ids and JSON paths; the user sees names. */

import type { ErrorDetail, MessagePart, Result, Scenario } from "../../../wasm/engine.ts";
import { distinctNames, topologyOf } from "../network/network.ts";
import { capitalised } from "../text/capitalised.ts";

type Path = (string | number)[];

const ITEMS = new Map([
  ["demands", "demand"],
  ["placement", "given router"],
  ["links", "link"],
  ["nodes", "node"],
]);

/** Undefined for a place that is in none of the scenario's lists. */
function placeInWords({ demands = [] }: Scenario, path: Path): string | undefined {
  const [list, index, field, entry] = path[0] === "graph" ? path.slice(1) : path;
  if (typeof index !== "number" || !ITEMS.has(String(list))) return undefined;
  const name = list === "demands" ? demands[index]?.name : undefined;
  let item = `${ITEMS.get(String(list))} ${index + 1}`;
  if (typeof name === "string" && name) item = `the demand “${name}”`;
  else if (list === "demands" && demands.length === 1) item = "the request";
  if (field === "destinations" && entry !== undefined) return `a destination of ${item}`;
  return field === undefined ? item : `the ${field} of ${item}`;
}

function inUserTerms(parts: MessagePart[], scenario: Scenario): string {
  const names = "nodes" in scenario.graph ? distinctNames(topologyOf(scenario.graph)) : [];
  const wordsFor = (part: MessagePart, index: number): string => {
    if (typeof part === "string") return part;
    if ("node" in part) return names[part.node] === undefined ? part.text : `"${names[part.node]}"`;
    const place = placeInWords(scenario, part.path);
    return place && index === 0 ? capitalised(place) : (place ?? part.text);
  };
  return parts.map(wordsFor).join("");
}

/** An error about a scenario, with its nodes and demands named as on screen. */
export function errorText(error: Error & Partial<ErrorDetail>, scenario: Scenario): string {
  const { parts = [error.message], demand } = error;
  const isNamed = parts.some((part) => typeof part !== "string" && "path" in part);
  const isUnclear = demand !== undefined && !isNamed && (scenario.demands?.length ?? 0) > 1;
  const place = isUnclear ? [" This is in ", { text: "", path: ["demands", demand] }, "."] : [];
  return inUserTerms([...parts, ...place], scenario);
}

export const warningTexts = ({ warningParts = [] }: Result, scenario: Scenario): string[] =>
  warningParts.map((parts) => inUserTerms(parts, scenario));
