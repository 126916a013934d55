/** Reads the field's network files into scenarios. No DOM: the page and Node both run it. */

import { withModel } from "../text/model.ts";
import { assemble } from "./assemble.ts";
import type { ImportInput } from "./decode.ts";
import { Draft } from "./draft.ts";
import { attempt, ImportError } from "./error.ts";
import { type ImportFile, readFiles } from "./read-files.ts";
import type { Imported, ImportOptions, ReportLine } from "./types.ts";
import { refuseUncomputed } from "./uncomputed.ts";

export { type DecodedText, decodeText, type ImportInput } from "./decode.ts";
export { ImportError, type RefusalKind } from "./error.ts";
export { MAX_FILE_BYTES } from "./limits.ts";
export { proposeRequest } from "./propose-request.ts";
export type { ImportFile } from "./read-files.ts";
export type * from "./types.ts";
export { writeGraphML } from "./write-graphml.ts";

/**
 * Reads a file's bytes, or pasted text, in whichever format its content shows; or the files that
 * hold one network's nodes and links. Throws ImportError where the input is broken, ambiguous or
 * too large. Time is near-linear in its size.
 */
export function importNetwork(
  input: ImportInput | ImportFile[],
  options: ImportOptions = {},
): Imported {
  const notes: ReportLine[] = [];
  const files = Array.isArray(input) ? input : [{ name: "", content: input }];
  const imported = attempt(() => {
    const found = readFiles(files, options, notes);
    return found instanceof Draft ? assemble(found, options) : found;
  });
  if (imported instanceof ImportError) {
    refuseUncomputed(imported.cause, imported.line, imported.part);
    throw imported;
  }
  imported.report.push(...notes);
  if (options.directed) imported.scenario = withModel(imported.scenario, { directed: true });
  return imported;
}
