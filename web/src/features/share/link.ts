import examples from "beamfork:examples";
import { sum } from "d3";
import type { Scenario } from "../../../../wasm/scenario.ts";
import { EngineWorker } from "../../engine/engine-worker.ts";
import { decodeFragment, fittingFragment } from "../../formats/link/fragment.ts";
import { asScenario } from "../../state/shape.ts";
import { scenesOf } from "../../state/talk.ts";
import { carried } from "./carried.ts";
import { replacedError } from "./saved-scenario.ts";
import { expand, shorten } from "./short-form.ts";

/** In nodes plus links: where a worker packs the link, where that is slow, and where it cannot fit. */
const MEDIUM_GRAPH = 300;
const LARGE_GRAPH = 2000;
const HOPELESS_GRAPH = 200_000;
/** A standalone link outlives the file, so a longer link of changes must be much the shorter. */
const SMALL_CHANGE = 100;
const WORTHWHILE_SHARE = 0.7;

const worker = new EngineWorker();

function sizeOf(source: Scenario): number {
  const graphs = new Set(
    [source, ...scenesOf(source).map(({ scenario }) => scenario)].map(({ graph }) => graph),
  );
  return sum(graphs, (graph) => ("nodes" in graph ? graph.nodes.length + graph.links.length : 0));
}

export const isLarge = (scenario: Scenario): boolean => sizeOf(scenario) > LARGE_GRAPH;
export const isHuge = (scenario: Scenario): boolean => sizeOf(scenario) > HOPELESS_GRAPH;

async function pack(scenario: Scenario): Promise<string | undefined> {
  if (isHuge(scenario)) return undefined;
  const content = { version: 1, ...shorten(scenario, examples) };
  return sizeOf(scenario) > MEDIUM_GRAPH
    ? worker.call<string | undefined>("link", content)
    : fittingFragment(JSON.stringify(content));
}

/** Safari copies only at once after a click, so Copy link must find the address's link ready. */
const packed = new WeakMap<Scenario, string | undefined>();

/** The fragment that any copy of the page opens, or undefined where it is too large for a link. */
export async function standaloneFragment(scenario: Scenario): Promise<string | undefined> {
  if (!packed.has(scenario)) packed.set(scenario, (await pack(scenario)) || undefined);
  return packed.get(scenario);
}

function changesOf(scenario: Scenario): string | undefined {
  try {
    return carried?.fragmentOf(scenario);
  } catch {
    // The page's own scenario is damaged, as its bare address says.
    return undefined;
  }
}

/** The fragment for this very page, which may rest on the scenario inside it. */
export async function fragmentOf(scenario: Scenario): Promise<string | undefined> {
  const changes = changesOf(scenario);
  if (changes && changes.length <= SMALL_CHANGE) return changes;
  const whole = await standaloneFragment(scenario);
  return changes && changes.length < WORTHWHILE_SHARE * (whole?.length ?? Infinity)
    ? changes
    : whole;
}

/** Throws an Error whose message is for the user. */
export function scenarioFrom(fragment: string): Scenario {
  const { value, base } = decodeFragment(fragment);
  if (!base) return asScenario(expand(value, examples));
  if (!carried) throw replacedError();
  return carried.patched(base, value);
}
