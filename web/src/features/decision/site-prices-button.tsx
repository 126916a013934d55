/** Gives the network on the page the prices in a table of its sites. */

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { GraphNode } from "../../../../wasm/scenario.ts";
import { sideWorker } from "../../engine/engine-worker.ts";
import type { Imported } from "../../formats/types.ts";
import { network } from "../../state/network-of.ts";
import { dismissErrors, messageOf, notify, showError } from "../../state/notices.ts";
import { edit, scenario, withFields } from "../../state/store.ts";
import { changedPrices, currencyOf } from "../../text/money.ts";
import { Button } from "../../ui/button.tsx";
import { sitePricesOf } from "./decision.ts";

/** They take the place of all the sites' earlier prices. */
async function readSitePrices(table: File): Promise<void> {
  const graph = network.peek()?.graph;
  if (!graph) return;
  const bare = graph.nodes.map(({ id, name, label }) => ({ id, name, label }));
  const own = new File(
    [JSON.stringify({ version: 1, graph: { nodes: bare, links: [] } })],
    "this network",
  );
  const read = await sideWorker.call<Imported>("read", { file: [own, table] });
  const prices = sitePricesOf(read.scenario);
  if (prices.size === 0) throw new Error('it needs a column of sites, and one headed "Price"');
  if (network.peek()?.graph !== graph) return;
  const nodes = graph.nodes.map((node) =>
    withFields<GraphNode>(node, { routerPrice: prices.get(String(node.id)) }),
  );
  const currency = currencyOf(read.scenario) || currencyOf(scenario.peek()) || undefined;
  edit("Read the sites' prices", {
    graph: { ...graph, nodes },
    prices: changedPrices(scenario.peek(), { currency }),
    example: undefined,
  });
  dismissErrors();
  const aboutPrices = read.report.filter(({ text }) => /\bprices?\b/.test(text));
  notify(aboutPrices.map(({ text }) => text).join(" "));
}

export function SitePricesButton({ count }: { count: number }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => input.current?.click()}>
        Site prices{count > 0 && ` (${count})`}…
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          const [table] = currentTarget.files ?? [];
          currentTarget.value = "";
          if (!table) return;
          readSitePrices(table).catch((error) =>
            showError(`Could not read the prices: ${messageOf(error)}. Nothing has changed.`),
          );
        }}
      />
    </>
  );
}
