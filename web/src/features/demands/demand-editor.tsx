import type { JSX } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import type { Demand, NodeId } from "../../../../wasm/scenario.ts";
import { network, nodeName } from "../../state/network-of.ts";
import { setSource, toggleDestination } from "../../state/request-edits.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { NumberField, TextField } from "../../ui/fields.tsx";
import { changeDemand } from "./demand-edits.ts";
import { DestinationsField } from "./destinations-field.tsx";
import { Doubts } from "./doubts.tsx";
import { NodeNames } from "./node-names.ts";
import { MAX_BANDWIDTH } from "./read-demands.ts";

const MOST_SUGGESTIONS = 1000;
const FIRST_CHIPS = 24;

function SourceField({ source }: { source: NodeId }): JSX.Element {
  const within = network.value;
  const suggestions = useId();
  const [typed, setTyped] = useState<string>();
  const [doubt, setDoubt] = useState<string>();
  const options = useMemo(
    () =>
      [...new Set(within?.names.slice(0, MOST_SUGGESTIONS))].map((text) => (
        <option key={text} value={text} />
      )),
    [within],
  );
  function choose(id?: string): void {
    if (id !== undefined) setSource(id);
    setTyped(undefined);
    setDoubt(undefined);
  }
  return (
    <>
      <label class="field whole">
        Source
        <input
          type="text"
          autocomplete="off"
          list={suggestions}
          value={typed ?? nodeName(source)}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onChange={({ currentTarget: { value } }) => {
            const id = new NodeNames(within?.graph.nodes ?? []).find(value);
            if (id === undefined && value.trim()) setDoubt(value.trim());
            else choose(id);
          }}
        />
      </label>
      <datalist id={suggestions}>{options}</datalist>
      <Doubts texts={doubt ? [doubt] : []} onChoose={choose} />
    </>
  );
}

/** The fields of the chosen demand. */
export function DemandEditor({ demand, index }: { demand: Demand; index: number }): JSX.Element {
  const [chips, setChips] = useState(FIRST_CHIPS);
  const { source, destinations, bandwidth = 1, name } = demand;
  return (
    <div class="demand-editor">
      <SourceField source={source} />
      <DestinationsField demand={demand} index={index} />
      <ul class="chips" aria-label="Destinations">
        {destinations.slice(0, chips).map((id) => (
          <li key={id}>
            <span>{nodeName(id)}</span>
            <IconButton
              icon="close"
              label={`Remove ${nodeName(id)}`}
              onClick={() => toggleDestination(id)}
            />
          </li>
        ))}
      </ul>
      {!destinations.length && <p class="hint">Or click nodes in the picture.</p>}
      {destinations.length > chips && (
        <Button kind="quiet" onClick={() => setChips(4 * chips)}>
          {destinations.length - chips} more
        </Button>
      )}
      <TextField
        label="Name"
        value={typeof name === "string" ? name : ""}
        onChange={(text) =>
          changeDemand("Rename a demand", index, { name: text.trim() || undefined })
        }
      />
      <NumberField
        label="Bandwidth"
        value={bandwidth}
        min={0}
        max={MAX_BANDWIDTH}
        real
        onChange={(value) => changeDemand("Change a bandwidth", index, { bandwidth: value })}
      />
    </div>
  );
}
