/** Turns a scenario and its result into figures. */

import type { Demand, DemandResult, Result, Scenario } from "../../../wasm/engine.ts";
import { hasFreeRoutes, pathFinder } from "../network/circuit-paths.ts";
import { oneWayLinks } from "../network/directions.ts";
import { at, type Ground } from "../network/ground.ts";
import { atTheirLimit } from "../network/limits.ts";
import type { Network } from "../network/network.ts";
import { isHidden } from "../state/view.ts";
import { modelOf } from "../text/model.ts";
import { addLook, addMarks, type Figure, type FigureArc, type Marks } from "./figure.ts";
import { assignLanes } from "./strands.ts";
import { treeGround } from "./tree-ground.ts";

const MAX_STRANDS = 400;
const MAX_STRAND_STEPS = 4000;

function startFigure(ground: Ground, network: Network): Figure {
  const figure: Figure = { ground, looks: new Map(), arcs: [], markedLinks: [] };
  for (const node of network.equipped) {
    const { id, router } = at(network.graph.nodes, node);
    addLook(figure, id, { router });
  }
  return figure;
}

function startNetworkFigure(ground: Ground, network: Network, scenario: Scenario, result?: Result) {
  const figure = startFigure(ground, network);
  if (modelOf(scenario).directed) figure.oneWay = oneWayLinks(network);
  for (const id of result?.diffusing ?? []) addLook(figure, id, { diffusing: true });
  return figure;
}

function addRoles(figure: Figure, demand: Demand, solved: DemandResult | undefined): void {
  for (const { to } of solved?.arcs ?? []) addLook(figure, to, { transit: true });
  for (const id of demand.destinations) addLook(figure, id, { destination: true });
  for (const id of solved?.diffusing ?? []) addLook(figure, id, { diffusing: true });
  for (const { drops = [] } of solved?.circuits ?? []) {
    for (const id of drops) addLook(figure, id, { drop: true });
  }
  addLook(figure, demand.source, { source: true });
  addMarks(figure, { lost: solved?.unreachable });
}

function arcsOf({ index }: Ground, source: string, solved: DemandResult): FigureArc[] {
  const copied = new Set(solved.diffusing.filter((id) => id !== source));
  return solved.arcs.flatMap((arc) => {
    const isCopy = copied.has(arc.from);
    if (isCopy) copied.add(arc.to);
    const [from, to] = [index.get(arc.from), index.get(arc.to)];
    return from === undefined || to === undefined
      ? []
      : [{ from, to, amount: arc.circuits, isCopy }];
  });
}

function addCircuits(figure: Figure, source: string, solved: DemandResult): void {
  const { ground } = figure;
  figure.arcs = arcsOf(ground, source, solved);
  const steps = solved.arcs.reduce((sum, arc) => sum + arc.circuits, 0);
  if (solved.circuits.length > MAX_STRANDS || steps > MAX_STRAND_STEPS) return;
  const pathOf = pathFinder(solved);
  figure.strands = solved.circuits
    .map((circuit) => {
      const ids = pathOf(circuit);
      const path = ids.flatMap((id) => ground.index.get(id) ?? []);
      return { key: JSON.stringify(ids), path, isCopy: circuit.from !== source, lanes: [] };
    })
    .filter(({ path }) => path.length > 1);
  assignLanes(ground, figure.strands);
}

/** What is at its limit, for the demands with these indices. */
export const limitMarks = (
  { graph }: Network,
  scenario: Scenario,
  result: Result | undefined,
  demands: number[],
): Marks => (result ? atTheirLimit({ scenario, graph, result }, demands) : {});

/** One demand's circuits on the network. */
export function networkFigure(
  network: Network,
  scenario: Scenario,
  result: Result | undefined,
  demandIndex: number,
  ground: Ground = network,
): Figure {
  const figure = startNetworkFigure(ground, network, scenario, result);
  const [demand, solved] = [scenario.demands?.[demandIndex], result?.demands[demandIndex]];
  if (demand) addRoles(figure, demand, solved);
  if (demand && solved) addCircuits(figure, String(demand.source), solved);
  addMarks(figure, limitMarks(network, scenario, result, [demandIndex]));
  return figure;
}

/** Every visible demand, with the bandwidth that they put on each link. */
export function totalsFigure(
  network: Network,
  scenario: Scenario,
  result?: Result,
  ground: Ground = network,
): Figure {
  const figure = startNetworkFigure(ground, network, scenario, result);
  const totals = new Map<number, FigureArc>();
  scenario.demands?.forEach((demand, i) => {
    if (isHidden(demand)) return;
    const solved = result?.demands[i];
    addRoles(figure, demand, solved);
    for (const arc of solved ? arcsOf(network, String(demand.source), solved) : []) {
      const key = Math.min(arc.from, arc.to) * network.ids.length + Math.max(arc.from, arc.to);
      const amount = (totals.get(key)?.amount ?? 0) + arc.amount * (demand.bandwidth ?? 1);
      totals.set(key, { ...arc, amount, isCopy: true });
    }
  });
  const visible = scenario.demands?.flatMap((demand, i) => (isHidden(demand) ? [] : i)) ?? [];
  addMarks(figure, limitMarks(network, scenario, result, visible));
  return { ...figure, arcs: [...totals.values()], areTotals: true };
}

/** Each circuit as an arc to its end, by way of its drops. */
function hierarchyOf(routed: DemandResult): DemandResult {
  const circuits = routed.circuits.map(({ path, ...circuit }) => circuit);
  const arcs = circuits.flatMap(({ from, to, drops = [] }) =>
    [...drops, to].map((stop, i) => ({ from: drops[i - 1] ?? from, to: stop, circuits: 1 })),
  );
  return { ...routed, circuits, arcs };
}

/** One demand's tree or, where routes are free, the hierarchy of its routers. */
export function treeFigure(network: Network, demand: Demand, routed: DemandResult): Figure {
  const solved = hasFreeRoutes(routed) ? hierarchyOf(routed) : routed;
  const source = String(demand.source);
  const figure = startFigure(treeGround(network, source, solved.arcs), network);
  addRoles(figure, demand, solved);
  addCircuits(figure, source, solved);
  return figure;
}
