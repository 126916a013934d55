import { parseArgs } from "node:util";
import type { Metric, Model, Prices, Routing, Scenario } from "../../../wasm/scenario.ts";
import type { Naming } from "../formats/node-finder.ts";
import type { ImportOptions, TableKind } from "../formats/types.ts";
import { quote } from "../formats/wording.ts";

export class UsageError extends Error {}

export interface Arguments {
  /** "-" is standard input. */
  file: string;
  source: string | undefined;
  /** One entry for each `--to`, not yet split at commas. */
  to: string[] | undefined;
  by: Naming | undefined;
  /** A second file, of the nodes. */
  nodes: string | undefined;
  reading: ImportOptions;
  /** The switches that were given, but for `directed`, which is a matter of reading. */
  model: Model;
  prices: Prices;
  output: "scenario" | "link" | "page";
  /** The address of the page that a link opens. */
  base: string | undefined;
  /** Whether a link is compact. */
  short: boolean;
  /** Only those that were given. */
  settings: Pick<Scenario, "k" | "metric" | "routing" | "algorithm" | "seed" | "effort">;
}

const TABLES: TableKind[] = ["links", "matrix", "neighbours"];
const METRICS: Metric[] = ["hops", "weight"];
const ROUTINGS: Routing[] = [
  "shortest-path",
  "best-shortest-path",
  "takahashi-matsuyama",
  "distance-network",
  "steiner",
  "joint",
  "given",
];

export const HELP = `Usage: beamfork-convert FILE|- [options]

Reads a network and prints a Beamfork scenario. A report of what was read,
merged and guessed goes to standard error. The format is told from the content:
GML, GraphML, DOT, SNDlib, BRITE, Inet, STP, DIMACS, OR-Library, REPETITA, GNPy,
Net2Plan, simulators' XML and JSON, node-link JSON, GeoJSON, KML, KMZ, the Open
Fibre Data Standard, a workbook, a table of links, a matrix, an adjacency list,
a scenario, a link to one, or a page saved with one.

The request:
  --source NODE     the source, by id or name
  --to NODE,...     the destinations; may be repeated; \\, is a comma in a name
  --by id|name      which of the two they are, where ids and names clash
  -k N              the router budget
  --metric NAME     hops (the default, except for Steiner files) or weight
  --routing NAME    shortest-path (the default), best-shortest-path, steiner,
                    takahashi-matsuyama, distance-network, joint or given
  --algorithm NAME, --seed N, --effort X    as for beamfork solve

The model:
  --drop-and-continue   a circuit also serves the destinations that it passes
  --reach X             no circuit is longer than this, in weight
  --fan-out N           a router starts at most N circuits of one demand
  --delay-bound X       no way to a destination is longer than this, in weight
  --capacity X          the bandwidth that a link carries in each direction
  --directed            keep the file's directions, and each one's own weight

Prices, for beamfork advise:
  --router-price X  of a new router
  --load-price X    of one unit of load

Reading:
  --weight NAME     the link attribute to take as the weight, or none
  --capacities NAME the link attribute to take as each link's own capacity
  --nodes FILE      a table or a map's layer of the nodes
  --sheet NAME      the sheet, or the table of several, that holds the links
  --table KIND      what a table is: links, matrix or neighbours
  --columns A,B[,W] a link's ends and weight, by heading or number from 1
  --first-line N    where the table starts, with its header
  --no-link N       the number that means "no link" in a matrix, or none
  --tolerance KM    the widest gap between a map's lines that is closed
  --join-crossings  also join a map's lines wherever they cross

Output, in place of the scenario:
  --link            a link that opens it; --base URL says where the page is
  --short           with --link: the compact link, about half as long
  --page            the whole page, with the scenario inside

  -h, --help        print this text
  --version         print the version

Example:
  beamfork-convert net.gml --source Paris --to Rome,Oslo -k 2 >scenario.json

Exit status: 0 on success, 1 on bad input, 2 on bad usage.
`;

