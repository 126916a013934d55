/** What was typed or pasted into a demand's form: names of destinations, or a table of demands. */

import type { GraphNode } from "../../../../wasm/scenario.ts";
import { NodeNames } from "./node-names.ts";
import { type ReadDemands, readDemands } from "./read-demands.ts";

/** "Rome; Oslo" is both a list and a table, and then the user chooses. */
export interface Typed {
  list?: { found: string[]; unknown: string[] };
  table?: ReadDemands;
  /** Why text in rows and columns is no table of demands. */
  fault?: string;
}

const ROWS_SNIFFED = 50;

export function readTyped(text: string, nodes: GraphNode[]): Typed {
  const rows = text.split(/[\r\n]+/).filter((row) => row.trim());
  if (!rows.length) return {};
  const names = new NodeNames(nodes);
  const head = rows.slice(0, ROWS_SNIFFED);
  const wide = head.filter((row) => names.split(row.trim()).length > 1).length;
  const hasColumns = rows.length > 1 && 2 * wide > head.length;

  const typed: Typed = {};
  try {
    // In one row, commas alone part destinations.
    if (hasColumns || (rows.length === 1 && /[;|\t]/.test(text)))
      typed.table = readDemands(text, nodes);
  } catch (error) {
    if (hasColumns) typed.fault = (error as Error).message;
  }

  const isUnknown = (item: string) => names.find(item) === undefined;
  const isTable = typed.table || typed.fault;
  if (isTable && rows.some((row) => names.split(row.trim()).some(isUnknown))) return typed;
  const items = [...new Set(names.split(text))];
  const unknown = items.filter(isUnknown);
  const found = [...new Set(items.flatMap((item) => names.find(item) ?? []))];
  return { list: { found, unknown }, table: typed.table };
}
