import assert from "node:assert/strict";
import { strToU8, zipSync } from "fflate";
import { ImportError, importNetwork } from "../../../web/src/formats/index.ts";

export { importNetwork };

export const graphOf = (input, options) => importNetwork(input, options).scenario.graph;

/** Such as "A>B:5 | B>C". */
export function linksOf(input, options) {
  const spell = ({ source, target, weight }) =>
    `${source}>${target}${weight === undefined ? "" : `:${weight}`}`;
  return graphOf(input, options).links.map(spell).join(" | ");
}

export function reportOf(input, options) {
  return importNetwork(input, options)
    .report.map(({ text }) => text)
    .join("\n");
}

export function assertRefused(input, line, cause, options) {
  assert.throws(
    () => importNetwork(input, options),
    (error) => {
      assert.ok(error instanceof ImportError, error);
      assert.match(error.cause, cause);
      assert.equal(error.line, line, error.message);
      return true;
    },
  );
}

/** The file is refused with a preview, which this returns, so that the user can settle it. */
export function assertAsked(input, cause) {
  let table;
  assert.throws(
    () => importNetwork(input),
    (error) => {
      assert.ok(error instanceof ImportError, error);
      assert.match(error.cause, cause);
      table = error.table;
      return table !== undefined;
    },
  );
  return table;
}

/** Text goes into shared strings, and empty cells are left out, as Excel does it. `merged` holds on every sheet. */
export function workbook(
  sheets,
  extra = {},
  { hidden = [], merged = [], uncomputed = false } = {},
) {
  const strings = [];
  const cell = (value, place) => {
    if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
    if (value.formula) return `<c r="${place}"><f>${value.formula}</f><v>${value.result}</v></c>`;
    return `<c r="${place}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => (value === "" ? "" : cell(value, "ABCDEFGHIJKL"[column] + (at + 1)))).join("")}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="r"><sheets>${names.map((name, at) => `<sheet name="${name}" state="${hidden.includes(name) ? "hidden" : "visible"}" r:id="s${at}"/>`).join("")}</sheets><calcPr fullCalcOnLoad="${Number(uncomputed)}"/></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="s${at}" Target="/xl/worksheets/${at}.xml"/>`).join("")}</Relationships>`,
  };
  names.forEach((name, at) => {
    parts[`xl/worksheets/${at}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData><mergeCells>${merged.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells></worksheet>`;
  });
  parts["xl/sharedStrings.xml"] =
    `<sst>${strings.map((text) => `<si><r><t>${text[0]}</t></r><r><t>${text.slice(1)}</t></r></si>`).join("")}</sst>`;
  const entries = Object.entries({ ...parts, ...extra }).map(([name, text]) => [
    name,
    strToU8(text),
  ]);
  return zipSync(Object.fromEntries(entries));
}

export const files = (texts) => Object.entries(texts).map(([name, content]) => ({ name, content }));