const OPTIONS = {
  source: { type: "string" },
  to: { type: "string", multiple: true },
  k: { type: "string", short: "k" },
  weight: { type: "string" },
  metric: { type: "string" },
  routing: { type: "string" },
  algorithm: { type: "string" },
  seed: { type: "string" },
  effort: { type: "string" },
  "drop-and-continue": { type: "boolean" },
  reach: { type: "string" },
  "fan-out": { type: "string" },
  "delay-bound": { type: "string" },
  capacity: { type: "string" },
  capacities: { type: "string" },
  directed: { type: "boolean" },
  "router-price": { type: "string" },
  "load-price": { type: "string" },
  by: { type: "string" },
  nodes: { type: "string" },
  sheet: { type: "string" },
  table: { type: "string" },
  columns: { type: "string" },
  "first-line": { type: "string" },
  "no-link": { type: "string" },
  tolerance: { type: "string" },
  "join-crossings": { type: "boolean" },
  link: { type: "boolean" },
  short: { type: "boolean" },
  page: { type: "boolean" },
  base: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

export function readArguments(args: string[]): Arguments | "help" | "version" {
  const { values, positionals } = asUsage(() =>
    parseArgs({ args, options: OPTIONS, allowPositionals: true }),
  );
  if (values.help) return "help";
  if (values.version) return "version";
  const [file, extra] = positionals;
  if (file === undefined) throw new UsageError("give a file, or - for standard input");
  if (extra !== undefined) {
    throw new UsageError(
      `give one file only, not also ${quote(extra)}; a table of nodes goes after --nodes`,
    );
  }

  const { source, to, nodes, link, page, base, short = false } = values;
  if (to?.some((list) => !/[^\s,]/.test(list))) throw new UsageError("--to names no node");
  if (link && page) throw new UsageError("give --link or --page, not both");
  if (short && !link) throw new UsageError("--short goes with --link");
  if (base !== undefined && !(link && /^[a-z]+:\/\/\S+$/i.test(base))) {
    throw new UsageError(
      "--base takes the address for a link, such as https://example.org/beamfork/",
    );
  }
  const settings = given({
    k: numberOf(values.k, "-k", 0),
    metric: oneOf(METRICS, values.metric, "--metric"),
    routing: oneOf(ROUTINGS, values.routing, "--routing"),
    algorithm: oneOf(["hull", "table"], values.algorithm, "--algorithm"),
    seed: numberOf(values.seed, "--seed", 0),
    effort: numberOf(values.effort, "--effort"),
  });
  const reading = given({
    weight: values.weight,
    capacities: values.capacities,
    directed: values.directed,
    tolerance: amountOf(values.tolerance, "--tolerance"),
    joinCrossings: values["join-crossings"],
    sheet: values.sheet,
    table: oneOf(TABLES, values.table, "--table"),
    columns: values.columns?.split(",").map((name) => name.trim()),
    firstLine: numberOf(values["first-line"], "--first-line", 1),
    noLink:
      values["no-link"] === "none" ? ("none" as const) : numberOf(values["no-link"], "--no-link"),
  });
  if (reading.columns && ![2, 3].includes(reading.columns.length)) {
    throw new UsageError("--columns takes a link's two ends and perhaps its weight, such as 1,2,5");
  }
  const model = given({
    dropAndContinue: values["drop-and-continue"],
    reach: limitOf(values.reach, "--reach", "length"),
    fanOut: numberOf(values["fan-out"], "--fan-out", 1),
    delayBound: limitOf(values["delay-bound"], "--delay-bound", "length"),
    capacity: limitOf(values.capacity, "--capacity", "bandwidth"),
  });
  const prices = given({
    router: amountOf(values["router-price"], "--router-price"),
    load: amountOf(values["load-price"], "--load-price"),
  });
  const by = oneOf(["id", "name"], values.by, "--by");
  const output = link ? "link" : page ? "page" : "scenario";
  return { file, source, to, by, nodes, reading, model, prices, output, base, short, settings };
}

function given<Values extends object>(values: Values): Partial<Values> {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Partial<Values>;
}

/** With `least`, a whole number from there. */
function numberOf(text: string | undefined, flag: string, least?: number): number | undefined {
  if (text === undefined) return undefined;
  // parseArgs leaves the sign in "-k=3".
  const number = Number(text.replace(/^=/, "").trim() || Number.NaN);
  if (
    least === undefined ? Number.isFinite(number) : Number.isSafeInteger(number) && number >= least
  )
    return number;
  const kind = least === undefined ? "a number" : `a whole number from ${least}`;
  throw new UsageError(`${flag} takes ${kind}, not ${quote(text)}`);
}

function limitOf(text: string | undefined, flag: string, kind: string): number | undefined {
  const limit = numberOf(text, flag);
  if ((limit ?? 1) <= 0) throw new UsageError(`${flag} takes a ${kind} above 0, not ${limit}`);
  return limit;
}

function amountOf(text: string | undefined, flag: string): number | undefined {
  const amount = numberOf(text, flag);
  if ((amount ?? 0) < 0) throw new UsageError(`${flag} takes a number from 0, not ${amount}`);
  return amount;
}

function asUsage<Parsed>(parse: () => Parsed): Parsed {
  try {
    return parse();
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    throw new UsageError(
      message.replace(/\. To specify a positional.*/s, "").replaceAll("\n", " "),
    );
  }
}

function oneOf<Value extends string>(
  allowed: Value[],
  text: string | undefined,
  flag: string,
): Value | undefined {
  const value = allowed.find((candidate) => candidate === text);
  if (value || text === undefined) return value;
  throw new UsageError(`${flag} takes one of ${allowed.join(", ")}, not ${quote(text)}`);
}
