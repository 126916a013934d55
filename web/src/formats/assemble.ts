import type { GraphLink, Scenario } from "../../../wasm/scenario.ts";
import { withModel } from "../text/model.ts";
import { components, neighboursOf } from "./adjacency.ts";
import {
  CAPACITY_KEY,
  capacityCandidates,
  chooseCapacities,
  mergeCapacities,
} from "./capacities.ts";
import type { Draft, DraftNode } from "./draft.ts";
import { type MergedLinks, mergeLinks, resolveLinks } from "./merge-links.ts";
import { type Layout, settlePositions } from "./positions.ts";
import type { Imported, ImportOptions } from "./types.ts";
import { checkedUnit } from "./units.ts";
import { CHOSEN_RANK } from "./weight-names.ts";
import {
  bestOffer,
  chooseWeight,
  type Offer,
  offerOfLayout,
  offersOfFile,
  valuesOf,
} from "./weights.ts";
import { count, examples, quote } from "./wording.ts";

/** Turns what a reader found into a scenario, by rules that are the same for every format. */
export function assemble(draft: Draft, options: ImportOptions): Imported {
  draft.settlePrices();
  dropGroups(draft);
  const listed = resolveLinks(draft);
  if (listed.size === 0) draft.fail(`the ${draft.format} file has no nodes`);

  const offers = offersOfFile(draft);
  if (!draft.verbatim && options.weight === undefined) passOverZeros(draft, offers);
  const layout = draft.verbatim
    ? undefined
    : settlePositions(draft, listed, valuesOf(bestOffer(offers)));
  const measured = layout && offerOfLayout(layout, listed);
  if (measured) offers.push(measured);
  const { taken, menu } = chooseWeight(draft, offers, options.weight);
  const weights = valuesOf(taken);
  const merged: MergedLinks = draft.verbatim
    ? { ...listed, weights: Array.from(weights ?? []) }
    : mergeLinks(draft, listed, weights, options.directed);

  const chosen =
    options.capacities === undefined
      ? undefined
      : chooseCapacities(draft, offers, options.capacities);
  const capacities = draft.verbatim
    ? (chosen?.values ?? valuesOf(offers.find(({ name }) => name === CAPACITY_KEY)))
    : chosen && mergeCapacities(draft, listed, merged, chosen.values, weights, options.directed);

  const nodes = draft.nodes.map((node, index) =>
    draft.verbatim ? node : placed(node, index, layout),
  );
  const links = merged.from.map((from, index) => {
    const [source = "", target = ""] = [nodes[from]?.id, nodes[merged.to[index] ?? from]?.id];
    const weight = merged.weights[index] ?? Number.NaN;
    const link: GraphLink = Number.isNaN(weight) ? { source, target } : { source, target, weight };
    if (capacities?.[index]) link.capacity = capacities[index];
    return link;
  });

  if (taken) noteWeakWeights(draft, links, merged, taken.measured && layout);
  noteShape(draft, merged);
  const summary = `Read ${count(nodes.length, "node")} and ${count(links.length, "link")}`;
  const weightUnit = taken && checkedUnit(draft, taken, measured);
  const graph = { nodes, links, ...(weightUnit && { weightUnit }) };
  const scenario: Scenario = { version: 1, graph, ...draft.settings };
  const candidates = draft.verbatim ? [] : capacityCandidates(offers);
  return {
    scenario: chosen ? withModel(scenario, { capacity: chosen.least }) : scenario,
    format: draft.format,
    report: [{ kind: "read", text: `${summary} (${draft.format}).` }, ...draft.notes],
    weights: menu,
    ...(candidates.length > 0 && { capacities: candidates }),
    ...(merged.hasDirections && { hasDirections: true }),
    ...(draft.table && { table: draft.table }),
  };
}

/** A column of zeros was never filled in, and would make every load 0. */
function passOverZeros(draft: Draft, offers: Offer[]): void {
  for (let best = bestOffer(offers); best && best.rank !== CHOSEN_RANK; best = bestOffer(offers)) {
    const values = valuesOf(best);
    if (!values?.includes(0) || values.some((value) => value > 0)) return;
    best.rank = undefined;
    draft.note(
      "guessed",
      `Did not take ${quote(best.name)} for the weight, as it is 0 everywhere.`,
    );
  }
}

function dropGroups(draft: Draft): void {
  if (draft.groups.size === 0) return;
  for (const ends of [draft.sources, draft.targets]) for (const id of ends) draft.groups.delete(id);
  for (const node of draft.takeNodes()) if (!draft.groups.has(node.id)) draft.addNode(node);
  if (draft.groups.size > 0) {
    draft.note("skipped", `Left out ${count(draft.groups.size, "group box", "group boxes")}.`);
  }
}

function placed(
  { id, name, label, router, routerPrice }: DraftNode,
  index: number,
  layout?: Layout,
): DraftNode {
  const node: DraftNode = name === undefined ? { id } : { id, name };
  if (label) node.label = label;
  const point = layout?.points[index];
  if (point && layout.geographic) [node.lon, node.lat] = point;
  else if (point) [node.x, node.y] = point;
  if (router) node.router = router;
  if (routerPrice !== undefined) node.routerPrice = routerPrice;
  return node;
}

function noteWeakWeights(
  draft: Draft,
  links: GraphLink[],
  { from, to }: MergedLinks,
  measuredOn?: Layout,
): void {
  const bare = links.filter((link) => link.weight === undefined);
  if (bare[0]) {
    const first = `${quote(bare[0].source)} to ${quote(bare[0].target)}`;
    draft.note(
      "guessed",
      `${count(bare.length, "link")} with no weight will weigh 1, first ${first}.`,
    );
  }
  const guessed = measuredOn?.guessed;
  const rough = from.filter((node, link) => guessed?.has(node) || guessed?.has(to[link] ?? node));
  if (rough.length > 0) {
    draft.note(
      "guessed",
      `The length of ${count(rough.length, "link")} rests on guessed positions.`,
    );
  }
}

function noteShape(draft: Draft, links: MergedLinks): void {
  const names = new Set<string>();
  const repeated = new Set<string>();
  for (const { name } of draft.nodes) if (name) (names.has(name) ? repeated : names).add(name);
  if (repeated.size > 0) {
    draft.note("read", `Nodes that share a name stay distinct: ${examples([...repeated])}.`);
  }
  const clash = draft.nodes.find(({ id, name = id }) => name !== id && draft.indexOf.has(name));
  if (clash) {
    const example = `the node named ${quote(clash.name)} has the id ${quote(clash.id)}`;
    draft.note("read", `Some names are the ids of other nodes: ${example}.`);
  }
  const parts = components(links.size, neighboursOf(links));
  if (parts.length > 1) {
    const largest = count(parts[0]?.length ?? 0, "node");
    draft.note("read", `The network has ${parts.length} components; the largest has ${largest}.`);
  }
  if (draft.unused.size > 0) draft.note("skipped", `Not used: ${examples([...draft.unused], 12)}.`);
}
