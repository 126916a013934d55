import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Demand } from "../../../../wasm/scenario.ts";
import { fold } from "../../formats/wording.ts";
import { selectedNode } from "../../state/focus.ts";
import { network, nodeName } from "../../state/network-of.ts";
import { showError } from "../../state/notices.ts";
import { solution } from "../../state/solution.ts";
import { scenario } from "../../state/store.ts";
import { chosenDemand, isHidden, showsAllDemands } from "../../state/view.ts";
import { displayName } from "../../text/names.ts";
import { formatNumber, plural } from "../../text/numbers.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { demandName } from "../../widgets/request-tools.tsx";
import { DemandEditor } from "./demand-editor.tsx";
import { addDemands, removeDemand, setHidden, showOnly } from "./demand-edits.ts";
import { openRandom } from "./random-dialog.tsx";

const ROWS_AT_A_TIME = 150;
const WORTH_FILTERING = 8;

/** A new demand starts at the selected node, or else at one that is no source yet. */
function freshSource(demands: Demand[]): string | undefined {
  const { ids = [], index } = network.peek() ?? {};
  const sources = new Set(demands.map(({ source }) => String(source)));
  const selected = selectedNode.peek();
  if (selected !== undefined && index?.has(selected)) return selected;
  return ids.find((id) => !sources.has(id)) ?? ids[0];
}

const matches = (demand: Demand, index: number, sought: string): boolean =>
  [demandName(demand, index), nodeName(demand.source)].some((text) =>
    fold(displayName(text)).includes(sought),
  );

export function DemandList(): JSX.Element {
  const { demands = [] } = scenario.value;
  const { result, scenario: solved } = solution.value;
  const [chosen, showsAll] = [chosenDemand.value, showsAllDemands(scenario.value)];
  const [filter, setFilter] = useState("");
  const [most, setMost] = useState(ROWS_AT_A_TIME);
  const [isEditing, setEditing] = useState(demands.length <= 1);
  const list = useRef<HTMLUListElement>(null);
  const isFirstDrawing = useRef(true);
  useEffect(() => {
    if (!isFirstDrawing.current && !showsAll) {
      list.current?.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
    }
    isFirstDrawing.current = false;
  }, [chosen, isEditing]);

  const sought = demands.length > WORTH_FILTERING ? fold(displayName(filter.trim())) : "";
  const found = [...demands.entries()].filter(([i, demand]) => matches(demand, i, sought));
  const allHidden = found.every(([, demand]) => isHidden(demand));
  const hasNodes = Boolean(network.value?.ids.length);

  function add(): void {
    const source = freshSource(demands);
    try {
      if (source !== undefined) addDemands([{ source, destinations: [] }]);
      setFilter("");
      setEditing(true);
      // Pasted anywhere else, a table would open as a network.
      setTimeout(() => list.current?.querySelector("textarea")?.focus());
    } catch (error) {
      showError(error);
    }
  }

  function row([i, demand]: [number, Demand]): JSX.Element {
    const name = demandName(demand, i);
    const { bandwidth = 1, destinations } = demand;
    const load = solved.demands?.length === demands.length ? result?.demands[i]?.load : undefined;
    const isChosen = i === chosen && !showsAll;
    const isOpen = isChosen && isEditing;
    return (
      <li key={i} class={`${isChosen ? "chosen" : ""} ${isHidden(demand) ? "hidden" : ""}`}>
        <div class="demand">
          <IconButton
            icon={isHidden(demand) ? "eye-off" : "eye"}
            label={`${isHidden(demand) ? "Show" : "Hide"} ${name}`}
            disabled={demands.length < 2 && !isHidden(demand)}
            onClick={() => setHidden([i], !isHidden(demand))}
          />
          <button
            type="button"
            class="demand-summary"
            aria-expanded={isOpen}
            onClick={() => {
              showOnly(i);
              setEditing(!isOpen);
            }}
          >
            <b>{name}</b>
            <span class="hint">
              {demand.name ? `${nodeName(demand.source)} → ` : ""}
              {plural(destinations.length, "destination")}
              {bandwidth !== 1 && ` × ${formatNumber(bandwidth)}`}
            </span>
            <span class="demand-load" title="Its load, times its bandwidth">
              {load === undefined ? "" : formatNumber(load * bandwidth)}
            </span>
          </button>
          {isOpen && (
            <IconButton icon="trash" label={`Remove ${name}`} onClick={() => removeDemand(i)} />
          )}
        </div>
        {isOpen && <DemandEditor key={demands.length} demand={demand} index={i} />}
      </li>
    );
  }

  return (
    <>
      <div class="row demand-tools">
        <Button icon="plus" disabled={!hasNodes} onClick={add}>
          Add or paste
        </Button>
        <Button icon="shuffle" disabled={!hasNodes} onClick={openRandom}>
          Random
        </Button>
      </div>
      {demands.length > 1 && (
        <div class="row demand-filter">
          <IconButton
            icon={allHidden ? "eye-off" : "eye"}
            label={allHidden ? "Show all listed" : "Hide all listed"}
            disabled={!found.length}
            onClick={() =>
              setHidden(
                found.map(([i]) => i),
                !allHidden,
              )
            }
          />
          {demands.length <= WORTH_FILTERING && (
            <span class="hint">{allHidden ? "Show" : "Hide"} all</span>
          )}
          {demands.length > WORTH_FILTERING && (
            <input
              type="search"
              aria-label="Filter by name or source"
              placeholder="Filter"
              value={filter}
              onInput={(event) => setFilter(event.currentTarget.value)}
            />
          )}
        </div>
      )}
      <ul ref={list} class="demand-list">
        {found.filter(([i], place) => place < most || i === chosen).map(row)}
      </ul>
      {!found.length && (
        <p class="hint">{sought ? "No demand matches." : "There is no demand yet."}</p>
      )}
      {found.length > most && (
        <Button onClick={() => setMost(most + ROWS_AT_A_TIME)}>
          List more of the {formatNumber(found.length)}
        </Button>
      )}
    </>
  );
}
