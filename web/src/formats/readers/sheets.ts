/** Finds the links, and the nodes that go with them, among a workbook's sheets or several files. */

import { Draft } from "../draft.ts";
import { attempt, ImportError, within } from "../error.ts";
import { priceColumnIn } from "../prices.ts";
import { addPricesRead } from "../site-prices.ts";
import { isNodeHeader, subjectOf } from "../table/headings.ts";
import { joinNodeTable, type NodeTable, nodeTableIn, splitTable } from "../table/node-table.ts";
import { hasPrices, joinPriceTable } from "../table/price-table.ts";
import { type Section, sectionsOf } from "../table/sections.ts";
import { headOf } from "../table/sniff.ts";
import type { Imported, TableOptions } from "../types.ts";
import { count, examples, fold, quote } from "../wording.ts";
import { readGnpyWorkbook } from "./gnpy-workbook.ts";
import { fromLine, readTable } from "./table.ts";

export interface Sheet extends Section {
  /** How messages name it. */
  part: string | undefined;
  delimiter?: string;
  hidden?: boolean;
  hiddenRows?: number;
  /** It is one of several tables in its file or sheet. */
  isSection?: boolean;
}

type Reading = [Sheet, Draft | ImportError];

const UNTITLED = /table at line \d+$/;
const LIKELIEST_FIRST = ["links", undefined, "prices", "nodes", "traffic"];

/** A section's own title says more than its sheet's name. */
const subjectOfSheet = ({ name, isSection }: Sheet): string | undefined =>
  subjectOf(isSection ? name.replace(/^.*: /, "") : name);
const isAbout = (subject: string, sheet: Sheet): boolean => subjectOfSheet(sheet) === subject;

type Reader = (text: string) => Draft | Imported;

/** One file of tables. */
export function readTableFile(text: string, options: TableOptions): Draft {
  const sheets = inSections({ name: "", part: undefined, text }, options);
  return sheets[0]?.isSection ? readTables(sheets, options) : readTable(text, options);
}

function inSections(sheet: Sheet, options: TableOptions): Sheet[] {
  // Columns or a first line that come with no table's name are those of the whole file.
  const isWhole = !sheet.name && options.sheet === undefined;
  const sections = sectionsOf(isWhole ? fromLine(sheet.text, options.firstLine) : sheet.text);
  const isTagged = sections.some(({ aside }) => aside !== undefined);
  if (
    sections.length === 0 ||
    (isTagged && options.columns && (isWhole || options.sheet === sheet.name))
  )
    return [sheet];
  return sections.map(({ name, text, aside }) => ({
    ...sheet,
    name: sheet.name ? `${sheet.name}: ${name}` : name,
    part:
      (sheet.part ? `${sheet.part}, ` : "") +
      (UNTITLED.test(name)
        ? `the ${name}`
        : `the ${isTagged ? "table tagged" : "section"} ${quote(name)}`),
    text,
    aside: aside || sheet.aside,
    isSection: true,
  }));
}

/** `readOther` reads a network that is no table, to which the others may give prices. */
export function readSheets(
  sheets: Sheet[],
  options: TableOptions,
  readOther: Reader,
): Draft | Imported {
  const priced = sheets.filter((sheet) => priceTableOf(sheet));
  const files = sheets.filter((sheet) => !sheet.delimiter && !priced.includes(sheet));
  const [file] = files;
  const network = file && files.length === 1 && priced.length > 0 && readNoTable(file, readOther);
  if (!network)
    return readTables(
      sheets.flatMap((sheet) => inSections(sheet, options)),
      options,
    );
  if (!addPrices(network, priced)) {
    const cause = `no row names a node of ${file.part}`;
    throw new ImportError(cause, undefined, { part: priced[0]?.part, kind: "price" });
  }
  return network;
}

