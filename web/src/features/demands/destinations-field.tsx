/** The one place to type or paste: names of destinations, or a whole table of demands. */

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Demand } from "../../../../wasm/scenario.ts";
import { network, nodeName } from "../../state/network-of.ts";
import { notify, showError } from "../../state/notices.ts";
import { sameId, setRequest } from "../../state/request-edits.ts";
import { listOf } from "../../text/list-of.ts";
import { formatExactly, plural } from "../../text/numbers.ts";
import { Button } from "../../ui/button.tsx";
import { Alert } from "../../ui/notices.tsx";
import { addDemands } from "./demand-edits.ts";
import { Doubts } from "./doubts.tsx";
import type { ReadDemands } from "./read-demands.ts";
import { readTyped, type Typed } from "./read-typed.ts";

const PREVIEWED = 3;
const TYPING_PAUSE_MS = 300;

/** It outlives the form, so that closing the panel loses nothing. */
const text = signal("");

const read = (): Typed => readTyped(text.peek(), network.peek()?.graph.nodes ?? []);

function Preview({ demands, notes }: ReadDemands): JSX.Element {
  const more = demands.length - PREVIEWED;
  return (
    <div class="callout preview" aria-live="polite">
      <ul aria-label="Preview">
        {demands.slice(0, PREVIEWED).map(({ name, source, destinations, bandwidth = 1 }, i) => (
          <li key={i}>
            {name && <b>{name}: </b>}
            {nodeName(source)} → {listOf(destinations.map((id) => nodeName(id)))}
            {bandwidth !== 1 && ` × ${formatExactly(bandwidth)}`}
          </li>
        ))}
      </ul>
      <p class="hint">
        {more > 0 && `And ${plural(more, "more demand")}. `}
        {notes.join(" ")}
      </p>
    </div>
  );
}

export function DestinationsField({
  demand,
  index,
}: {
  demand: Demand;
  index: number;
}): JSX.Element {
  const { source, destinations } = demand;
  const [{ list, table, fault }, setTyped] = useState(read);
  useEffect(() => {
    const timer = setTimeout(() => setTyped(read()), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text.value, network.value]);

  const field = useRef<HTMLLabelElement>(null);
  const hasAnswer = Boolean(table || fault || list?.unknown.length);
  useEffect(() => {
    // In a low panel, the answer under the field would be out of sight.
    const rows = field.current?.closest("ul");
    if (!hasAnswer || !rows || !field.current) return;
    rows.scrollTop += field.current.getBoundingClientRect().top - rows.getBoundingClientRect().top;
  }, [hasAnswer]);

  function leave(rest: string[]): void {
    text.value = rest.join(", ");
    setTyped(read());
  }

  /** Takes the good names, and `chosen` for the text `mended`. The others stay to be mended. */
  function addNames(chosen?: string, mended?: string): void {
    const { found = [], unknown } = read().list ?? {};
    if (!unknown) return;
    const wanted = new Set(chosen === undefined ? found : [...found, chosen]);
    if (wanted.delete(String(source))) notify("The source needs no circuit, and is left out.");
    const added = [...wanted].filter((id) => !destinations.some((other) => sameId(other, id)));
    if (added.length) setRequest(source, [...destinations, ...added]);
    leave(unknown.filter((item) => item !== mended));
  }

  function addTable(replace: boolean): void {
    const demands = read().table?.demands;
    if (!demands) return;
    try {
      // A demand with no destination was only added to have this field.
      addDemands(demands, (_, i) => !replace && (i !== index || destinations.length > 0));
      leave([]);
    } catch (error) {
      showError(error);
    }
  }

  const count = list?.found.filter((id) => !sameId(id, source)).length ?? 0;
  return (
    <>
      <label ref={field} class="field whole">
        Add destinations
        <textarea
          rows={table || fault ? 3 : 2}
          wrap={table || fault ? "off" : "soft"}
          spellcheck={false}
          placeholder="Type names, or paste a table: source; destinations; bandwidth"
          value={text.value}
          onInput={(event) => {
            text.value = event.currentTarget.value;
          }}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
            const now = read();
            // In what may be a table, Enter starts the next row.
            if (now.table || !now.list?.found.length) return;
            event.preventDefault();
            addNames();
          }}
        />
      </label>
      <Doubts texts={list?.unknown ?? []} onChoose={addNames} />
      {fault && <Alert>{fault}</Alert>}
      {count > 0 && (
        <Button kind="primary" onClick={() => addNames()}>
          Add {plural(count, "destination")}
        </Button>
      )}
      {table && (
        <>
          <div class="row demand-tools">
            <Button kind={list ? "plain" : "primary"} onClick={() => addTable(false)}>
              Add {plural(table.demands.length, "demand")}
            </Button>
            <Button onClick={() => addTable(true)}>Replace all</Button>
          </div>
          <Preview {...table} />
        </>
      )}
    </>
  );
}
