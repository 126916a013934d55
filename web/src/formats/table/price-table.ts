/** A list of sites and their prices, which may go with a network of any format. */

import type { GraphNode } from "../../../../wasm/scenario.ts";
import { ImportError } from "../error.ts";
import { NodeFinder } from "../node-finder.ts";
import { isBlank, plainId } from "../numbers.ts";
import { priceColumnIn } from "../prices.ts";
import { type PricesRead, setPrices } from "../site-prices.ts";
import { count, examples, quote } from "../wording.ts";
import { endpointsIn, isNodeHeading, TOTAL } from "./headings.ts";
import { isNumericColumn } from "./layout.ts";
import { hasDecimalCommas, type NodeTable, refuseSplitPrices } from "./node-table.ts";

export function hasPrices({ header }: NodeTable): boolean {
  return header !== undefined && priceColumnIn(header.cells) >= 0 && !endpointsIn(header.cells);
}

/** Sets the price of each node that a row names. Undefined where no row names one. */
export function joinPriceTable(nodes: GraphNode[], table: NodeTable): PricesRead | undefined {
  const headings = table.header?.cells ?? [];
  const priceAt = priceColumnIn(headings);
  const rows = table.body.filter(({ cells }) => !isBlank(cells[priceAt]));
  const finder = new NodeFinder(nodes);
  const columns = headings.flatMap((heading, at) => {
    const isNames = !isNumericColumn(rows, at);
    // Any small numbers can pass for ids, so their heading must say that they are.
    if (at === priceAt || !(isNames || (isNodeHeading(heading) && !/^no\b/i.test(heading))))
      return [];
    const found = rows.map(({ cells }) => finder.matches(plainId(cells[at] ?? "")));
    const known = found.filter((ids) => ids.length > 0).length;
    return known ? [{ at, found, known, isNames }] : [];
  });
  const [key] = columns.sort((a, b) => Number(b.isNames) - Number(a.isNames) || b.known - a.known);
  if (!key) return undefined;
  refuseSplitPrices(table);

  const fail = (cause: string, line?: number): never => {
    throw new ImportError(cause, line, { part: table.part, kind: "price" });
  };
  const byId = new Map(nodes.map((node) => [String(node.id), node]));
  const unknown: string[] = [];
  const cells = rows.flatMap(({ cells, line }, row) => {
    const name = cells[key.at] ?? "";
    const named = key.found[row] ?? [];
    const isMeant = (id: string) =>
      columns.some((other) => other !== key && other.found[row]?.includes(id));
    const ids = named.length > 1 ? named.filter(isMeant) : named;
    if (named.length > 1 && ids.length !== 1) {
      fail(
        `${named.length} nodes are called ${quote(name)}; give an id: ${examples(named, 8)}`,
        line,
      );
    }
    const node = byId.get(ids[0] ?? "");
    if (!node && name && !TOTAL.test(name)) unknown.push(name);
    return node
      ? [{ node, heading: headings[priceAt] ?? "", cell: cells[priceAt], place: line }]
      : [];
  });
  const read = setPrices(cells, hasDecimalCommas(table), fail);
  if (unknown.length > 0) {
    const text = `Left out ${count(unknown.length, "price")} for no node of the network: ${examples(unknown, 8)}.`;
    read.notes.push({ kind: "skipped", text });
  }
  return read;
}