/** Undefined where the file is a table. */
function readNoTable({ text, part }: Sheet, read: Reader): Draft | Imported | undefined {
  const found = attempt(() => within(part, () => read(text)));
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
  if (found.table && (sheets.length > 1 || links.isSection)) {
    found.table.sheets = sheets.map(({ name }) => name);
    found.table.guess.sheet = links.name;
  }
  if (found instanceof ImportError) throw found;
  let draft = found;
  draft.part = links.part;

  const others = sheets.filter((sheet) => sheet !== links && (links.hidden || !sheet.hidden));
  others.sort((a, b) => Number(isAbout("nodes", b)) - Number(isAbout("nodes", a)));
  const nodes = others.find((sheet) => {
    const table = nodeTableOf(sheet);
    if (!table) return false;
    const gnpy = !options.columns && readGnpyWorkbook(table, links);
    if (gnpy) draft = gnpy;
    const isJoined = gnpy || joinNodeTable(draft, table);
    if (isJoined && sheet.isSection && !table.header) draft.maybeDegrees = true;
    return isJoined;
  });
  const isPriced = draft.nodes.some(({ routerPrice }) => routerPrice !== undefined);
  const prices = isPriced ? undefined : addPrices(draft, others);
  // Files that were opened together are meant to belong together.
  const stray =
    nodes || prices ? undefined : others.find((sheet) => !sheet.delimiter && !sheet.isSection);
  if (stray) {
    // A file that cannot be split at all has a cause of its own.
    within(stray.part, () => /^\s*[{<]/.test(stray.text) || splitTable(stray.text));
    const cause = `this is no table of the nodes that ${links.part} links; open it alone`;
    throw new ImportError(cause, undefined, { part: stray.part, kind: "unrelated" });
  }
  draft.note("read", `The links come from ${links.part}.`);
  const unused = sheets.filter((sheet) => ![links, nodes, prices].includes(sheet));
  for (const hidden of [false, true]) {
    const names = unused
      .filter((sheet) => Boolean(sheet.hidden) === hidden)
      .map(({ name }) => name);
    if (names.length > 0)
      draft.note("skipped", `Left out ${hidden ? "the hidden " : ""}${examples(names, 8)}.`);
  }
  if (links.hiddenRows) draft.note("read", `Read ${count(links.hiddenRows, "hidden row")} too.`);
  return draft;
}

function nodeTableOf(sheet: Sheet): NodeTable | undefined {
  if (isAbout("traffic", sheet) || /^\s*[{<]/.test(sheet.text)) return undefined;
  const rows = attempt(() => splitTable(sheet.text, sheet.delimiter));
  const table = Array.isArray(rows) ? nodeTableIn(rows) : undefined;
  // A summary beside the links may name some of their ends too.
  const headings = table?.header?.cells ?? [];
  if (sheet.aside && !sheet.isSection && !isNodeHeader(headings) && priceColumnIn(headings) < 0)
    return undefined;
  const isPlausible =
    table?.header ||
    isAbout("nodes", sheet) ||
    ((!sheet.isSection || sheet.aside) &&
      new Set(table?.body.map(({ cells }) => cells.find(Boolean))).size === table?.body.length);
  const semicolons = !sheet.delimiter && headOf(sheet.text).includes(";");
  return table && isPlausible ? { ...table, part: sheet.part, semicolons } : undefined;
}

function priceTableOf(sheet: Sheet): NodeTable | undefined {
  // The head of a long table of links shows that it is none, at little cost.
  const head = !isAbout("links", sheet) && nodeTableOf({ ...sheet, text: headOf(sheet.text) });
  return head && hasPrices(head) ? nodeTableOf(sheet) : undefined;
}

/** A section that is titled as links has them, however broken. */
const hasNoLinks = ([sheet, found]: Reading): boolean =>
  found instanceof ImportError &&
  (found.kind === "nodes-only" || found.kind === "no-format") &&
  !(sheet.isSection && isAbout("links", sheet));

/** The sheet that the user names. Else a visible one, unless only hidden ones hold links. */
function findLinks(sheets: Sheet[], options: TableOptions): Reading {
  const wanted = options.sheet;
  const among = (test: (sheet: Sheet) => unknown): Reading | undefined =>
    linksAmong(sheets.filter(test), options);
  const named =
    wanted !== undefined &&
    (among(({ name }) => fold(name) === fold(wanted)) ??
      among(
        ({ name }) =>
          fold(name).startsWith(`${fold(wanted)}: `) || fold(name).startsWith(`${fold(wanted)} (`),
      ));
  const shown = wanted === undefined ? among(({ hidden, aside }) => !hidden && !aside) : named;
  const isElsewhere = wanted === undefined && (!shown || hasNoLinks(shown));
  const other = isElsewhere ? among(({ hidden, aside }) => hidden && !aside) : undefined;
  const reading = other && !hasNoLinks(other) ? other : shown || other;
  if (reading) return reading;
  const names = sheets.map(({ name }) => name);
  throw new ImportError(`no sheet is called ${quote(wanted)}; choose from ${examples(names, 40)}`);
}

/** The one called so, else the only one that reads as links. */
function linksAmong(sheets: Sheet[], options: TableOptions): Reading | undefined {
  const ranks = sheets.map((sheet) => LIKELIEST_FIRST.indexOf(subjectOfSheet(sheet)));
  const best = Math.min(...ranks);
  const readings = sheets
    // A table with no title may hold more of the links.
    .filter((sheet, at) => ranks[at] === best || (sheet.isSection && UNTITLED.test(sheet.name)))
    .map(
      (sheet): Reading => [
        sheet,
        attempt(() => within(sheet.part, () => readTable(sheet.text, options, sheet.delimiter))),
      ],
    );
  const [first, second] = readings.filter(
    (one) => one[1] instanceof Draft || (one[0].isSection && !hasNoLinks(one)),
  );
  if (!first || !second) return first ?? readings.find((one) => !hasNoLinks(one)) ?? readings[0];
  const cause = `both ${first[0].part} and ${second[0].part} hold links`;
  const [sheet, { table }] = first[1].table ? first : second;
  return [sheet, new ImportError(cause, undefined, { kind: "which-sheet", table })];
}
