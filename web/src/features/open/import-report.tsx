import type { JSX } from "preact";
import type { WeightCandidate } from "../../formats/types.ts";
import { selectedNode, soughtNode } from "../../state/focus.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Checkbox, NumberField, Select } from "../../ui/fields.tsx";
import { Pane } from "../../ui/layout.tsx";
import { LengthOffer } from "../../widgets/options.tsx";
import {
  chooseCapacities,
  chooseDirections,
  chooseJoining,
  chooseWeight,
  closeReport,
  type Report,
  readAnotherWay,
} from "./open-file.ts";

const KINDS = ["read", "merged", "guessed", "skipped"];

const optionsOf = (candidates: WeightCandidate[]) =>
  Object.fromEntries(candidates.map(({ name, label }) => [name, label]));

function showNode(id: string): void {
  selectedNode.value = id;
  soughtNode.value = { id };
  // On a phone the picture is below the report.
  document.querySelector("[role=application]")?.scrollIntoView({ block: "center" });
}

/** What was read, merged and guessed, and the choices of weight and capacity. */
export function ImportReport(imported: Report): JSX.Element {
  const { candidates, taken } = imported.weights;
  const tolerance = imported.report.find((line) => line.tolerance)?.tolerance;
  const close = <IconButton icon="close" label="Close the report" onClick={closeReport} />;
  return (
    <Pane title="Import report" class="drawer" tools={close} scrolls>
      {candidates.length > 1 && (
        <Select
          label="Link weight"
          value={taken}
          options={optionsOf(candidates)}
          onChange={(name) => chooseWeight(imported, name)}
        />
      )}
      <LengthOffer />
      {imported.capacities && (
        <Select
          label="Link capacity"
          value={imported.options.capacities ?? ""}
          options={{ "": "no limit", ...optionsOf(imported.capacities) }}
          onChange={(name) => chooseCapacities(imported, name || undefined)}
        />
      )}
      {tolerance && (
        <NumberField
          label={`Tolerance for gaps (${tolerance.inKm ? "km" : "map units"})`}
          value={tolerance.value}
          min={0}
          real
          onChange={(value) => chooseJoining(imported, { tolerance: value })}
        />
      )}
      {imported.report.some((line) => line.crossings) && (
        <Checkbox
          label="Join lines where they cross"
          checked={imported.options.joinCrossings === true}
          onChange={(joinCrossings) => chooseJoining(imported, { joinCrossings })}
        />
      )}
      {(imported.hasDirections || imported.options.directed) && (
        <Checkbox
          label="Keep the links' directions"
          checked={imported.options.directed === true}
          onChange={(on) => chooseDirections(imported, on)}
        />
      )}
      {KINDS.filter((kind) => imported.report.some((line) => line.kind === kind)).map((kind) => (
        <div key={kind}>
          <h3 class={`tag tag-${kind}`}>{kind}</h3>
          <ul class="import-report">
            {imported.report
              .filter((line) => line.kind === kind)
              .map(({ text, node }) => (
                <li key={text}>
                  {text}
                  {node !== undefined && (
                    <Button onClick={() => showNode(node)}>Show the gap</Button>
                  )}
                </li>
              ))}
          </ul>
        </div>
      ))}
      {imported.table && (
        <Button onClick={() => readAnotherWay(imported)}>Read the table another way…</Button>
      )}
    </Pane>
  );
}
