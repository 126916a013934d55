import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { TraceCell } from "../../../../wasm/trace.ts";
import { formatNumber, plural } from "../../text/numbers.ts";
import type { LessonNode } from "./lesson.ts";
import {
  cellTowards,
  closestTo,
  HALVES,
  L_ROW,
  mainPage,
  pageAround,
  rowName,
  rowOf,
} from "./table-page.ts";

interface Props {
  node: LessonNode;
  picked: TraceCell;
  /** The cell on the optimal solution, once that is known. */
  best?: TraceCell;
  showsPruning: boolean;
  /** Without it, the tables are a child's: small, and only to be read. */
  onPick?: (cell: TraceCell) => void;
}

const MOVES: Record<string, [number, number]> = {
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
};

const describe = ({ table, paths, routers, load }: TraceCell): string =>
  `${HALVES[table]}: ${plural(paths, "path")}, ${plural(routers, "router")}, load ${formatNumber(load)}`;

/**
 * The paper's M, with its L beneath: a row for each number of paths, a column for each of routers.
 * They go by words, as their letters could be the names of nodes.
 */
export function Tables({ node, picked, best, showsPruning, onPick }: Props): JSX.Element {
  const table = useRef<HTMLTableElement>(null);
  const followsPick = useRef(false);
  const { cells } = node;
  const { rows, columns } = onPick ? mainPage(cells, picked) : pageAround(cells, picked, [3, 4]);
  const inView = cells.filter(({ routers }) => columns.shown.includes(routers));
  const byPlace = new Map(inView.map((cell) => [`${rowOf(cell)} ${cell.routers}`, cell]));

  function moveTo(cell: TraceCell): void {
    followsPick.current = cell !== picked && Boolean(table.current?.matches(":focus-within"));
    onPick?.(cell);
  }
  useLayoutEffect(() => {
    if (followsPick.current) table.current?.querySelector<HTMLElement>(".picked")?.focus();
    followsPick.current = false;
  });

  function entry(cell: TraceCell): JSX.Element {
    const fate = showsPruning && (cell.kept ? "kept" : "pruned");
    const classes = `cell ${fate || "kept"}${cell === picked ? " picked" : ""}`;
    if (!onPick) return <span class={classes}>{formatNumber(cell.load)}</span>;
    return (
      <button
        type="button"
        class={cell === best ? `${classes} best` : classes}
        aria-label={[describe(cell), fate, cell === best && "on the optimum"]
          .filter(Boolean)
          .join(", ")}
        aria-pressed={cell === picked}
        tabIndex={cell === picked ? 0 : -1}
        onClick={() => onPick(cell)}
        onKeyDown={(event) => {
          const move = MOVES[event.key];
          if (!move) return;
          event.preventDefault();
          moveTo(cellTowards(cells, picked, move));
        }}
      >
        {formatNumber(cell.load)}
      </button>
    );
  }

  function more(label: string, sign: string, beyond: TraceCell[]): JSX.Element {
    if (!onPick) return <span class="more">{sign}</span>;
    const turn = () => moveTo(closestTo(picked, beyond));
    return (
      <button type="button" class="more" aria-label={label} title={label} onClick={turn}>
        {sign}
      </button>
    );
  }
  const moreColumns = (label: string, column?: number) =>
    column !== undefined && (
      <td>
        {more(
          label,
          "⋯",
          cells.filter(({ routers }) => routers === column),
        )}
      </td>
    );
  const moreRows = (label: string, row?: number) =>
    row !== undefined && (
      <tr>
        <td />
        <td colSpan={columns.shown.length + Number(columns.before !== undefined)}>
          {more(
            label,
            "⋯",
            inView.filter((cell) => rowOf(cell) === row),
          )}
        </td>
      </tr>
    );

  const heading = (table: TraceCell["table"]) =>
    onPick &&
    node.parent && (
      <tr class="half">
        <th
          scope="rowgroup"
          colSpan={columns.shown.length + 1}
          title={`The paper's table ${table}`}
        >
          {table === "L" && "◆ "}
          {HALVES[table]}
        </th>
      </tr>
    );
  const nameOf = (row: number): string => {
    if (!node.parent) return "load";
    if (!onPick) return row === L_ROW ? "◆ 1" : String(row);
    return rowName(row);
  };
  const line = (row: number) => (
    <tr key={row}>
      <th scope="row">{nameOf(row)}</th>
      {columns.before !== undefined && <td />}
      {columns.shown.map((column) => {
        const cell = byPlace.get(`${row} ${column}`);
        return <td key={column}>{cell ? entry(cell) : <span class="cell none" />}</td>;
      })}
    </tr>
  );

  return (
    <table
      ref={table}
      class={onPick ? "tables" : "tables small"}
      aria-label={`Table at ${node.name}`}
      // A click leaves the focus where it is, so that a clicker's arrow keys still step.
      onMouseDown={(event) => event.preventDefault()}
    >
      {!onPick && <caption>from {node.name}</caption>}
      <thead>
        <tr>
          {onPick ? <th scope="col">new routers</th> : <td />}
          {moreColumns("Fewer routers", columns.before)}
          {columns.shown.map((column) => (
            <th key={column} scope="col">
              {column}
            </th>
          ))}
          {moreColumns("More routers", columns.after)}
        </tr>
      </thead>
      {rows.shown.length > 0 && (
        <tbody>
          {heading("M")}
          {moreRows("Fewer paths", rows.before)}
          {rows.shown.map(line)}
          {moreRows("More paths", rows.after)}
        </tbody>
      )}
      {inView.some(({ table }) => table === "L") && (
        <tbody>
          {heading("L")}
          {line(L_ROW)}
        </tbody>
      )}
    </table>
  );
}
