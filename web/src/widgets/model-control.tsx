/** The model's switches, as a panel. */

import type { ComponentChildren, JSX } from "preact";
import type { Graph, Model } from "../../../wasm/scenario.ts";
import { withBothDirections, withoutOpposites } from "../network/directions.ts";
import { firstLimit } from "../network/limits.ts";
import { formatDelay, weightUnitOf } from "../network/load-unit.ts";
import type { Panel } from "../state/modes.ts";
import { network } from "../state/network-of.ts";
import { setLimit } from "../state/request-edits.ts";
import { solution } from "../state/solution.ts";
import { replaceScenario, scenario, withFields } from "../state/store.ts";
import {
  isPlainModel,
  LIMIT_NAMES,
  LIMITS,
  type Limit,
  modelOf,
  withModel,
} from "../text/model.ts";
import { TERMS } from "../text/terms.ts";
import { Button } from "../ui/button.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { Term } from "../ui/term.tsx";
import { LimitField } from "./limit-field.tsx";

function changeModel(label: string, change: Model, graph?: Graph): void {
  const next = withModel(scenario.peek(), change);
  const isSameGraph = !graph || graph === next.graph;
  replaceScenario(label, isSameGraph ? next : withFields(next, { graph, example: undefined }));
}

/** The switch alone changes no answer: two-way links become pairs, and pairs become links again. */
function setDirected(on: boolean): void {
  const graph = network.peek()?.graph;
  const changed = graph && (on ? withBothDirections(graph) : withoutOpposites(graph));
  changeModel("Switch one-way links", { directed: on }, changed);
}

interface SwitchProps {
  label: string;
  checked: boolean;
  onChange: (on: boolean) => void;
  hint?: string;
  /** Shown while it is on. */
  children?: ComponentChildren;
}

function Switch({ hint, children, ...checkbox }: SwitchProps): JSX.Element {
  return (
    <div class="model-switch">
      <Checkbox {...checkbox} />
      {hint && <p class="hint">{hint}</p>}
      {checkbox.checked && children}
    </div>
  );
}

const LIMIT_TEXTS: Record<Limit, [label: string, field: string, hint: string]> = {
  reach: [
    "Optical reach",
    "Reach",
    "The longest circuit, in weight. Only a router regenerates light.",
  ],
  fanOut: [
    "Fan-out",
    "Circuits from a router",
    "The most circuits of one stream that a router starts.",
  ],
  delayBound: [
    "Delay bound",
    "Longest way",
    "The longest way from a source to a destination, in weight.",
  ],
  capacity: [
    "Link capacity",
    "Bandwidth each way",
    "The bandwidth that a link carries in each direction.",
  ],
};

function startLimit(limit: Limit): void {
  const graph = network.peek()?.graph ?? { nodes: [], links: [] };
  setLimit(limit, firstLimit(limit, { ...solution.peek(), graph }));
}

function LimitSwitch({ limit }: { limit: Limit }): JSX.Element {
  const [label, field, hint] = LIMIT_TEXTS[limit];
  const value = modelOf(scenario.value)[limit];
  const isLength = limit === "reach" || limit === "delayBound";
  const delay = limit === "delayBound" && value && formatDelay(value, scenario.value);
  return (
    <Switch
      label={label}
      hint={value === undefined ? hint : undefined}
      checked={value !== undefined}
      onChange={(on) => (on ? startLimit(limit) : setLimit(limit))}
    >
      <div class="row limit">
        <LimitField
          label={isLength ? `${field} (${weightUnitOf(scenario.value.graph) ?? "weight"})` : field}
          subject={`The ${LIMIT_NAMES[limit]}`}
          value={value}
          whole={limit === "fanOut"}
          onChange={(typed) => setLimit(limit, typed)}
        >
          {delay && <Term means={TERMS.delay}>{delay}</Term>}
        </LimitField>
      </div>
      {limit === "capacity" && <p class="hint">Give a link its own under Edit.</p>}
    </Switch>
  );
}

function ModelSwitches(): JSX.Element {
  const { graph } = scenario.value;
  const { directed, dropAndContinue } = modelOf(scenario.value);
  const asListed = directed && "links" in graph ? withoutOpposites(graph) : undefined;
  return (
    <>
      <Switch
        label="Drop-and-continue"
        hint="A circuit also serves the destinations that it passes."
        checked={dropAndContinue === true}
        onChange={(on) => changeModel("Switch drop-and-continue", { dropAndContinue: on })}
      />
      <Switch
        label="One-way links"
        hint="Each direction is a link of its own. Choose them under Edit."
        checked={directed === true}
        onChange={setDirected}
      >
        {asListed && (
          <Button onClick={() => changeModel("Keep the listed directions", {}, asListed)}>
            Make all links one-way, as listed
          </Button>
        )}
      </Switch>
      {LIMITS.map((limit) => (
        <LimitSwitch key={limit} limit={limit} />
      ))}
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
