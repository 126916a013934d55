/** A node's table for exports: in a figure the page of it that is on screen, in CSV all of it. */

import type { JSX } from "preact";
import type { TraceCell } from "../../../../wasm/trace.ts";
import { LABEL_SIZE, labelWidth } from "../../picture/text.ts";
import type { Insert } from "../../state/shown.ts";
import { formatNumber } from "../../text/numbers.ts";
import type { LessonNode } from "./lesson.ts";
import { HALVES, L_ROW, mainPage, rowName, rowOf } from "./table-page.ts";

type Room = Parameters<Insert["draw"]>[0];

function draw(node: LessonNode, picked: TraceCell, showsPruning: boolean, { width, em }: Room) {
  const { rows, columns } = mainPage(node.cells, picked);
  const cells = node.cells.filter(({ routers }) => columns.shown.includes(routers));
  const widthOf = (text: string) => (labelWidth(text, "file") * em) / LABEL_SIZE;
  const left = widthOf("new routers") + em;
  const pitch = Math.min((width - left - em) / columns.shown.length, 7 * em);
  const middleOf = (column: number) => left + (columns.shown.indexOf(column) + 0.5) * pitch;
  const rowHeight = 2 * em;

  const lines: JSX.Element[] = [];
  const addLine = (name: string, content?: JSX.Element[], isHeading = false) =>
    lines.push(
      <g transform={`translate(0 ${(lines.length + 0.5) * rowHeight})`}>
        <text class={isHeading ? "heading" : undefined} y={0.35 * em}>
          {name}
        </text>
        {content}
      </g>,
    );
  const centred = (x: number, text: string) => (
    <text key={x} x={x} y={0.35 * em} text-anchor="middle">
      {text}
    </text>
  );
  const box = (cell: TraceCell) => (
    <g key={cell.routers}>
      <rect
        class={`${showsPruning && !cell.kept ? "pruned" : "kept"}${cell === picked ? " picked" : ""}`}
        x={middleOf(cell.routers) - pitch / 2 + 2}
        y={2 - rowHeight / 2}
        width={pitch - 4}
        height={rowHeight - 4}
        rx={3}
      />
      {centred(middleOf(cell.routers), formatNumber(cell.load))}
    </g>
  );
  const addRow = (row: number) =>
    addLine(
      node.parent ? rowName(row) : "load",
      cells.filter((cell) => rowOf(cell) === row).map(box),
    );

  addLine("new routers", [
    ...columns.shown.map((column) => centred(middleOf(column), String(column))),
    ...(columns.before === undefined ? [] : [centred(left, "…")]),
    ...(columns.after === undefined ? [] : [centred(left + columns.shown.length * pitch, "…")]),
  ]);
  if (node.parent && rows.shown.length) addLine(HALVES.M, [], true);
  if (rows.before !== undefined) addLine("…");
  rows.shown.forEach(addRow);
  if (rows.after !== undefined) addLine("…");
  if (cells.some(({ table }) => table === "L")) {
    if (node.parent) addLine(HALVES.L, [], true);
    addRow(L_ROW);
  }
  addLine(`Outlined: the cell drawn on the tree.${showsPruning ? " Dashed: pruned." : ""}`);
  return { content: <g class="table-figure">{lines}</g>, height: lines.length * rowHeight };
}

export function tableInsert(node: LessonNode, picked: TraceCell, showsPruning: boolean): Insert {
  return {
    label: "Table",
    caption: `The least loads at ${node.name}`,
    draw: (room) => draw(node, picked, showsPruning, room),
    rows: () => [
      ["table", "paths", "routers", "load", "kept"],
      ...node.cells.map(({ table, paths, routers, load, kept }) => [
        table,
        paths,
        routers,
        load,
        kept ? "yes" : "no",
      ]),
    ],
  };
}
