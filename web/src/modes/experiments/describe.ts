/** What each of the paper's figures shows, ready for drawing. */

import { scaleLinear } from "d3";
import type {
  Claim,
  Datum,
  ExperimentFigure,
  ExperimentReport,
  ExperimentSeries,
} from "../../../../wasm/experiment.ts";
import { capitalised } from "../../text/capitalised.ts";
import { plural } from "../../text/numbers.ts";
import { rivalInFull, rivalOf, short, withInterval } from "./wording.ts";

export type Tone = "shp" | "stt" | "neutral";

export interface Trace {
  label: string;
  tone: Tone;
  /** A baseline is dashed; `dots` have error bars instead of a line and a band. */
  style: "line" | "baseline" | "dots";
  points: Datum[];
}

export type Known = Datum & { mean: number };

export const known = ({ points }: Trace): Known[] =>
  points.filter((point): point is Known => point.mean !== null);

export interface Mark {
  x: number;
  y: number;
  text: string;
}

/** The y for each x. */
export type Curve = (x: number) => number;

/** Where one routing is lighter, and where the other is. */
export interface Zones {
  edge: Curve;
  above: Tone;
  names: [above: string, below: string];
}

export interface Plot {
  number: number;
  title: string;
  /** For a small card, where the axis spells it out. */
  shortTitle?: string;
  note: string;
  caption: string;
  xTitle: string;
  yTitle: string;
  unit: string;
  traces: Trace[];
  /** The paper's numbers. */
  marks: Mark[];
  paperLine?: Curve;
  /** The fitted line, or the zero of a difference. */
  rule?: Curve;
  zones?: Zones;
  /** Said in place of the points, where there will be none. */
  absence?: string;
}

export const showSavings = (plots: Plot[]): boolean =>
  plots.some(({ traces }) => traces.some(({ style }) => style === "baseline"));

const DESTINATIONS = "Destinations";
const ROUTERS = "Routers";

function markOf({ x, y, wording, unit, figure, paper }: Claim): Mark[] {
  const isSaving = unit === "%" && figure !== 11;
  const text = isSaving ? `−${paper}%` : x === 0 ? `${paper} × ShP` : wording;
  return y === null ? [] : [{ x, y, text: figure === 12 ? `(${x}, ${y})` : text }];
}

function loadPlot({ number, series }: ExperimentFigure, report: ExperimentReport): Partial<Plot> {
  const isShp = number % 3 === 0;
  const name = isShp ? "ShP" : rivalOf(report.settings);
  const inFull = isShp ? "shortest paths" : rivalInFull(report.settings);
  const routers = number < 9 ? plural(report.settings.routers, "router") : "with routers";
  const traceOf = ({ name, points }: ExperimentSeries): Trace => ({
    label: name === "with-routers" ? routers : "no routers",
    style: name === "with-routers" ? "line" : "baseline",
    tone: isShp ? "shp" : "stt",
    points,
  });
  return {
    title: `The load of ${inFull}`,
    shortTitle: `${name} load`,
    caption: `The mean load of ${inFull}, without routers and with them placed`,
    yTitle: `${capitalised(inFull)}: mean load (${report.settings.metric === "hops" ? "hops" : "link weight"})`,
    traces: series.map(traceOf),
  };
}

const SHP_LIGHTER = "Shortest paths lighter";
const rivalLighter = ({ settings }: ExperimentReport): string =>
  `${capitalised(rivalInFull(settings))} lighter`;

function differencePlot({ series }: ExperimentFigure, report: ExperimentReport): Partial<Plot> {
  return {
    title: "Which is lighter?",
    shortTitle: "Difference",
    caption: `How much heavier shortest paths are than ${rivalInFull(report.settings)} on the same requests`,
    yTitle: "Extra load of shortest paths (%)",
    unit: "%",
    traces: series.map(({ points }) => ({ label: "", tone: "neutral", style: "line", points })),
    rule: () => 0,
    zones: { edge: () => 0, above: "stt", names: [rivalLighter(report), SHP_LIGHTER] },
  };
}

