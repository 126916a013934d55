import examples from "beamfork:examples";
import { sum } from "d3";
import type { Scenario } from "../../../../wasm/scenario.ts";
import { EngineWorker } from "../../engine/engine-worker.ts";
import { decodeFragment, plainFragment } from "../../formats/link/fragment.ts";
import { asScenario } from "../../state/shape.ts";
import { scenesOf } from "../../state/talk.ts";
import { expand, shorten } from "./short-form.ts";

/** In nodes plus links. Above the first a worker packs the link; above the second it cannot fit. */
const LARGE_GRAPH = 2000;
const HOPELESS_GRAPH = 200_000;

const worker = new EngineWorker();

function sizeOf(source: Scenario): number {
  const graphs = new Set(
    [source, ...scenesOf(source).map(({ scenario }) => scenario)].map(({ graph }) => graph),
  );
  return sum(graphs, (graph) => ("nodes" in graph ? graph.nodes.length + graph.links.length : 0));
}

export const isLarge = (scenario: Scenario): boolean => sizeOf(scenario) > LARGE_GRAPH;
export const isHuge = (scenario: Scenario): boolean => sizeOf(scenario) > HOPELESS_GRAPH;

/** The scenario's `#v1.…`, or undefined where it is too large for a link. */
export async function fragmentOf(scenario: Scenario): Promise<string | undefined> {
  if (isHuge(scenario)) return undefined;
  const content = { version: 1, ...shorten(scenario, examples) };
  const fragment = isLarge(scenario)
    ? await worker.call<string>("link", content)
    : plainFragment(JSON.stringify(content));
  return fragment || undefined;
}

/** Throws an Error whose message is for the user. */
export const scenarioFrom = (fragment: string): Scenario =>
  asScenario(expand(decodeFragment(fragment).value, examples));
