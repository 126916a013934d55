import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { openDecision } from "../features/decision/decision-dialog.tsx";
import { openExport } from "../features/export/export-dialog.tsx";
import { openResults } from "../features/export/results-dialog.tsx";
import { saveScenario } from "../features/export/save-scenario.tsx";
import { openFileDialog } from "../features/open/file-dialog.tsx";
import { openShare } from "../features/share/share-dialog.tsx";
import { openSceneList } from "../features/talk/scene-list.tsx";
import { setPresenting, theme, toggleTheme } from "../state/appearance.ts";
import { Button } from "../ui/button.tsx";
import { Icon, type IconName } from "../ui/icon.tsx";
import { openHelp } from "./help.tsx";

export function Menu(): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const items: [IconName, string, () => void][] = [
    ["open", "Open a file", openFileDialog],
    ["download", "Save scenario", saveScenario],
    ["layers", "Export", openExport],
    ["table", "Results as a table", openResults],
    ["chart", "How many routers?", openDecision],
    ["qr", "Share and embed", openShare],
    ["scenes", "Scenes for a talk", openSceneList],
    ["present", "Present", () => setPresenting(true)],
    ["theme", theme.value === "dark" ? "Light theme" : "Dark theme", toggleTheme],
    ["info", "Help and keys", openHelp],
  ];
  return (
    <>
      <button type="button" class="button quiet icon-only" aria-label="Menu" popovertarget="menu">
        <Icon name="menu" />
      </button>
      <div ref={list} id="menu" class="menu" popover="auto">
        {items.map(([icon, text, act]) => (
          <Button
            key={icon}
            kind="quiet"
            icon={icon}
            onClick={() => {
              list.current?.hidePopover();
              act();
            }}
          >
            {text}
          </Button>
        ))}
      </div>
    </>
  );
}
