/** Choosing the source and the destinations. */

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Demand } from "../../../wasm/scenario.ts";
import { clamp } from "../picture/frame.ts";
import type { Activation } from "../picture/pointer.ts";
import { selectedNode } from "../state/focus.ts";
import { network, nodeName } from "../state/network-of.ts";
import { showError } from "../state/notices.ts";
import {
  clearDestinations,
  randomiseRequest,
  sameId,
  setSource,
  toggleDestination,
} from "../state/request-edits.ts";
import { scenario } from "../state/store.ts";
import { chosenDemand, setView, showsAllDemands } from "../state/view.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Checkbox, Segmented, Select } from "../ui/fields.tsx";
import { Term } from "../ui/term.tsx";

const clickSets = signal<"destinations" | "source">("destinations");

export function clickNode(id: string, event: Activation): void {
  selectedNode.value = id;
  if (clickSets.peek() === "source" || event.shiftKey) setSource(id);
  else toggleDestination(id);
  clickSets.value = "destinations";
}

export function clearSelection(): void {
  selectedNode.value = undefined;
}

export const demandName = (demand: Demand, index: number): string =>
  (typeof demand.name === "string" && demand.name) ||
  `${index + 1}: from ${nodeName(demand.source)}`;

/** As many destinations as now, or a third of the nodes where there are none. */
export function usualDestinationCount(): number {
  const nodes = network.value?.ids.length ?? 0;
  const now = scenario.value.demands?.[chosenDemand.value]?.destinations.length;
  return now || clamp(Math.round(nodes / 3), 1, 20);
}

export function RequestTools(): JSX.Element {
  return (
    <>
      <span class="hint wide-only">
        <Term means="Click a node to add or remove a destination. To move the source, choose Source first, or Shift-click.">
          A click picks
        </Term>
      </span>
      <Segmented
        label="A click on a node sets"
        value={clickSets.value}
        options={{ destinations: "Destinations", source: "Source" }}
        onChange={(value) => {
          clickSets.value = value;
        }}
      />
      <IconButton
        icon="shuffle"
        label="Random request"
        onClick={() => randomiseRequest(usualDestinationCount()).catch(showError)}
      />
      <IconButton
        icon="trash"
        label="Clear the destinations"
        disabled={!scenario.value.demands?.[chosenDemand.value]?.destinations.length}
        onClick={clearDestinations}
      />
    </>
  );
}

/** Which demand is drawn and edited. Shows nothing where there is only one. */
export function DemandPicker(): JSX.Element | null {
  const { demands = [] } = scenario.value;
  if (demands.length < 2) return null;
  return (
    <>
      <Select
        label="Demand shown"
        hideLabel
        value={String(chosenDemand.value)}
        options={Object.fromEntries(demands.map((demand, i) => [i, demandName(demand, i)]))}
        onChange={(index) => setView({ demand: Number(index) || undefined })}
      />
      <Checkbox
        label="Draw all"
        checked={showsAllDemands(scenario.value)}
        onChange={(on) => setView({ allDemands: on || undefined })}
      />
    </>
  );
}

/** Makes a node the source or a destination of the chosen demand. */
export function RoleButtons({ id }: { id: string }): JSX.Element {
  const demand = scenario.value.demands?.[chosenDemand.value];
  const isSource = demand !== undefined && sameId(demand.source, id);
  const isDestination = demand?.destinations.some((other) => sameId(other, id)) ?? false;
  return (
    <>
      <Button pressed={isSource} onClick={() => isSource || setSource(id)}>
        Source
      </Button>
      <Button pressed={isDestination} disabled={isSource} onClick={() => toggleDestination(id)}>
        Destination
      </Button>
    </>
  );
}
