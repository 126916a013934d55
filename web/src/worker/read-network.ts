/** Runs in the worker, so that a large file does not freeze the page. */

import type { FromWorker } from "../engine/protocol.ts";
import { attempt } from "../formats/error.ts";
import {
  ImportError,
  type ImportFile,
  type ImportOptions,
  importNetwork,
  proposeRequest,
} from "../formats/index.ts";
import type { Imported } from "../formats/types.ts";
import { quote } from "../formats/wording.ts";
import { asScenario } from "../state/shape.ts";
import { modelOf } from "../text/model.ts";

const FIRST_BUDGET = 3;

/** Gives a network that came with no request one to start from. */
function withRequest(imported: Imported): Imported {
  const scenario = asScenario(imported.scenario);
  const report = [...imported.report];
  if (!scenario.demands && "nodes" in scenario.graph) {
    const demand = proposeRequest(scenario.graph, modelOf(scenario).directed);
    if (demand) {
      scenario.demands = [demand];
      const text = "The file has no request, so one is proposed in its largest component.";
      report.push({ kind: "guessed", text });
    }
  }
  const isWhole = imported.format === "Beamfork scenario" && imported.scenario.demands;
  if (!isWhole && !scenario.placement) scenario.k ??= FIRST_BUDGET;
  return { ...imported, scenario, report };
}

/** Of several files that are each a network of their own, only one opens. */
function importFiles(files: ImportFile[], options: ImportOptions): Imported {
  const one = files.find(({ name }) => name === options.sheet) ?? files[0];
  if (!one || files.length === 1) return importNetwork(files, options);
  const alone = attempt(() => importNetwork([one], { ...options, sheet: undefined }));
  const isPart =
    alone instanceof ImportError || alone.table || ["GeoJSON", "KML"].includes(alone.format);
  const together = attempt(() => importNetwork(files, options));
  // A network of any format may come with a list of its sites' prices.
  if (!(together instanceof ImportError)) {
    if (isPart || together.format === alone.format) return together;
  } else if (isPart ? together.kind !== "unrelated" : together.kind === "price") throw together;
  if (alone instanceof ImportError) throw together;
  alone.report.push({ kind: "skipped", text: `Only one file, ${quote(one.name)}, was opened.` });
  return alone;
}

export async function readNetwork(
  input: File[] | string,
  options: ImportOptions,
): Promise<FromWorker> {
  try {
    const load = async (file: File): Promise<ImportFile> => ({
      name: file.name,
      content: await file.arrayBuffer(),
    });
    const files =
      typeof input === "string"
        ? [{ name: "", content: input }]
        : await Promise.all(input.map(load));
    return { answer: withRequest(importFiles(files, options)) };
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    if (error instanceof ImportError && error.table) {
      return { answer: { doubt: error.message, kind: error.kind, table: error.table } };
    }
    const code = error instanceof ImportError ? "bad-file" : "unreadable";
    return { error: { code, message: error.message, path: "" } };
  }
}
