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

/** Text goes into shared strings, and empty cells are left out, as Excel does it. */
export function workbook(sheets, extra = {}) {
  const strings = [];
  const cell = (value, place) =>
    typeof value === "number"
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => (value === "" ? "" : cell(value, "ABCDEFG"[column] + (at + 1)))).join("")}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="r"><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="s${at}" Target="/xl/worksheets/${at}.xml"/>`).join("")}</Relationships>`,
  };
  names.forEach((name, at) => {
    parts[`xl/worksheets/${at}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`;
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