function absenceOf(points: Datum[]): string | undefined {
  if (points.some(({ mean, status }) => mean !== null || status === "running")) return undefined;
  return points.some(({ status }) => status === "capped")
    ? "Too few samples to find a crossing"
    : "No critical line";
}

/** On a small network the points bend, so the zones follow them rather than the fitted line. */
function edgeThrough(points: Datum[]): Curve | undefined {
  const found = points.filter((point): point is Known => point.mean !== null);
  const never = points.find(({ status }) => status === "never-crosses")?.x ?? Infinity;
  if (found.length < 2) return undefined;
  const through = scaleLinear(
    found.map(({ x }) => x),
    found.map(({ mean }) => mean),
  );
  return (x) => (x > never - 0.5 ? Number.MAX_SAFE_INTEGER : through(x));
}

function criticalPlot({ series }: ExperimentFigure, report: ExperimentReport): Partial<Plot> {
  const { intercept, rSquared } = report.line;
  const slope = report.line.slope.mean;
  const edge = edgeThrough(series[0]?.points ?? []);
  const fit = rSquared === null ? "" : ` (R² = ${rSquared.toFixed(3)})`;
  const rival = rivalInFull(report.settings);
  const stated = report.claims.find(({ figure }) => figure === 12);
  return {
    title: "Where shortest paths overtake",
    shortTitle: "Critical line",
    note: slope === null ? "" : `slope ${withInterval(report.line.slope)}`,
    caption: `The number of destinations at which shortest paths overtake ${rival}, with the least-squares line${fit}.`,
    xTitle: ROUTERS,
    yTitle: DESTINATIONS,
    traces: series.map(({ points }) => ({ label: "", tone: "neutral", style: "dots", points })),
    paperLine: stated && ((x) => (stated.y ?? 0) + stated.paper * (x - stated.x)),
    rule: slope === null || intercept === null ? undefined : (x) => intercept + slope * x,
    zones: edge && { edge, above: "shp", names: [SHP_LIGHTER, rivalLighter(report)] },
    absence: absenceOf(series.flatMap(({ points }) => points)),
  };
}

function slopePlot({ series }: ExperimentFigure, report: ExperimentReport): Partial<Plot> {
  const stated = report.claims.find(({ figure }) => figure === 12);
  return {
    title: "How fast the overtaking point moves",
    shortTitle: "Critical slope",
    note: "",
    caption: `The slope of the critical line, on Waxman networks of ${short(report.settings.nodes)} nodes and rising degree.`,
    xTitle: "Mean degree",
    yTitle: "Destinations per router",
    traces: series.map(({ name, points }) =>
      name === "waxman"
        ? { label: series.length > 1 ? "Waxman" : "", tone: "neutral", style: "line", points }
        : { label: "this network", tone: "shp", style: "dots", points },
    ),
    marks: stated ? [{ x: report.settings.degree, y: stated.paper, text: stated.wording }] : [],
    absence: absenceOf(series.flatMap(({ points }) => points)),
  };
}

export function plotOf(figure: ExperimentFigure, report: ExperimentReport): Plot {
  const { number } = figure;
  const { routers, destinations } = report.settings;
  const describe =
    { 8: differencePlot, 11: differencePlot, 12: criticalPlot, 13: slopePlot }[number] ?? loadPlot;
  const note = number < 9 ? plural(routers, "router") : plural(destinations, "destination");
  const common = {
    number,
    note,
    xTitle: number < 9 ? DESTINATIONS : ROUTERS,
    unit: "",
    marks: report.claims.filter((claim) => claim.figure === number).flatMap(markOf),
  };
  const plot = { ...common, ...describe(figure, report) } as Plot;
  return number < 12 ? { ...plot, caption: `${plot.caption}, for ${note}.` } : plot;
}
