/** The legend of an exported sheet: every kind of mark that its plots have. */

import type { JSX } from "preact";
import type { ExperimentReport } from "../../../../wasm/experiment.ts";
import { diamond } from "./chart.tsx";
import { known, type Plot } from "./describe.ts";
import { RIVAL_NAMES, rivalOf } from "./wording.ts";

export interface KeyEntry {
  text: string;
  /** From x = 0 to `SWATCH_WIDTH`, about y = 0, in the classes of a plot. */
  swatch: JSX.Element;
}

export const SWATCH_WIDTH = 22;

const MIDDLE = SWATCH_WIDTH / 2;
const LINE = `M0 0H${SWATCH_WIDTH}`;

const mark = (tone: string, kind: string, path = LINE): JSX.Element => (
  <g class={tone}>
    <path class={kind} d={path} />
  </g>
);

export function fullKeyOf({ settings }: ExperimentReport, plots: Plot[]): KeyEntry[] {
  const traces = plots.flatMap((plot) => plot.traces);
  const has = (style: string) => traces.some((trace) => trace.style === style);
  const hasTone = (tone: string) =>
    traces.some((trace) => trace.tone === tone && trace.style === "baseline");
  const entries: [isUsed: boolean, string, JSX.Element][] = [
    [hasTone("shp"), "ShP: shortest paths", mark("shp", "mean")],
    [hasTone("stt"), `${rivalOf(settings)}: ${RIVAL_NAMES[settings.stt]}`, mark("stt", "mean")],
    [has("baseline"), "No routers", mark("neutral baseline", "mean")],
    [has("line"), "95% interval", mark("neutral", "band", `M0 -5H${SWATCH_WIDTH}V5H0Z`)],
    [
      has("dots"),
      "95% interval of a point",
      mark("neutral", "bars", `M${MIDDLE - 3} -6h6m-3 0V6m-3 0h6`),
    ],
    [
      traces.flatMap(known).some(({ status }) => status !== "precise"),
      "Not sampled to the precision asked",
      <g key="hollow" class="neutral">
        <circle cx={MIDDLE} r={2.5} />
      </g>,
    ],
    [plots.some((plot) => plot.number === 12 && plot.rule), "Least-squares line", mark("", "rule")],
    [
      plots.some((plot) => plot.marks.length),
      "Reinhard, Cohen, Tomasik, Barth and Weisser",
      mark("", "paper-mark", diamond(MIDDLE, 0, 5)),
    ],
    [plots.some((plot) => plot.paperLine), "Their critical line", mark("", "paper-line")],
  ];
  return entries.flatMap(([isUsed, text, swatch]) => (isUsed ? { text, swatch } : []));
}
