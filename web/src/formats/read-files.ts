/** One network may come as one file, as a workbook's sheets, or as a file of nodes and one of links. */

import { decodeText, type ImportInput } from "./decode.ts";
import type { Draft } from "./draft.ts";
import { ImportError, within } from "./error.ts";
import { parseJson } from "./json.ts";
import { readLayers } from "./map/layers.ts";
import { geoJsonLayer, isGeoJson } from "./readers/geojson.ts";
import { documentsOfKmz, isKml, kmlLayer } from "./readers/kml.ts";
import { readSheets, type Sheet } from "./readers/sheets.ts";
import { sheetsOf } from "./readers/workbook.ts";
import { readAnyFormat } from "./recognise.ts";
import type { Imported, ImportOptions, ReportLine } from "./types.ts";
import { isZip } from "./unzip.ts";
import { quote } from "./wording.ts";

export interface ImportFile {
  name: string;
  content: ImportInput;
}

/** Adds to `notes` what it had to assume about the encoding. */
export function readFiles(
  files: ImportFile[],
  options: ImportOptions,
  notes: ReportLine[],
): Draft | Imported {
  const alone = files.length === 1;
  const sheets = files.flatMap(({ name, content }): Sheet[] => {
    const part = alone ? undefined : quote(name);
    const bytes = content instanceof ArrayBuffer ? new Uint8Array(content) : content;
    if (typeof bytes !== "string" && isZip(bytes)) {
      const maps = within(part, () => documentsOfKmz(bytes, part));
      return maps.length > 0 ? maps : within(part, () => sheetsOf(bytes, part));
    }
    const { text, assumedEncoding } = within(part, () => decodeText(content));
    if (assumedEncoding) {
      const text = `${part ?? "The file"} is not Unicode; it was read as ${assumedEncoding}.`;
      notes.push({ kind: "guessed", text });
    }
    return [{ name, part, text: withoutFence(text) }];
  });

  const [first] = sheets;
  if (!first) throw new ImportError("the file is empty");
  if (alone && !first.part) return readAnyFormat(first.text, options);
  if (!sheets.every(({ text }) => /^\s*\{/.test(text) || isKml(text)))
    return readSheets(sheets, options, (text) => readAnyFormat(text, options));
  return readLayers(
    sheets.map(({ part, text }) => {
      if (isKml(text)) return within(part, () => kmlLayer(text, part));
      const json = within(part, () => parseJson(text));
      if (isGeoJson(json)) return geoJsonLayer(json, text, part);
      const cause = "only tables or a map's layers open together; open it alone";
      throw new ImportError(cause, undefined, { part, kind: "unrelated" });
    }),
    options,
  );
}

/** Text pasted from a README or a chat often keeps Markdown's fence. Lines keep their numbers. */
function withoutFence(text: string): string {
  const opened = text.replace(/^(\s*)```[\w-]*/, "$1");
  return opened.length < text.length ? opened.trimEnd().replace(/```$/, "") : text;
}
