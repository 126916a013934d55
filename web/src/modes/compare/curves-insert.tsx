/** Both sides' loads against k, for exports: the dock's chart has no axes, and no names. */

import { extent, line, range, scaleLinear } from "d3";
import type { JSX } from "preact";
import { isProvedAt } from "../../engine/known-curve.ts";
import { LABEL_SIZE, labelWidth } from "../../picture/text.ts";
import type { Cell, Insert } from "../../state/shown.ts";
import { formatNumber } from "../../text/numbers.ts";
import type { Series } from "../../widgets/curve-chart.tsx";

/** With more, the marks would run together, so only those of unproved loads are drawn. */
const MOST_MARKS = 40;

function Mark(props: { x: number; y: number; r: number; isSquare?: boolean; isProved: boolean }) {
  const { x, y, r, isSquare, isProved } = props;
  const box = { x: x - r, y: y - r, width: 2 * r, height: 2 * r };
  return <rect class={isProved ? undefined : "hollow"} {...box} rx={isSquare ? 0 : r} />;
}

function draw(series: Series[], unit: string | undefined, room: Parameters<Insert["draw"]>[0]) {
  const { width, height, em } = room;
  const last = Math.max(1, ...series.map(({ curve }) => curve.length - 1));
  const [least = 0, most = 1] = extent(
    series.flatMap(({ curve }) => curve),
    (load) => load,
  );
  const [top, bottom] = [2 * em, height - 2.8 * em];
  const y = scaleLinear([least, most > least ? most : least + 1], [bottom, top]).nice(5);
  const ticks = y.ticks(5).map((value) => ({ value, text: formatNumber(value) }));
  const widthOf = (text: string) => (labelWidth(text, "file", false) * em) / LABEL_SIZE;
  const left = 0.6 * em + Math.max(...ticks.map(({ text }) => widthOf(text)));
  const x = scaleLinear([0, last], [left + 0.5 * em, width - 0.7 * em]);
  const path = line<number | null>(
    (_, k) => x(k),
    (load) => y(load ?? 0),
  ).defined((load) => load !== null);
  const isUnproved = series.some((one) =>
    one.curve.some((load, k) => load !== null && !isProvedAt(one, k)),
  );
  const keyAt = (row: number) => height + (0.9 + 1.4 * row) * em;
  const r = 0.22 * em;

  const content: JSX.Element = (
    <g class="curves-figure">
      <text y={em}>Load{unit ? ` (${unit})` : ""}</text>
      {ticks.map(({ value, text }) => (
        <g key={value} transform={`translate(0 ${y(value)})`}>
          <line x1={left} x2={width} />
          <text x={left - 0.4 * em} y={0.35 * em} text-anchor="end">
            {text}
          </text>
        </g>
      ))}
      {x
        .ticks(8)
        .filter(Number.isInteger)
        .map((k) => (
          <text key={k} x={x(k)} y={bottom + 1.3 * em} text-anchor="middle">
            {k}
          </text>
        ))}
      <text x={x(last / 2)} y={bottom + 2.5 * em} text-anchor="middle">
        Routers, k
      </text>
      {series.map((one, row) => (
        <g key={row} class={one.rival ? "series rival" : "series"}>
          <path class="curve-line" d={`${path(one.curve) ?? ""}M0,${keyAt(row)}h${2.4 * em}`} />
          {one.curve.map((load, k) => {
            const isProved = isProvedAt(one, k);
            if (load === null || (isProved && last > MOST_MARKS)) return null;
            return (
              <Mark key={k} x={x(k)} y={y(load)} r={r} isSquare={one.rival} isProved={isProved} />
            );
          })}
          <Mark x={1.2 * em} y={keyAt(row)} r={r} isSquare={one.rival} isProved />
          <text x={3 * em} y={keyAt(row) + 0.35 * em}>
            {one.name}
          </text>
        </g>
      ))}
      {isUnproved && (
        <text x={width} y={keyAt(0) + 0.35 * em} text-anchor="end">
          Hollow: not proved
        </text>
      )}
    </g>
  );
  return { content, height: keyAt(series.length) - 0.6 * em };
}

function rowsOf(series: Series[]): Cell[][] {
  const heads = series.flatMap(({ name }) => [`${name}: load`, `${name}: proved`]);
  const cellsAt = (one: Series, k: number): Cell[] =>
    k < one.curve.length
      ? [one.curve[k] ?? "no plan", isProvedAt(one, k) ? "yes" : "no"]
      : [undefined, undefined];
  const budgets = range(Math.max(...series.map(({ curve }) => curve.length)));
  return [["k", ...heads], ...budgets.map((k) => [k, ...series.flatMap((one) => cellsAt(one, k))])];
}

export function curvesInsert(series: Series[], unit: string | undefined): Insert {
  return {
    label: "Both curves",
    caption: "Load against the number of routers",
    draw: (room) => draw(series, unit, { ...room, height: room.height - 3 * room.em }),
    rows: () => rowsOf(series),
  };
}
