/** What a report comes to, in a sentence. */

import type { ExperimentReport } from "../../../../wasm/experiment.ts";
import { plural } from "../../text/numbers.ts";
import { rivalInFull, short } from "./wording.ts";

/** Until there is an answer, it is the question. */
export function findingOf(report?: ExperimentReport): string {
  const rival = report ? rivalInFull(report.settings) : "Steiner trees";
  const question = `Which loads the network less, shortest paths or ${rival}?`;
  if (!report) return question;
  const { advice, crossing, settings, finished } = report;
  const routers = plural(settings.routers, "router");
  const isFound = finished && crossing.low !== null && crossing.high !== null;
  const from = isFound && `at about ${plural(Math.round(crossing.mean ?? 0), "destination")}`;
  const gap = advice?.difference.mean ?? null;
  if (!advice || gap === null) {
    return from ? `With ${routers}, shortest paths overtake ${rival} ${from}.` : question;
  }
  const share = short(Number(Math.abs(gap).toPrecision(2)));
  const verdict = {
    shp: `carry ${share}% less load than`,
    stt: `carry ${share}% more load than`,
    either: "show no clear difference in load from",
  }[advice.routing];
  const request = `For random requests of ${plural(settings.destinations, "destination")} and ${routers}`;
  return `${request}, shortest paths ${verdict} ${rival}${from ? `; they take the lead ${from}` : ""}.`;
}
