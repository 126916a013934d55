/** GNPy's "Nodes" and "Links" sheets. As in its JSON, only ROADMs are nodes. */

import { setCoordinate } from "../attributes.ts";
import { Draft } from "../draft.ts";
import { within } from "../error.ts";
import { toNumber } from "../numbers.ts";
import { TOTAL } from "../table/headings.ts";
import { type NodeTable, splitTable } from "../table/node-table.ts";
import type { Row } from "../table/split-rows.ts";
import { LENGTH_RANK } from "../weight-names.ts";
import { count, examples, quote } from "../wording.ts";
import { moveSketchToPlane } from "./gnpy.ts";
import type { Sheet } from "./sheets.ts";

interface Fibre {
  to: string;
  km: number;
  /** Both directions of a cable are on one line. */
  line: number;
}

const DEFAULT_KM = 80;

const columnsOf = (header: Row | undefined, heading: RegExp): number[] =>
  header?.cells.flatMap((cell, at) => (heading.test(cell) ? [at] : [])) ?? [];

/** Undefined where the tables are not GNPy's. */
export function readGnpyWorkbook(nodes: NodeTable, links: Sheet): Draft | undefined {
  const [city, type, lon, lat] = [/^city$/i, /^type$/i, /^longitude$/i, /^latitude$/i].map(
    (heading) => columnsOf(nodes.header, heading)[0] ?? -1,
  ) as [number, number, number, number];
  const typeOf = ({ cells }: Row): string => cells[type]?.toUpperCase() ?? "";
  const isTyped = nodes.body.some((row) => /^(?:ROADM|ILA|FUSED)$/.test(typeOf(row)));
  if (city < 0 || (!isTyped && nodes.body.some(typeOf))) return undefined;
  const rows = splitTable(links.text, links.delimiter);
  const top = rows.findIndex((row) => columnsOf(row, /^node ?[az]$/i).length === 2);
  // With no types, the template's own headings show whose workbook it is.
  const isTemplate =
    columnsOf(rows[top - 1], /^east\b/i).length > 0 ||
    (type >= 0 && columnsOf(rows[top], /^distance/i).length > 0);
  if (top < 0 || !(isTyped || isTemplate)) return undefined;

  const draft: Draft = new Draft("GNPy workbook");
  draft.directed = true;
  const sites = nodes.body.filter(({ cells }) => cells[city] && !TOTAL.test(cells[city]));
  const fibres = new Map(sites.map(({ cells }): [string, Fibre[]] => [cells[city] ?? "", []]));
  within(links.part, () => readFibres(draft, rows.slice(top), fibres));
  within(nodes.part, () => {
    for (const row of sites) {
      const node = { id: row.cells[city] ?? "" };
      // GNPy takes any other site with two cables for an amplifier or a splice.
      if (typeOf(row) !== "ROADM" && fibres.get(node.id)?.length === 2) continue;
      setCoordinate(draft, node, "lon", row.cells[lon], row.line);
      setCoordinate(draft, node, "lat", row.cells[lat], row.line);
      draft.addNode(node, row.line);
    }
  });
  // A ring with no types would be all amplifiers.
  if (!isTyped && draft.nodes.length === 0) return undefined;
  draft.part = links.part;
  addChains(draft, fibres);
  moveSketchToPlane(draft);
  const passed = [...fibres.keys()].filter((site) => !draft.indexOf.has(site));
  if (passed.length > 0) {
    const inline = `${count(passed.length, "amplifier or splice site")} (${examples(passed)})`;
    draft.note("merged", `ROADMs are the nodes; the links pass ${inline}.`);
  }
  return draft;
}

function readFibres(draft: Draft, [header, ...rows]: Row[], fibres: Map<string, Fibre[]>): void {
  const ends = columnsOf(header, /^node ?[az]$/i);
  const [eastColumn = -1, westColumn = -1] = columnsOf(header, /^distance/i);
  let assumed = 0;
  for (const { cells, line } of rows) {
    const [a = "", z = ""] = ends.map((end) => cells[end]);
    if (!z && (!a || TOTAL.test(a))) continue;
    const kmOf = (cell: string | undefined, otherwise: number): number => {
      const km = cell ? (toNumber(cell) ?? -1) : otherwise;
      return km < 0 ? draft.fail(`${quote(cell)} is no distance`, line) : km;
    };
    const from = (site: string): Fibre[] =>
      fibres.get(site) ??
      draft.fail(`a link ends at ${quote(site)}, but no node has that name`, line);
    const east = kmOf(cells[eastColumn], DEFAULT_KM);
    from(a).push({ to: z, km: east, line });
    from(z).push({ to: a, km: kmOf(cells[westColumn], east), line });
    if (!cells[eastColumn]) assumed++;
  }
  if (assumed > 0) {
    draft.note(
      "guessed",
      `Took GNPy's ${DEFAULT_KM} km for ${count(assumed, "cable")} with no distance.`,
    );
  }
}

function addChains(draft: Draft, fibres: Map<string, Fibre[]>): void {
  draft.columns.set("length", { cells: [], rank: LENGTH_RANK, unit: "km" });
  for (const { id } of draft.nodes) {
    for (const first of fibres.get(id) ?? []) {
      let [fibre, km]: [Fibre | undefined, number] = [first, first.km];
      while (fibre && !draft.indexOf.has(fibre.to)) {
        const arrival: number = fibre.line;
        fibre = fibres.get(fibre.to)?.find(({ line }) => line !== arrival);
        km += fibre?.km ?? 0;
      }
      draft.addLink(id, fibre?.to, first.line);
      draft.setLinkValue("length", Number(km.toPrecision(12)));
    }
  }
}
