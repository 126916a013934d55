import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { fold } from "../formats/wording.ts";
import { at } from "../network/ground.ts";
import { distinctNames } from "../network/network.ts";
import { linksOf } from "../picture/hit.ts";
import { selectedNode, soughtNode } from "../state/focus.ts";
import { network, nodeName } from "../state/network-of.ts";
import { listOf } from "../text/list-of.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { closeDialog, Dialog, openDialog } from "../ui/dialog.tsx";
import { RoleButtons } from "./request-tools.tsx";

const MOST_MATCHES = 8;

/** The same for "San_Jose" and "san jose", also while it is half typed. */
const searchKey = (text: string): string => fold(text).replaceAll("_", " ");

function show(id: string): void {
  closeDialog();
  selectedNode.value = id;
  soughtNode.value = { id };
}

/** An id means little to a reader, so a namesake is also told by its neighbours. */
function Whereabouts({ node }: { node: number }): JSX.Element | null {
  const within = network.value;
  if (!within || distinctNames(within)[node] === within.names[node]) return null;
  const neighbours = new Set(linksOf(within, node).map(([, other]) => at(within.names, other)));
  return (
    <small class="hint">
      {neighbours.size ? `next to ${listOf([...neighbours], 3)}` : "no links"}
    </small>
  );
}

function FindDialog(): JSX.Element {
  const [query, setQuery] = useState("");
  const { ids = [] } = network.value ?? {};
  const folded = useMemo(() => ids.map((id) => searchKey(nodeName(id))), [network.value]);
  // An imported node may have a label beside its name.
  const labels = useMemo(
    () => (network.value?.graph.nodes ?? []).map((node) => searchKey(String(node.label ?? ""))),
    [network.value],
  );
  const sought = searchKey(query.trim());
  const matching = (test: (name: string, node: number) => boolean) =>
    [...folded.keys()].filter((node) => test(folded[node] ?? "", node)).slice(0, MOST_MATCHES);
  const matches = new Set([
    ...matching(
      (name, node) =>
        name === sought || name.startsWith(`${sought} (id `) || ids[node] === query.trim(),
    ),
    ...matching((name) => name.startsWith(sought)),
    ...matching((name) => name.includes(sought)),
    ...matching((_, node) => labels[node]?.includes(sought) === true),
  ]);
  const found = [...matches].slice(0, MOST_MATCHES).map((node) => ({ id: ids[node] ?? "", node }));

  return (
    <Dialog title="Find a node">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (found[0]) show(found[0].id);
        }}
      >
        <input
          type="search"
          aria-label="Name or id"
          placeholder="Name or id"
          autofocus
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
      </form>
      <ul class="matches">
        {found.map(({ id, node }) => (
          <li key={id} class="row">
            <Button kind="quiet" class="match" onClick={() => show(id)}>
              {nodeName(id)} <Whereabouts node={node} />
            </Button>
            <RoleButtons id={id} />
          </li>
        ))}
      </ul>
      {!found.length && <p class="hint">No node has that name.</p>}
    </Dialog>
  );
}

export const openFind = (): void => openDialog(<FindDialog />);

export function FindButton(): JSX.Element {
  return (
    <IconButton icon="search" label="Find a node" title="Find a node (/)" onClick={openFind} />
  );
}
