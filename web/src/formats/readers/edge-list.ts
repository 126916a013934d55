import { setCoordinate } from "../attributes.ts";
import { Draft } from "../draft.ts";
import { isBlank, looksNumeric, plainId, toNumber } from "../numbers.ts";
import type { CleanTable } from "../table/clean.ts";
import { noteCounts } from "../table/counts.ts";
import { coordinateIn, isQuantity, isRowId, TOTAL, withoutPath } from "../table/headings.ts";
import { columnOf, isCounting, isNumericColumn, usualWidth } from "../table/layout.ts";
import type { Dialect } from "../table/sniff.ts";
import { eachRow, isRule, type Row } from "../table/split-rows.ts";
import { refuseUncomputed } from "../uncomputed.ts";
import { CHOSEN_RANK, WEIGHT_RANK } from "../weight-names.ts";
import { count, examples, fold, quote } from "../wording.ts";

/** As Gephi and the Open Fibre Data Standard write them. */
const DIRECTIONS = /^(?:(?:un)?directed|true|false)$/i;
const ONE_WAY = /^(?:directed|true)$/i;

const isSheet = ({ delimiter }: CleanTable): boolean => delimiter === "\t";

/** `chosen` is the column that the user named as the weight. */
export function readEdgeList(table: CleanTable, dialect: Dialect, chosen?: number | "none"): Draft {
  const draft: Draft = new Draft("edge list");
  const { text } = table;
  draft.semicolons = dialect.separator.delimiter === ";";

  // A column that most rows fill is part of a sheet's table, even with no heading.
  const headings = (isSheet(table) && dialect.header?.cells) || undefined;
  while (headings && columnOf(dialect.body, headings.length).length > dialect.body.length / 2)
    headings.push("");

  const skipped = [...dialect.preamble];
  const start = Math.max(dialect.header?.line ?? 0, skipped.at(-1)?.line ?? 0);

  const weight =
    typeof chosen === "number" ? nameOfColumn(dialect, chosen) : unnamedWeight(dialect, table);
  const rank = chosen === undefined ? WEIGHT_RANK : CHOSEN_RANK;
  if (weight) draft.columns.set(weight, { cells: [], rank });
  const addRow = rowReader(draft, dialect, isSheet(table));
  const heading = dialect.header?.cells.join().replace(/,+$/, "");
  eachRow(text, dialect.separator, (row) => {
    if (row.line <= start) return;
    if (
      isRule(row) ||
      isDecoration(row, dialect, draft.places.length === 0) ||
      row.cells.join() === heading
    )
      skipped.push(row);
    else addRow(row);
  });
  if (draft.places.length === 0) draft.fail("the file lists no links", start || undefined);

  if (weight && !draft.columns.get(weight)?.cells.some((cell) => cell))
    draft.columns.delete(weight);
  if (chosen === "none") for (const column of draft.columns.values()) column.rank = undefined;
  if (dialect.separator.name === "dashes") draft.directed = /->|→/.test(text) && !/<-|↔/.test(text);
  mergeFloatIds(draft);
  noteLookalikes(draft);
  noteLayout(draft, dialect, skipped, table);
  noteCounts(draft, skipped);
  return draft;
}

/** Units or counts under the header, or a spreadsheet's sum. */
function isDecoration({ cells }: Row, { ends, body, header }: Dialect, isFirst: boolean): boolean {
  if (
    isFirst &&
    header &&
    cells.length < header.cells.length &&
    cells.every((cell) => /^\d+$/.test(cell))
  ) {
    if (cells.length === 1 || !isNumericColumn(body, ends[0])) return true;
  }
  if (isFirst && ends.every((end) => isBlank(cells[end])) && !cells.some(looksNumeric)) return true;
  const label = cells.find((cell) => cell !== "") ?? "";
  const incomplete =
    ends.some((end) => !cells[end]) ||
    cells.length === 2 ||
    ends.every((end) => cells[end] !== label);
  return (
    incomplete &&
    TOTAL.test(label) &&
    cells.every((c) => !c || c === label || c[0] === "=" || looksNumeric(c))
  );
}

function nameOfColumn({ header }: Dialect, column: number): string {
  const heading = header?.cells[column];
  const repeated = heading && header.cells.indexOf(heading) < column;
  return heading && !repeated ? heading : `column ${column + 1}`;
}

/** With no known heading to go by, the first numbers after the ends are the weight, zeros and row numbers aside. */
function unnamedWeight(dialect: Dialect, { caption }: CleanTable): string | undefined {
  const { header, body, ends } = dialect;
  const width = Math.max(3, usualWidth(body));
  const numeric = Array.from({ length: width }, (_, at) => at).filter(
    (at) =>
      !ends.includes(at) && (isNumericColumn(body, at) || (at === 2 && !columnOf(body, at)[0])),
  );
  const rowNumbers = (at: number): boolean =>
    at === 0 && columnOf(body, 0).every((cell, row, all) => Number(cell) === Number(all[0]) + row);
  const isFiller = (at: number): boolean => {
    const cells = columnOf(body, at);
    const numbers = isCounting(cells) && (cells[0] === "0" || cells.length > 4);
    return cells.length > 0 && (numbers || cells.every((cell) => toNumber(cell) === 0));
  };
  const after = numeric.filter((at) => at > ends[1]);
  const column =
    after.find((at) => !isFiller(at)) ?? after[0] ?? numeric.find((at) => !rowNumbers(at));
  if (column === undefined) return undefined;
  const heading = header?.cells[column];
  if (
    heading ? dialect.endsNamed || isQuantity(heading) || isRowId(heading) : header && column === 0
  )
    return undefined;
  // CAIDA's AS lists mark a relationship there, by a small code.
  const cells = columnOf(body, column);
  const isCaida =
    (cells.includes("-1") && dialect.separator.delimiter === "|") ||
    /provider|customer|relation/i.test(caption?.text ?? "");
  return isCaida && cells.every((cell) => /^(?:-1|[0-3])$/.test(cell))
    ? undefined
    : nameOfColumn(dialect, column);
}

