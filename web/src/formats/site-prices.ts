/** Gives nodes the prices that a file states for them. */

import type { GraphNode, Scenario } from "../../../wasm/scenario.ts";
import { priceColumnIn, readPrices } from "./prices.ts";
import type { ReportLine } from "./types.ts";
import { count, examples, quote } from "./wording.ts";

export interface PriceCell {
  node: GraphNode;
  heading: string;
  cell: unknown;
  /** In the terms of `refuse`. */
  place: number;
  /** The heading may mean something else, so a cell that is no price is no fault. */
  doubtful?: boolean;
}

/** What came of some prices, besides the nodes' own. */
export interface PricesRead {
  notes: ReportLine[];
  currency?: string;
}

export const priceFault = (
  node: { id?: unknown; name?: unknown },
  price: unknown,
  cause: string,
): string => `the router price of node ${quote(node.name ?? node.id)}, ${quote(price)}, ${cause}`;

/** Takes the cells under the best heading. `commas` says that the file has decimal commas. */
export function setPrices(
  all: PriceCell[],
  commas: boolean,
  refuse: (cause: string, place: number) => never,
): PricesRead {
  const headings = [...new Set(all.map(({ heading }) => heading))];
  const [heading] = headings.splice(priceColumnIn(headings), 1);
  if (heading === undefined) return { notes: [] };
  const taken = all.filter((one) => one.heading === heading);
  const fail = (index: number, cause: string): never => {
    const { node, cell, place } = taken[index] as PriceCell;
    return refuse(priceFault(node, cell, cause), place);
  };
  const cells = taken.map(({ cell }) => cell);
  const { values, currency, guess } = readPrices(heading, cells, commas, fail);

  const priced = new Set<GraphNode>();
  taken.forEach(({ node }, index) => {
    const value = values[index];
    if (value === undefined) return;
    if (priced.has(node) && node.routerPrice !== value) fail(index, "differs from an earlier one");
    node.routerPrice = value;
    priced.add(node);
  });
  if (priced.size === 0) return { notes: [] };
  const rather = headings.length > 0 ? `, and not ${examples(headings)}` : "";
  const text = `The price of a router at ${count(priced.size, "node")} is ${quote(heading)}${rather}.`;
  const notes: ReportLine[] = [{ kind: "read", text }];
  if (guess) notes.push({ kind: "guessed", text: guess });
  return { notes, currency };
}

/** Adds it to a network's settings and its report. */
export function addPricesRead(
  settings: Pick<Scenario, "prices">,
  report: ReportLine[],
  { notes, currency }: PricesRead,
): void {
  if (currency) settings.prices = { ...settings.prices, currency };
  report.push(...notes);
}
