import type { JSX } from "preact";
import { scenario } from "../state/store.ts";
import { IconButton } from "../ui/button.tsx";
import { Select } from "../ui/fields.tsx";
import { Pane } from "../ui/layout.tsx";
import { chooseWeight, closeReport, type Report } from "./open-file.ts";

/** What was read, merged and guessed, and the choice of weight. */
export function ImportReport(imported: Report): JSX.Element {
  const { candidates, taken } = imported.weights;
  const isIgnored = taken !== "none" && scenario.value.metric !== "weight";
  const close = <IconButton icon="close" label="Close the report" onClick={closeReport} />;
  return (
    <Pane title="Import report" class="drawer" tools={close} scrolls>
      <ul class="import-report">
        {imported.report.map(({ kind, text }) => (
          <li key={text}>
            <span class={`tag tag-${kind}`}>{kind}</span> {text}
          </li>
        ))}
      </ul>
      {candidates.length > 1 && (
        <Select
          label="Link weight"
          value={taken}
          options={Object.fromEntries(candidates.map(({ name, label }) => [name, label]))}
          onChange={(name) => chooseWeight(imported, name)}
        />
      )}
      {isIgnored && <p class="hint">The load counts hops until Metric is set to link weights.</p>}
    </Pane>
  );
}
