import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { openDecision } from "../../features/decision/decision-dialog.tsx";
import type { Network } from "../../network/network.ts";
import { Legend } from "../../picture/legend.tsx";
import { Placeholder } from "../../picture/pictures.tsx";
import { selectedNode } from "../../state/focus.ts";
import type { Mode } from "../../state/modes.ts";
import { activePanel } from "../../state/modes.ts";
import { networkOf } from "../../state/network-of.ts";
import { scenario } from "../../state/store.ts";
import { modelOf } from "../../text/model.ts";
import { sizeOf, titleOf } from "../../text/scenario.ts";
import { IconButton } from "../../ui/button.tsx";
import { activeDialog } from "../../ui/dialog.tsx";
import { isTyping, Segmented } from "../../ui/fields.tsx";
import { Headline, Pane, Stage } from "../../ui/layout.tsx";
import { useBudgetKeys } from "../../widgets/budget-control.tsx";
import { Drawer, PanelButton } from "../../widgets/drawer.tsx";
import { FindButton } from "../../widgets/find.tsx";
import { modelPanel } from "../../widgets/model-control.tsx";
import { SolveDock } from "../../widgets/solve-dock.tsx";
import { SolveProgress } from "../../widgets/status.tsx";
import { EditCanvas } from "./edit-canvas.tsx";
import {
  addNodeAt,
  deleteSelection,
  forgetSheets,
  select,
  selectedLink,
  sheetOf,
  type Tool,
  tool,
} from "./editor.ts";
import { joins } from "./graph-edits.ts";
import { LinkInspector, NodeInspector } from "./inspectors.tsx";
import { NetworkInspector } from "./network-inspector.tsx";

const INSTRUCTIONS: Record<Tool, string> = {
  select:
    "Drag a node to move it; click a node or a link to change it. Every edit is solved at once.",
  node: "Click an empty spot to add a node there.",
  link: "Drag from one node to another, or click one and then the other, to link them.",
};

/** For the keyboard: successive nodes spiral out from the middle. */
function addNodeAnywhere(network: Network): void {
  const { left, top, width, height } = sheetOf(network);
  const count = network.ids.length;
  const reach = (Math.sqrt(count % 30) / 12) * Math.max(Math.min(width, height), width / 3);
  addNodeAt([
    left + width / 2 + reach * Math.cos(count * 2.4),
    top + height / 2 + reach * Math.sin(count * 2.4),
  ]);
}

function onKeyDown(event: KeyboardEvent): void {
  if (isTyping(event.target) || activeDialog.peek()) return;
  if (event.key === "Delete" || event.key === "Backspace") deleteSelection();
  if (event.key === "Escape") select();
}

function Inspector({ network }: { network: Network }): JSX.Element {
  const [id, ends] = [selectedNode.value, selectedLink.value];
  const index = id === undefined ? undefined : network.index.get(id);
  const links = ends ? network.graph.links.filter((other) => joins(other, ends)) : [];
  const link = links[0] && ([String(links[0].source), String(links[0].target)] as const);
  const back = <IconButton icon="close" label="Deselect" onClick={() => select()} />;
  if (index !== undefined) {
    return (
      <Pane title="Node" tools={back} scrolls>
        <NodeInspector key={id} network={network} index={index} />
      </Pane>
    );
  }
  return (
    <Pane title={link ? "Link" : "Whole network"} tools={link && back} scrolls>
      {link ? (
        <LinkInspector key={String(link)} ends={link} links={links} />
      ) : (
        <NetworkInspector network={network} />
      )}
    </Pane>
  );
}

function EditView(): JSX.Element {
  useBudgetKeys();
  useLayoutEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => {
      removeEventListener("keydown", onKeyDown);
      forgetSheets();
      tool.value = "select";
    };
  }, []);
  const network = networkOf(scenario.value);
  const showsModel = activePanel.value === modelPanel;
  const tools = (
    <>
      <Segmented
        label="Tool"
        value={tool.value}
        options={{ select: "Select", node: "Add nodes", link: "Add links" }}
        onChange={(chosen) => {
          tool.value = chosen;
          select();
        }}
      />
      <IconButton
        icon="plus"
        label="Add a node"
        class="wide-only"
        onClick={() => network && addNodeAnywhere(network)}
      />
      <FindButton />
    </>
  );
  return (
    <>
      <Headline title={titleOf(scenario.value)} tools={<PanelButton panel={modelPanel} />}>
        {INSTRUCTIONS[tool.value]}
        {tool.value === "link" &&
          modelOf(scenario.value).directed &&
          " The link runs that way only."}
      </Headline>
      <Stage columns={showsModel ? [2, 1, 1] : [3, 1]}>
        <Pane
          title="Network"
          class={`tool-${tool.value}`}
          note={network && sizeOf(network.graph)}
          tools={tools}
        >
          {network ? <EditCanvas network={network} /> : <Placeholder busy>Laying out…</Placeholder>}
        </Pane>
        {network && <Inspector network={network} />}
        {showsModel && <Drawer panel={modelPanel} class="drawer" />}
      </Stage>
      <div class="understage">
        <Legend scenario={scenario.value} />
        <SolveProgress />
      </div>
      <SolveDock onAdvise={openDecision} />
    </>
  );
}

export const editMode: Mode = { id: "edit", label: "Edit", View: EditView };
