/** The model's switches, as a panel. */

import type { ComponentChildren, JSX } from "preact";
import type { Graph, Model } from "../../../wasm/scenario.ts";
import { withBothDirections, withoutOpposites } from "../network/directions.ts";
import { weightUnitOf } from "../network/load-unit.ts";
import type { Panel } from "../state/modes.ts";
import { network } from "../state/network-of.ts";
import { replaceScenario, scenario, withFields } from "../state/store.ts";
import { isPlainModel, modelOf, withModel } from "../text/model.ts";
import { Button } from "../ui/button.tsx";
import { Checkbox, NumberField } from "../ui/fields.tsx";

function changeModel(label: string, change: Model, graph?: Graph): void {
  const next = withModel(scenario.peek(), change);
  const isSameGraph = !graph || graph === next.graph;
  replaceScenario(label, isSameGraph ? next : withFields(next, { graph, example: undefined }));
}

const setReach = (reach?: number): void => changeModel("Change the reach", { reach });

/** The switch alone changes no answer: two-way links become pairs, and pairs become links again. */
function setDirected(on: boolean): void {
  const graph = network.peek()?.graph;
  const changed = graph && (on ? withBothDirections(graph) : withoutOpposites(graph));
  changeModel("Switch one-way links", { directed: on }, changed);
}

/** A round figure to start from, which every link is within. */
function firstReach(): number {
  const links = network.peek()?.graph.links ?? [];
  const longest = links.reduce((most, { weight = 1 }) => Math.max(most, weight), 0) || 1;
  return Number((2 * longest).toPrecision(2));
}

interface SwitchProps {
  label: string;
  checked: boolean;
  onChange: (on: boolean) => void;
  hint: string;
  /** Shown while it is on. */
  children?: ComponentChildren;
}

function Switch({ hint, children, ...checkbox }: SwitchProps): JSX.Element {
  return (
    <div class="model-switch">
      <Checkbox {...checkbox} />
      <p class="hint">{hint}</p>
      {checkbox.checked && children}
    </div>
  );
}

function ModelSwitches(): JSX.Element {
  const { graph } = scenario.value;
  const { directed, dropAndContinue, reach } = modelOf(scenario.value);
  const asListed = directed && "links" in graph ? withoutOpposites(graph) : undefined;
  return (
    <>
      <Switch
        label="Drop-and-continue"
        hint="A circuit also serves the destinations that it passes. Only a router can make two circuits of one."
        checked={dropAndContinue === true}
        onChange={(on) => changeModel("Switch drop-and-continue", { dropAndContinue: on })}
      />
      <Switch
        label="Optical reach"
        hint="No circuit is longer than this, in link weights, whatever the metric. A router regenerates the light; a drop does not."
        checked={reach !== undefined}
        onChange={(on) => setReach(on ? firstReach() : undefined)}
      >
        <NumberField
          label={`Reach (${weightUnitOf(graph) ?? "weight"})`}
          value={reach ?? 0}
          min={1e-9}
          real
          onChange={setReach}
        />
      </Switch>
      <Switch
        label="One-way links"
        hint="Each direction is a link of its own, with its own weight. Choose a link's directions under Edit."
        checked={directed === true}
        onChange={setDirected}
      >
        {asListed && (
          <Button onClick={() => changeModel("Keep the listed directions", {}, asListed)}>
            Make all links one-way, as listed
          </Button>
        )}
      </Switch>
    </>
  );
}

export const modelPanel: Panel = {
  id: "model",
  label: "Model",
  summary: "What the equipment can do, and its limits",
  isInUse: () => !isPlainModel(scenario.value),
  Body: ModelSwitches,
};
