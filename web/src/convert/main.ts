/** beamfork-convert: the page's readers as a command, and what `beamfork` hands other formats to. */

import { createReadStream, existsSync, fstatSync } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { version } from "../../../package.json";
import { type ImportFile, importNetwork, MAX_FILE_BYTES } from "../formats/index.ts";
import { isZip } from "../formats/unzip.ts";
import { applyRequest } from "./apply-request.ts";
import { type Arguments, HELP, readArguments } from "./arguments.ts";
import { type Failure, failureOf } from "./failure.ts";
import { holdsNoNetwork, isForEngine, LEFT_TO_ENGINE, type Task, taskOf } from "./hand-over.ts";
import { printScenario } from "./print-scenario.ts";
import { linkTo, pageWith } from "./share.ts";

/** Given in place of a file. core/cli/io.c has the same rule. */
const isLink = (file: string): boolean => /^(?:.*:\/\/.*)?#v\d/s.test(file) && !existsSync(file);

function nameOf(file: string): string {
  if (file === "-") return "standard input";
  return isLink(file) ? "the link" : file;
}

/** Stops just past the limit, where the readers refuse the input. */
async function readInput(file: string): Promise<Uint8Array> {
  if (isLink(file)) return Buffer.from(file);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_FILE_BYTES) break;
  }
  return Buffer.concat(chunks);
}

async function convert(request: Arguments, content: Uint8Array): Promise<void> {
  const { file, nodes, reading, output } = request;
  const files: ImportFile[] = [{ name: nameOf(file), content }];
  if (nodes !== undefined) {
    files.push({ name: nameOf(nodes), content: await readInput(nodes) });
    if (!isZip(content)) reading.sheet ??= nameOf(file);
  }
  const imported = importNetwork(files, reading);
  const remarks = imported.report.map(({ text }) => text);
  const scenario = applyRequest(imported.scenario, request, (text) => remarks.push(text));
  const chosen = reading.weight !== undefined && imported.weights.taken !== "none";
  if (chosen && scenario.metric === undefined) {
    remarks.push("The load counts hops; add --metric weight to count these weights.");
  }
  if (imported.hasDirections && !reading.directed && !imported.table) {
    remarks.push("Add --directed to keep the links' directions.");
  }
  if (!reading.joinCrossings && imported.report.some(({ crossings }) => crossings)) {
    remarks.push("Add --join-crossings to join lines where they cross.");
  }
  const isInPieces = imported.report.some(({ node }) => node !== undefined);
  if (isInPieces && imported.report.some(({ tolerance }) => tolerance)) {
    remarks.push("Add --tolerance KM to close wider gaps.");
  }
  const printed =
    output === "scenario"
      ? printScenario(scenario)
      : [output === "link" ? linkTo(scenario, request) : pageWith(scenario)];
  for (const text of remarks) console.error(text);
  await pipeline(Readable.from(printed), process.stdout, { end: false });
}

function report({ message, place, status }: Failure, task: Task | undefined): void {
  if (task) {
    process.stdout.write(message);
    return;
  }
  const hint = status === 2 ? "\nTry beamfork-convert --help." : "";
  console.error(`beamfork-convert: ${place ? `${place}: ` : ""}${message}${hint}`);
  // So that `beamfork solve -`, next in a pipe, knows that the user has been told.
  if (fstatSync(1).isFIFO()) {
    process.stdout.on("error", () => {});
    console.log(JSON.stringify({ error: { code: "invalid-value", message, path: "" } }));
  }
}

async function run(all: string[]): Promise<number> {
  const { task, args } = taskOf(all);
  let place = "";
  try {
    const request = readArguments(args);
    if (typeof request === "string") {
      process.stdout.write(request === "help" ? HELP : `beamfork-convert ${version}\n`);
      return 0;
    }
    if (request.nodes === undefined) place = nameOf(request.file);
    const content = await readInput(task ? "-" : request.file);
    if (task === "other-format" && isForEngine(content)) return LEFT_TO_ENGINE;
    await convert(request, content);
    return 0;
  } catch (error) {
    if (task === "other-format" && holdsNoNetwork(error)) return LEFT_TO_ENGINE;
    const failure = failureOf(error, place);
    if (failure) report(failure, task);
    return failure?.status ?? 0;
  }
}

// Setting the status, where exit() would cut short the output that a pipe still holds.
run(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
