/** OR-Library's Steiner and p-median files. */

import { Draft } from "../draft.ts";
import { isCounts } from "../table/counts.ts";
import type { Row } from "../table/split-rows.ts";
import { WEIGHT_RANK } from "../weight-names.ts";
import { count } from "../wording.ts";
import { requestTerminals } from "./stp.ts";

/** "nodes links", the links, the number of terminals, the terminals. Undefined where there are none. */
export function readOrLibrary([first, ...rows]: Row[]): Draft | undefined {
  const [nodes, links] = first?.cells ?? [];
  const tail = rows.slice(Number(links));
  const [counted, ...listed] = tail;
  if (!first || !counted || counted.cells.length > 1 || !tail.every(isCounts)) return undefined;

  const draft: Draft = new Draft("OR-Library");
  draft.addNumberedNodes(nodes, first.line);
  for (const { cells, line } of rows.slice(0, Number(links))) {
    if (cells.length !== 3) draft.fail("a link needs two nodes and a cost", line);
    draft.addLink(cells[0], cells[1], line);
    draft.setLinkValue("cost", cells[2]);
  }
  const terminals = listed.flatMap(({ cells, line }) =>
    cells.map((id) => (draft.indexOf.has(id) ? id : draft.fail(`terminal ${id} is no node`, line))),
  );
  if (terminals.length !== Number(counted.cells[0])) {
    const mismatch = `the file declares ${counted.cells[0]} terminals but lists ${terminals.length}`;
    draft.fail(mismatch, counted.line);
  }
  requestTerminals(draft, terminals);
  return draft;
}

/** "nodes links p", then the links, of which the last cost holds. Undefined for any other rows. */
export function readPMedian([first, ...rows]: Row[]): Draft | undefined {
  const [nodes = 0, , medians = 0] = first?.cells.map(Number) ?? [];
  const isLink = (row: Row): boolean => row.cells.length === 3 && isCounts(row);
  if (medians < 1 || medians > nodes || !rows.every(isLink)) return undefined;

  const links = new Map<string, Row>();
  for (const { cells, line } of rows) {
    const pair = cells.slice(0, 2).sort().join();
    links.set(pair, { cells: (links.get(pair)?.cells ?? cells).with(2, cells[2] ?? ""), line });
  }
  const draft = new Draft("OR-Library");
  draft.columns.set("column 3", { cells: [], rank: WEIGHT_RANK });
  for (const { cells, line } of links.values()) {
    const [source, target] = cells.slice(0, 2).map((id) => draft.touchNode(id, line).id);
    draft.addLink(source, target, line);
    draft.setLinkValue("column 3", cells[2]);
  }
  draft.note(
    "guessed",
    `Took line ${first?.line} for the nodes, links and medians of a p-median file.`,
  );
  if (links.size < rows.length) {
    const repeats = count(rows.length - links.size, "repeated link");
    draft.note("merged", `Merged ${repeats}, keeping the last cost as such files do.`);
  }
  return draft;
}
