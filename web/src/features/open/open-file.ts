/** Opens a file or pasted text. Whatever goes wrong, the current scenario stays as it is. */

import { computed, signal } from "@preact/signals";
import { EngineError, type Scenario } from "../../../../wasm/engine.ts";
import type { NodeId } from "../../../../wasm/scenario.ts";
import { EngineWorker, isAbort } from "../../engine/engine-worker.ts";
import { engineRequest, isInfeasible, isSearch } from "../../engine/request.ts";
import type { RefusalKind } from "../../formats/error.ts";
import { MAX_FILE_BYTES } from "../../formats/limits.ts";
import { linkInText } from "../../formats/link/link-in-text.ts";
import type { Imported, ImportOptions, TablePreview } from "../../formats/types.ts";
import { dismissErrors, messageOf, notify, showError } from "../../state/notices.ts";
import { edit, replaceScenario, scenario, withFields } from "../../state/store.ts";
import { modelOf, withModel } from "../../text/model.ts";
import { scenarioFrom } from "../share/link.ts";
import { openScenario } from "./open-scenario.ts";
import { askAboutTable } from "./table-dialog.tsx";

/** One file, those of a network's nodes and links, or pasted text. */
type Input = File[] | string;

export interface Report extends Imported {
  file: Input;
  options: ImportOptions;
}

/** A table that can be read in more than one way. */
interface Question {
  doubt: string;
  kind?: RefusalKind;
  table: TablePreview;
}

const worker = new EngineWorker();
const reports = new WeakMap<object, Report>();
const reportIsOpen = signal(false);

/** The name of what is being read. */
export const reading = signal<string | undefined>(undefined);

/** The report on the network that is shown, until it is closed or the network is edited. */
export const currentReport = computed(() =>
  reportIsOpen.value ? reports.get(scenario.value.graph) : undefined,
);

export function closeReport(): void {
  reportIsOpen.value = false;
}

export function cancelReading(): void {
  worker.stop();
  reading.value = undefined;
}

/** A destination that is cut off or out of reach is something to mend in the page, not a broken file. */
async function checkWithEngine(opened: Scenario): Promise<void> {
  const quick = { routing: opened.routing === "given" ? "given" : "shortest-path", k: 0 };
  const changes = isSearch(opened) ? { ...quick, placement: undefined } : {};
  const request = { ...engineRequest(opened), unreachable: "skip", ...changes };
  await worker
    .call("solve", request)
    .catch((error) => isInfeasible(error) || Promise.reject(error));
}

function explain(error: unknown): string {
  const path = error instanceof EngineError ? error.path : "";
  const message = messageOf(error).replace(/\.$/, "");
  return path && !message.includes(path) ? `${message} (at ${path})` : message;
}

function nameOf(file: Input): string {
  return typeof file === "string" ? "the pasted text" : file.map(({ name }) => name).join(" and ");
}

function askAbout(file: Input, question: Partial<Question> & { table: TablePreview }): void {
  askAboutTable({ ...question, name: nameOf(file), onOpen: (options) => openFile(file, options) });
}

async function read(file: Input, options: ImportOptions): Promise<Report | undefined> {
  const name = nameOf(file);
  if (reading.peek()) worker.stop();
  reading.value = name;
  try {
    if (
      typeof file !== "string" &&
      file.reduce((sum, { size }) => sum + size, 0) > MAX_FILE_BYTES
    ) {
      throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
    }
    const found = await worker.call<Imported | Question>("read", { file, ...options });
    if ("doubt" in found) {
      reading.value = undefined;
      dismissErrors();
      askAbout(file, found);
      return undefined;
    }
    const report = { ...found, file, options };
    await checkWithEngine(report.scenario);
    reports.set(report.scenario.graph, report);
    reading.value = undefined;
    return report;
  } catch (error) {
    if (isAbort(error)) return undefined;
    reading.value = undefined;
    showError(`Could not open ${name}: ${explain(error)}. Your scenario is unchanged.`);
    return undefined;
  }
}

function openPastedLink(fragment: string): void {
  try {
    openScenario("Open a link", scenarioFrom(fragment));
  } catch (error) {
    showError(error);
  }
}

export async function openFile(file: Input, options: ImportOptions = {}): Promise<void> {
  const fragment = typeof file === "string" && linkInText(file);
  if (fragment) return openPastedLink(fragment);
  const report = await read(file, options);
  if (!report) return;
  if (report.format === "Beamfork scenario" && report.report.length < 2) {
    openScenario("Open a file", report.scenario);
    notify("Scenario opened.");
    return;
  }
  const names = typeof file === "string" ? ["Pasted network"] : file.map(({ name }) => name);
  const title = (names.find((name) => name === report.table?.guess.sheet) ?? names[0])?.replace(
    /\.\w+$/,
    "",
  );
  reportIsOpen.value = true;
  openScenario("Open a file", { title, view: {}, ...report.scenario });
}

export function readAnotherWay({ file, table }: Report): void {
  if (table) askAbout(file, { table });
}

/** Reads the same file again, and keeps the request that the user has made since. */
export async function chooseWeight({ file, options }: Report, weight: string): Promise<void> {
  const report = await read(file, { ...options, weight });
  if (!report) return;
  const metric = weight === "none" ? "hops" : "weight";
  edit("Choose the weight", { graph: report.scenario.graph, metric });
}

/** As above. Without a name, the links lose their capacities. */
export async function chooseCapacities(before: Report, capacities?: string): Promise<void> {
  const report = await read(before.file, { ...before.options, capacities });
  if (!report) return;
  const next = { ...scenario.peek(), graph: report.scenario.graph };
  const { capacity } = modelOf(report.scenario);
  replaceScenario("Choose the capacities", withModel(next, { capacity }));
}

/** As above. A request that was only proposed is proposed afresh, so that its links lead there. */
export async function chooseDirections(before: Report, directed: boolean): Promise<void> {
  const report = await read(before.file, { ...before.options, directed });
  if (!report) return;
  const now = scenario.peek();
  const { graph, demands } = report.scenario;
  const isUntouched = JSON.stringify(now.demands) === JSON.stringify(before.scenario.demands);
  const next = { ...now, graph, demands: isUntouched ? demands : now.demands };
  replaceScenario("Choose the directions", withModel(next, { directed }));
}

/** Junctions are numbered afresh, so the user's request is kept only if its nodes stay as they were. */
export async function chooseJoining(
  before: Report,
  joining: Pick<ImportOptions, "tolerance" | "joinCrossings">,
): Promise<void> {
  const report = await read(before.file, { ...before.options, ...joining });
  if (!report) return;
  const now = scenario.peek();
  const { graph, demands } = report.scenario;
  const [was, is] = [before.scenario.graph, graph].map(
    (one) =>
      new Map("nodes" in one ? one.nodes.map((node) => [node.id, JSON.stringify(node)]) : []),
  );
  const stays = (id: NodeId): boolean => was?.get(id) === is?.get(id);
  const isKept =
    JSON.stringify(now.demands) !== JSON.stringify(before.scenario.demands) &&
    now.demands?.every(({ source, destinations }) => [source, ...destinations].every(stays));
  const placement = now.placement?.every(stays) ? now.placement : undefined;
  const next = withFields(now, { graph, placement, demands: isKept ? now.demands : demands });
  replaceScenario("Choose how lines are joined", next);
}
