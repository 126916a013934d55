/** An experiment as CSV, in the command's columns, and as SVG. */

import { type JSX, render } from "preact";
import type { ExperimentReport } from "../../../../wasm/experiment.ts";
import { fileName } from "../../features/export/download.ts";
import { COLUMN, USUAL_STYLE } from "../../features/export/paper-figure.ts";
import { labelWidth, wrapped } from "../../picture/text.ts";
import type { Cell, Charts, FigureStyle } from "../../state/shown.ts";
import { Chart } from "./chart.tsx";
import { type Plot, showSavings } from "./describe.ts";
import { frameOf } from "./frame.ts";
import { fullKeyOf, type KeyEntry, SWATCH_WIDTH } from "./sheet-key.tsx";
import { PAPERS_MEASURE, RIVAL_NAMES, short } from "./wording.ts";

const CELL = { width: 420, height: 290, em: 12, typeface: "file" } as const;
/** It is scaled down to a column's width and type. */
const COLUMN_CELL = { ...CELL, width: COLUMN.width / COLUMN.unit, height: 250 };
const TITLE_HEIGHT = 30;
const MARGIN = 1.1 * CELL.em;
const LINE = 18;

const rounded = (value: number | null) =>
  value === null ? undefined : Number(value.toPrecision(6));

function nameOf({ settings }: ExperimentReport, plots: Plot[], ending: string): string {
  const which = plots.length === 1 ? `figure-${plots[0]?.number}` : "experiment";
  const part = `-${which}-${settings.stt}-d${settings.destinations}-k${settings.routers}${ending}`;
  return settings.network === "waxman" ? `waxman${part}` : fileName(part);
}

function rowsOf(report: ExperimentReport, plots: Plot[]): Cell[][] {
  const figures = report.figures.filter(({ number }) => plots.some((p) => p.number === number));
  const rows = figures.flatMap(({ number, series }) =>
    series.flatMap(({ name, points }) =>
      points.map(({ x, mean, low, high, samples, status }) => {
        return [number, name, ...[x, mean, low, high].map(rounded), samples, status];
      }),
    ),
  );
  const heading = ["figure", "series", "x", "mean", "low", "high", "samples", "status"];
  return [heading, ...rows];
}

/** Sets the key's entries in rows, and gives each its place. */
function placedKey(entries: KeyEntry[], width: number) {
  let [x, row] = [MARGIN, 0];
  return entries.map((entry) => {
    const own = SWATCH_WIDTH + 6 + labelWidth(entry.text, "file", false);
    if (x + own > width - MARGIN) [x, row] = [MARGIN, row + 1];
    x += own + 18;
    return { ...entry, x: x - own - 18, row };
  });
}

function footOf({ settings, finished }: ExperimentReport, plots: Plot[]): string {
  const source =
    settings.network === "waxman" ? `Waxman networks of ${short(settings.nodes)} nodes; s` : "S";
  const state = finished ? "" : " Sampling is unfinished.";
  const method = showSavings(plots)
    ? PAPERS_MEASURE
    : `Rival routing: ${RIVAL_NAMES[settings.stt]}.`;
  return `${source}eed ${settings.seed}. ${method}${state}`;
}

function titleOf({ number, title, shortTitle = title, note }: Plot, room: number): string {
  const fits = 1.1 * labelWidth(`Figure ${number}. ${title} ${note}`, "file") <= room;
  return `Figure ${number}. ${fits ? title : shortTitle}`;
}

function Sheet(props: { report: ExperimentReport; plots: Plot[] } & FigureStyle): JSX.Element {
  const { report, plots, isColumn, hasCaption } = props;
  const [cell, scale] = isColumn ? [COLUMN_CELL, COLUMN.unit] : [CELL, 1];
  const columns = isColumn ? 1 : Math.min(plots.length, 3);
  const titleHeight = hasCaption || plots.length > 1 ? TITLE_HEIGHT : 0;
  const [width, rowHeight] = [columns * cell.width, titleHeight + cell.height];
  const keyTop = Math.ceil(plots.length / columns) * rowHeight + LINE;
  const key = placedKey(fullKeyOf(report, plots), width);
  const footTop = keyTop + ((key.at(-1)?.row ?? 0) + 1) * LINE + 4;
  const foot = hasCaption ? wrapped(footOf(report, plots), width - 2 * MARGIN) : [];
  const height = footTop + (foot.length - 0.5) * LINE;
  return (
    <svg
      role="img"
      class="plot-sheet"
      width={Math.round(width * scale)}
      height={Math.ceil(height * scale)}
    >
      <title>{plots.map(({ caption }) => caption).join(" ")}</title>
      <g transform={`scale(${scale})`}>
        {" "}
        {plots.map((plot, i) => (
          <g
            key={plot.number}
            transform={`translate(${(i % columns) * cell.width} ${Math.floor(i / columns) * rowHeight + titleHeight})`}
          >
            {titleHeight > 0 && (
              <text class="title" x={MARGIN} y={-6}>
                {titleOf(plot, cell.width - MARGIN)} <tspan class="foot">{plot.note}</tspan>
              </text>
            )}
            <Chart plot={plot} frame={frameOf(plot, cell)} />
          </g>
        ))}
        <g class="plot sheet-key" style={{ "--pen": "1.1px" }}>
          {key.map(({ text, swatch, x, row }) => (
            <g key={text} transform={`translate(${x} ${keyTop + row * LINE - 4})`}>
              {swatch}
              <text x={SWATCH_WIDTH + 6} y={4}>
                {text}
              </text>
            </g>
          ))}
        </g>
        {foot.map((text, i) => (
          <text key={text} class="foot" x={MARGIN} y={footTop + i * LINE}>
            {text}
          </text>
        ))}
      </g>
    </svg>
  );
}

export function chartsOf(report: ExperimentReport, plots: Plot[]): Charts {
  return {
    title: plots.length === 1 ? `Figure ${plots[0]?.number}` : "All figures",
    fileName: (ending) => nameOf(report, plots, ending),
    rows: () => rowsOf(report, plots),
    figure(style = USUAL_STYLE) {
      const holder = document.createElement("div");
      render(<Sheet report={report} plots={plots} {...style} />, holder);
      return holder.firstElementChild as SVGSVGElement;
    },
  };
}
