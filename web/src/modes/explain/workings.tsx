/** The panes beside the tree. Each idea comes in at a step of its own, and then stays. */

import type { ComponentChildren, JSX } from "preact";
import type { TraceCell } from "../../../../wasm/trace.ts";
import { setModeState } from "../../state/view.ts";
import { plural } from "../../text/numbers.ts";
import { Button } from "../../ui/button.tsx";
import { Pane } from "../../ui/layout.tsx";
import { CellSum } from "./cell-sum.tsx";
import { FittedPane } from "./fitted-pane.tsx";
import { cellKey, chosenCell, type Lesson, partsOf, type Step } from "./lesson.ts";
import { Pruning } from "./pruning.tsx";
import { StakeCards } from "./stake-cards.tsx";
import type { Option } from "./stakes.ts";
import { Tables } from "./tables.tsx";

const MOST_CHILD_TABLES = 8;

export type Idea = "load" | "choice" | "table" | "sum" | "down";

interface Props {
  lesson: Lesson;
  step: Step;
  options: Option[];
  cell: TraceCell;
  shows: Record<"table" | "sum" | "pruning", boolean>;
  /** The one that this step brings in. */
  idea?: Idea;
}

const IDEAS: Record<Idea, [title: string, text: string]> = {
  load: [
    "Load",
    "Each path pays for every link that it crosses. A branch's load includes the link into it.",
  ],
  choice: [
    "A router",
    "It copies the light, so one path in serves all beyond it. Pick a bar to see it on the tree.",
  ],
  table: [
    "A table",
    "Which is best depends on the links still to come, so keep the least load for each number of paths and routers.",
  ],
  sum: ["A sum", "A cell adds up one cell from each branch below, and the link in."],
  down: ["The way back", "Follow the best cell ★ down through the cells that made it."],
};

const pick = (cell: TraceCell): void => setModeState("explain", { cell: cellKey(cell) });

export function Workings({ lesson, step, options, cell, shows, idea }: Props): JSX.Element {
  const { phase, node } = step;
  const parts = shows.sum ? partsOf(node, cell) : [];
  const kept = node.cells.filter((one) => one.kept).length;
  const isWhole = phase !== "up" || !node.parent;
  const note = (...ideas: Idea[]): ComponentChildren =>
    idea &&
    ideas.includes(idea) && (
      <p class="callout idea">
        <b>{IDEAS[idea][0]}.</b> {IDEAS[idea][1]}
      </p>
    );
  const toggle = (
    <Button
      kind="quiet"
      pressed={shows.pruning}
      title="How the fast solver drops most cells"
      onClick={() => setModeState("explain", { pruning: !shows.pruning || undefined })}
    >
      Pruning
    </Button>
  );
  const tables = shows.table && (
    <FittedPane title={`Table at ${node.name}`} class="node-tables" tools={toggle}>
      {note("table", "sum", "down")}
      <Tables
        node={node}
        picked={cell}
        best={phase === "up" ? undefined : chosenCell(node)}
        showsPruning={shows.pruning}
        onPick={pick}
      />
      {shows.pruning && (
        <ul class="legend cell-key" aria-label="Key to the cells">
          <li class="kept">kept</li>
          <li class="pruned">pruned</li>
        </ul>
      )}
      {parts.length > 0 && (
        <div class="made-from">
          {parts.slice(0, MOST_CHILD_TABLES).map(([child, part]) => (
            <Tables key={child.id} node={child} picked={part} showsPruning={shows.pruning} />
          ))}
          {parts.length > MOST_CHILD_TABLES && (
            <p class="hint">and {parts.length - MOST_CHILD_TABLES} more</p>
          )}
        </div>
      )}
    </FittedPane>
  );
  return (
    <>
      <div class="cell-panes">
        {shows.pruning ? (
          <Pane
            title="Hull pruning"
            note={`keeps ${kept} of ${plural(node.cells.length, "cell")}`}
            class="pruning"
          >
            <Pruning trace={lesson.trace} node={node} cell={cell} />
          </Pane>
        ) : (
          <FittedPane title="At stake" note={isWhole ? "the whole load" : "this branch's load"}>
            {note("load", "choice")}
            <StakeCards options={options} picked={cell} onPick={pick} />
          </FittedPane>
        )}
        {shows.sum ? (
          <FittedPane title="The picked cell">
            <CellSum node={node} cell={cell} />
          </FittedPane>
        ) : (
          tables
        )}
      </div>
      {shows.sum && tables}
    </>
  );
}
