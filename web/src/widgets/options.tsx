/** The scenario's options: two in view, the rest a click away. */

import type { JSX } from "preact";
import { isSearch } from "../engine/request.ts";
import { weightUnitOf } from "../network/load-unit.ts";
import { setRouting } from "../state/request-edits.ts";
import { edit, scenario } from "../state/store.ts";
import { capitalised } from "../text/capitalised.ts";
import {
  MAIN_ROUTINGS,
  METRIC_NAMES,
  routingOf,
  routingsFor,
  weightsName,
} from "../text/scenario.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Dialog, openDialog } from "../ui/dialog.tsx";
import { Checkbox, NumberField, Select } from "../ui/fields.tsx";

export function RoutingSelect({
  hideLabel,
  id = "routing",
}: {
  hideLabel?: boolean;
  id?: string;
}): JSX.Element {
  return (
    <Select
      id={id}
      label="Routing"
      hideLabel={hideLabel}
      value={routingOf(scenario.value)}
      options={routingsFor(scenario.value)}
      leading={MAIN_ROUTINGS}
      onChange={setRouting}
    />
  );
}

export function MetricSelect(): JSX.Element {
  const unit = weightUnitOf(scenario.value.graph);
  const weight = unit && unit !== "km" ? `Weights (${unit})` : capitalised(weightsName(unit));
  return (
    <Select
      id="metric"
      label="Metric"
      value={scenario.value.metric ?? "hops"}
      options={{ ...METRIC_NAMES, weight }}
      onChange={(metric) => edit("Change the metric", { metric })}
    />
  );
}

/** Where links have lengths but the load counts hops, one click changes that. */
export function LengthOffer(): JSX.Element | null {
  const { graph, metric } = scenario.value;
  const hasWeights = "links" in graph && graph.links.some(({ weight = 1 }) => weight !== 1);
  if (metric === "weight" || !hasWeights) return null;
  const unit = weightUnitOf(graph);
  return (
    <div class="callout row length-offer">
      The load counts hops.
      <Button onClick={() => edit("Change the metric", { metric: "weight" })}>
        Count {weightsName(unit)}
      </Button>
    </div>
  );
}

function SettingsDialog(): JSX.Element {
  const { countSource, greedy, unreachable, algorithm } = scenario.value;
  const { seed = 1, effort = 1 } = scenario.value;
  return (
    <Dialog title="Solver settings">
      <div class="stack">
        <Checkbox
          label="Count the source as one of the k routers, as the paper's figures do"
          checked={countSource === true}
          onChange={(on) => edit("Count the source", { countSource: on || undefined })}
        />
        <Checkbox
          label="Serve the reachable destinations when some are cut off"
          checked={unreachable === "skip"}
          onChange={(on) => edit("Skip the unreachable", { unreachable: on ? "skip" : undefined })}
        />
        <Checkbox
          label="Say when greedy placement would do worse"
          checked={greedy === true}
          onChange={(on) => edit("Compare with greedy", { greedy: on || undefined })}
        />
      </div>
      <Select
        label="Placement algorithm"
        value={algorithm ?? "hull"}
        options={{ hull: "Hull-pruned (fast)", table: "The paper's dense tables" }}
        onChange={(chosen) => edit("Change the algorithm", { algorithm: chosen })}
      />
      <h3>Search</h3>
      <div class="form-grid">
        <NumberField
          label="Seed"
          value={seed}
          min={0}
          max={2 ** 32 - 1}
          onChange={(value) => edit("Change the seed", { seed: value })}
        />
        <NumberField
          label="Effort"
          value={effort}
          min={0.01}
          real
          onChange={(value) => edit("Change the effort", { effort: value })}
        />
      </div>
      <p class="hint">
        Steiner trees, the best shortest paths, joint routing and several demands are searched for
        {isSearch(scenario.value) ? "" : "; this scenario needs no search"}. Effort multiplies the
        steps allowed, so the same seed and effort give the same answer on any machine.
      </p>
    </Dialog>
  );
}

export function SettingsButton(): JSX.Element {
  const open = () => openDialog(<SettingsDialog />);
  return <IconButton icon="settings" label="Solver settings" onClick={open} />;
}

export function SolveOptions(): JSX.Element {
  return (
    <div class="options">
      <RoutingSelect />
      <MetricSelect />
      <SettingsButton />
    </div>
  );
}