/** In a sheet no name can have been split, so cells beyond the table are something else. */
function rowReader(draft: Draft, dialect: Dialect, inSheet: boolean): (row: Row) => void {
  const { header, body, ends, separator } = dialect;
  const usual = usualWidth(body);
  const width = header ? header.cells.length : usual;
  const names = Array.from({ length: Math.max(3, width, usual) }, (_, at) =>
    nameOfColumn(dialect, at),
  );
  const coordinates = names.map(coordinateIn);
  const ignored = names.map((name, at) => ends.includes(at) || (Boolean(header) && isRowId(name)));
  // Among names, "NA" may be a place. Among numbers, it is a gap or a spreadsheet's error.
  const areNumbered = ends.every((end) => isNumericColumn(body, end));
  const isMissing = (cell: string): boolean =>
    /^\D/.test(cell) && (isBlank(cell) || cell[0] === "#");
  const direction = names.findIndex((name) => /^(?:type|directed)$/i.test(withoutPath(name)));
  // Headings beyond an empty one may be those of another table.
  const gap = header?.cells.indexOf("", Math.max(...ends)) ?? -1;
  const advice = separator.split
    ? "put quotes around a name with spaces"
    : `put quotes around a cell that holds ${quote(separator.delimiter)}`;

  return ({ cells, line, entries }) => {
    const optionalWeight = !header && cells.length === 3 && looksNumeric(cells[2] ?? "");
    const beside = cells.slice(width);
    const isNote = header && looksNumeric(cells[width - 1] ?? "") && !beside.some(looksNumeric);
    if (
      beside.length > 0 &&
      !optionalWeight &&
      separator.delimiter &&
      (isNote || inSheet || beside[0] === "")
    ) {
      draft.ignore("cells right of the table");
      cells.length = width;
      if (!cells.some(Boolean)) return;
    } else if (cells.length > width && !optionalWeight) {
      draft.fail(`this row has ${cells.length} columns, not ${width}; ${advice}`, line);
    }
    const [source, target] = ends.map((end) => cells[end]);
    if (!source && !target && ends.every((end) => end < gap) && !cells.slice(0, gap).some(Boolean))
      return;
    if (!source || !target || (areNumbered && (isMissing(source) || isMissing(target)))) {
      draft.fail(`a link needs two nodes, but this row is ${examples(cells, 4)}`, line);
    }
    if (source[0] === "=" || target[0] === "=") refuseUncomputed(`${source} ${target}`, line);
    const nodes = [draft.touchNode(source, line), draft.touchNode(target, line)] as const;
    draft.addLink(nodes[0].id, nodes[1].id, line);
    cells.forEach((cell, at) => {
      const coordinate = coordinates[at];
      if (at === direction && DIRECTIONS.test(cell)) draft.setDirected(ONE_WAY.test(cell));
      else if (coordinate)
        setCoordinate(draft, nodes[coordinate.side], coordinate.axis, cell, line);
      else if (ignored[at] === false) draft.setLinkValue(names[at] ?? "", cell);
    });
    for (const [key, value] of entries ?? []) draft.setLinkValue(key, value);
  };
}

/** pandas writes a column of whole numbers as 2.0, 3.0 once it has held a gap. */
function mergeFloatIds(draft: Draft): void {
  const ids = draft.nodes.map(({ id }) => id);
  const float = ids.find((id) => plainId(id) !== id);
  const isVersion = (id: string): boolean => /^\d+[.,]\d+$/.test(id) && plainId(id) === id;
  if (!float || !ids.some((id) => /^\d+$/.test(id)) || ids.some(isVersion)) return;
  for (const node of draft.takeNodes()) {
    const id = plainId(node.id);
    Object.assign(draft.touchNode(id), node, { id });
  }
  draft.renameEnds(plainId);
  draft.note("merged", `Took ${quote(float)} for node ${plainId(float)}, and so on.`);
}

/** With no list of nodes to check against, a slip in a name makes a new node. */
function noteLookalikes(draft: Draft): void {
  const spellings = new Map<string, string>();
  for (const { id } of draft.nodes) {
    const key = fold(id.normalize("NFKC")).replace(/\s|\.$/g, "");
    const other = spellings.get(key);
    spellings.set(key, id);
    if (other === undefined) continue;
    draft.note("guessed", `Names as alike as ${quote(other)} and ${quote(id)} are distinct nodes.`);
    return;
  }
}

function noteLayout(draft: Draft, dialect: Dialect, skipped: Row[], table: CleanTable): void {
  const { comments } = table;
  const { header, ends, endsNamed, separator } = dialect;
  const [from, to] = ends.map((end) => quote(nameOfColumn(dialect, end)));
  const top = header ? `line ${header.line} is the header` : "there is no header";
  const lead = isSheet(table) ? "In the sheet" : `Cells are separated by ${separator.name}`;
  const layout = `${lead}, ${top}, and links join ${from} to ${to}.`;
  draft.note(endsNamed ? "read" : "guessed", layout);
  if (skipped.length > 0) {
    const shown = examples(skipped.slice(0, 4).map(({ cells }) => cells.join(" ").trim()));
    draft.note("skipped", `Took ${count(skipped.length, "row")} for titles or counts: ${shown}.`);
  }
  if (comments > 0) draft.note("skipped", `Passed over ${count(comments, "comment line")}.`);
}
