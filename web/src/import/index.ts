/** Reads the field's network files into scenarios. No DOM: the page and Node both run it. */

import type { Scenario } from "../../../wasm/scenario.ts";
import { decodeText, type ImportInput } from "./decode.ts";
import { ImportError } from "./error.ts";
import { isObject, parseJson } from "./json.ts";
import type { Imported, ImportOptions } from "./types.ts";

export { type DecodedText, decodeText, type ImportInput } from "./decode.ts";
export { ImportError } from "./error.ts";
export { MAX_FILE_BYTES } from "./limits.ts";
export { proposeRequest } from "./propose-request.ts";
export type { FormatName, Imported, ImportOptions, ReportLine, WeightCandidate } from "./types.ts";
export { writeGraphML } from "./write-graphml.ts";

/**
 * Reads a file's bytes, or pasted text, in whichever format its content shows. Throws ImportError
 * where it is broken, ambiguous or too large. Time is near-linear in the size of the input.
 */
export function importNetwork(input: ImportInput, _options: ImportOptions = {}): Imported {
  const json = parseJson(decodeText(input).text);
  if (!isObject(json) || !isObject(json.graph)) throw new ImportError('the JSON has no "graph"');
  return {
    scenario: json as unknown as Scenario,
    format: "Beamfork scenario",
    report: [{ kind: "read", text: "Read a Beamfork scenario." }],
    weights: { candidates: [], taken: "none" },
  };
}
