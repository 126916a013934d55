/** Finds the links, and the nodes that go with them, among a workbook's sheets or several files. */

import { Draft } from "../draft.ts";
import { attempt, ImportError, within } from "../error.ts";
import { readGnpyWorkbook } from "../readers/gnpy-workbook.ts";
import { readAnyFormat } from "../recognise.ts";
import { addPricesRead } from "../site-prices.ts";
import type { Imported, TableOptions } from "../types.ts";
import { examples, fold, quote, wordsOf } from "../wording.ts";
import { joinNodeTable, type NodeTable, nodeTableIn, splitTable } from "./node-table.ts";
import { hasPrices, joinPriceTable } from "./price-table.ts";
import { readTable } from "./read-table.ts";
import { headOf } from "./sniff.ts";

export interface Sheet {
  name: string;
  /** How messages name it. */
  part: string | undefined;
  text: string;
  delimiter?: string;
}

const LINKS = /\b(?:links?|edges?|spans?|arcs?|fib(?:er|re)s?|liens|kanten|enlaces)\b/;
const NODES = /\b(?:nodes?|sites?|vertices|cities|locations?|coord\w*|positions?|knoten|noeuds)\b/;
const PRICES = /\b(?:prices?|preise|prix|precios)\b/;
const TRAFFIC = /\b(?:demands?|traffic|services?|requests?|eqpt|roadms)\b/;

const isCalled = (pattern: RegExp, { name }: Sheet): boolean =>
  pattern.test(wordsOf(name).join(" "));

export function readSheets(sheets: Sheet[], options: TableOptions): Draft | Imported {
  const priced = sheets.filter((sheet) => priceTableOf(sheet));
  const files = sheets.filter((sheet) => !sheet.delimiter && !priced.includes(sheet));
  const [file] = files;
  const network = file && files.length === 1 && priced.length > 0 && readNoTable(file, options);
  if (!network) return readTables(sheets, options);
  if (!addPrices(network, priced)) {
    const cause = `no row names a node of ${file.part}`;
    throw new ImportError(cause, undefined, { part: priced[0]?.part, kind: "price" });
  }
  return network;
}

/** Undefined where the file is a table. */
function readNoTable({ text, part }: Sheet, options: TableOptions): Draft | Imported | undefined {
  const found = attempt(() => within(part, () => readAnyFormat(text, options)));
  if (found.table) return undefined;
  if (!(found instanceof ImportError)) return found;
  if (found.kind) return undefined;
  throw found;
}

/** Returns the first sheet that has prices for these nodes. */
function addPrices(network: Draft | Imported, sheets: Sheet[]): Sheet | undefined {
  const isDraft = network instanceof Draft;
  const graph = isDraft ? network : network.scenario.graph;
  return sheets.find((sheet) => {
    const table = priceTableOf(sheet);
    // The network's own prices come first, so that the list's take their place.
    if (table && isDraft) network.settlePrices();
    const read = table && "nodes" in graph && joinPriceTable(graph.nodes, table);
    if (read && isDraft) addPricesRead(network.settings, network.notes, read);
    else if (read && !isDraft) addPricesRead(network.scenario, network.report, read);
    return read;
  });
}

function readTables(sheets: Sheet[], options: TableOptions): Draft {
  const [links, found] = findLinks(sheets, options);
  if (found.table && sheets.length > 1) {
    found.table.sheets = sheets.map(({ name }) => name);
    found.table.guess.sheet = links.name;
  }
  if (found instanceof ImportError) throw found;
  let draft = found;
  draft.part = links.part;

  const others = sheets.filter((sheet) => sheet !== links);
  others.sort((a, b) => Number(isCalled(NODES, b)) - Number(isCalled(NODES, a)));
  const nodes = others.find((sheet) => {
    const table = nodeTableOf(sheet);
    if (!table) return false;
    const gnpy = !options.columns && readGnpyWorkbook(table, links);
    if (gnpy) draft = gnpy;
    return gnpy || joinNodeTable(draft, table);
  });
  const isPriced = draft.nodes.some(({ routerPrice }) => routerPrice !== undefined);
  const prices = isPriced ? undefined : addPrices(draft, others);
  // Files that were opened together are meant to belong together.
  const stray = nodes || prices ? undefined : others.find((sheet) => !sheet.delimiter);
  if (stray) {
    const cause = `this is no table of the nodes that ${links.part} links; open it alone`;
    throw new ImportError(cause, undefined, { part: stray.part, kind: "unrelated" });
  }
  draft.note("read", `The links come from ${links.part}.`);
  const unused = others
    .filter((sheet) => sheet !== nodes && sheet !== prices)
    .map(({ name }) => name);
  if (unused.length > 0) draft.note("skipped", `Left out ${examples(unused, 8)}.`);
  return draft;
}

function nodeTableOf(sheet: Sheet): NodeTable | undefined {
  if (isCalled(TRAFFIC, sheet) || /^\s*[{<]/.test(sheet.text)) return undefined;
  const rows = attempt(() => splitTable(sheet.text, sheet.delimiter));
  const table = Array.isArray(rows) ? nodeTableIn(rows) : undefined;
  const isPlausible =
    table?.header ||
    isCalled(NODES, sheet) ||
    new Set(table?.body.map(({ cells }) => cells[0])).size === table?.body.length;
  const semicolons = !sheet.delimiter && headOf(sheet.text).includes(";");
  return table && isPlausible ? { ...table, part: sheet.part, semicolons } : undefined;
}

function priceTableOf(sheet: Sheet): NodeTable | undefined {
  // The head of a long table of links shows that it is none, at little cost.
  const head = !isCalled(LINKS, sheet) && nodeTableOf({ ...sheet, text: headOf(sheet.text) });
  return head && hasPrices(head) ? nodeTableOf(sheet) : undefined;
}

/** The sheet that the user names, else the one called so, else the only one that reads as links. */
function findLinks(sheets: Sheet[], options: TableOptions): [Sheet, Draft | ImportError] {
  const narrowed = (from: Sheet[], test: (sheet: Sheet) => boolean): Sheet[] =>
    from.some(test) ? from.filter(test) : from;
  let candidates = narrowed(sheets, (sheet) => !isCalled(TRAFFIC, sheet));
  candidates = narrowed(candidates, (sheet) => isCalled(LINKS, sheet));
  candidates = narrowed(candidates, (sheet) => !isCalled(NODES, sheet));
  candidates = narrowed(candidates, (sheet) => !isCalled(PRICES, sheet));
  const wanted = options.sheet;
  if (wanted !== undefined) candidates = sheets.filter(({ name }) => fold(name) === fold(wanted));

  const readings = candidates.map((sheet): [Sheet, Draft | ImportError] => [
    sheet,
    attempt(() => within(sheet.part, () => readTable(sheet.text, options, sheet.delimiter))),
  ]);
  const [first, second] = readings.filter(([, found]) => found instanceof Draft);
  if (first && second) {
    const cause = `both ${first[0].part} and ${second[0].part} hold links`;
    return [
      first[0],
      new ImportError(cause, undefined, { kind: "which-sheet", table: first[1].table }),
    ];
  }
  const hasNoLinks = ([, found]: [Sheet, Draft | ImportError]): boolean =>
    found instanceof ImportError && (found.kind === "nodes-only" || found.kind === "no-format");
  const reading = first ?? readings.find((one) => !hasNoLinks(one)) ?? readings[0];
  if (reading) return reading;
  throw new ImportError(
    `no sheet is called ${quote(wanted)}; choose from ${examples(
      sheets.map(({ name }) => name),
      40,
    )}`,
  );
}
