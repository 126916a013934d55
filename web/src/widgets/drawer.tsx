/** A panel beside the pictures, which stay in view and in use while it is open. */

import type { JSX } from "preact";
import { activePanel, type Panel } from "../state/modes.ts";
import { setView } from "../state/view.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { passFocusTo } from "../ui/focused-control.ts";
import { Pane } from "../ui/layout.tsx";

export function closePanel(): void {
  const hasFocus = document.activeElement?.closest(".drawer");
  if (hasFocus) passFocusTo(document.querySelector('.panel-button[aria-pressed="true"]'));
  setView({ panel: undefined });
}

export function PanelButton({ panel }: { panel: Panel }): JSX.Element {
  const isOpen = panel === activePanel.value;
  function open({ detail }: MouseEvent): void {
    setView({ panel: panel.id });
    // By keyboard, the pictures and their tools would stand in between.
    if (!detail) setTimeout(() => passFocusTo(document.querySelector(".drawer .pane-body")));
  }
  return (
    <Button
      kind="quiet"
      class={panel.isInUse?.() ? "panel-button in-use" : "panel-button"}
      title={panel.summary}
      pressed={isOpen}
      onClick={isOpen ? closePanel : open}
    >
      {panel.label}
    </Button>
  );
}

/** A `Stage` knows a drawer by its class. */
export function Drawer({ panel, ...pane }: { panel: Panel; class: "drawer" }): JSX.Element {
  const close = <IconButton icon="close" label="Close" onClick={closePanel} />;
  return (
    <Pane title={panel.label} tools={close} scrolls {...pane}>
      <panel.Body />
    </Pane>
  );
}
