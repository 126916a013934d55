import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../ui/button.tsx";
import { Dialog, openDialog } from "../../ui/dialog.tsx";
import { Icon } from "../../ui/icon.tsx";
import { FILE_INPUT_ID } from "./file-target.tsx";
import { openFile, reading } from "./open-file.ts";

function FileDialog(): JSX.Element {
  const [text, setText] = useState("");
  return (
    <Dialog title="Open a network">
      <button
        type="button"
        class="drop-zone"
        onClick={() => document.getElementById(FILE_INPUT_ID)?.click()}
      >
        <Icon name="open" />
        <strong>{reading.value ? `Reading ${reading.value}…` : "Choose a file"}</strong>
        <span class="hint">
          or drop it anywhere on the page: a scenario, a workbook, a table of links (with its nodes,
          if you have them), a matrix, GeoJSON, KML, GML, GraphML, DOT, GNPy, Net2Plan, SNDlib and
          more.
        </span>
      </button>
      <label class="field">
        Or paste its text
        <textarea
          rows={6}
          spellcheck={false}
          placeholder={"Paris, Lyon, 392\nLyon, Milan, 340"}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <div class="dialog-actions">
        <Button kind="primary" disabled={!text.trim()} onClick={() => openFile(text)}>
          Open the text
        </Button>
      </div>
    </Dialog>
  );
}

export const openFileDialog = (): void => openDialog(<FileDialog />);
