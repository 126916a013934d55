/** The forms for a selected node and a selected link. */

import type { JSX } from "preact";
import type { GraphLink, GraphNode } from "../../../../wasm/scenario.ts";
import { at } from "../../network/ground.ts";
import type { LinkEnds } from "../../network/link-ends.ts";
import { type Network, nameOfNode } from "../../network/network.ts";
import { nodeName } from "../../state/network-of.ts";
import { showError } from "../../state/notices.ts";
import { edit, scenario, withFields } from "../../state/store.ts";
import { modelOf, weightsCount } from "../../text/model.ts";
import { changedPrices, currencyOf, pricesOf } from "../../text/money.ts";
import { formatExactly } from "../../text/numbers.ts";
import { spokenName } from "../../text/scenario.ts";
import { Button } from "../../ui/button.tsx";
import { NumberField, Segmented, Select, TextField } from "../../ui/fields.tsx";
import { LimitField } from "../../widgets/limit-field.tsx";
import { PriceField } from "../../widgets/price-field.tsx";
import { RoleButtons } from "../../widgets/request-tools.tsx";
import { apply, connect, deleteSelection } from "./editor.ts";
import { carries, changeLink, changeNode, positionAt, setDirections } from "./graph-edits.ts";

const AXES = {
  lon: { label: "Longitude", min: -180, max: 180 },
  lat: { label: "Latitude", min: -90, max: 90 },
  x: { label: "x" },
  y: { label: "y" },
};

function linkByName({ ids, names }: Network, from: string, text: string): void {
  const sought = text.trim().toLowerCase();
  const to = ids.find((id, i) => [id, at(names, i)].some((name) => name.toLowerCase() === sought));
  if (to !== undefined) connect([from, to]);
  else if (sought) showError(`No node is named “${text}”.`);
}

function SitePrice({ id, price }: { id: string; price: unknown }): JSX.Element {
  const currency = currencyOf(scenario.value);
  const { router } = pricesOf(scenario.value);
  return (
    <PriceField
      label={currency ? `Router price (${currency})` : "Router price"}
      subject={`The router price of ${spokenName(nodeName(id))}`}
      value={price}
      placeholder={
        typeof router === "number" ? `${formatExactly(router)}, as elsewhere` : "As elsewhere"
      }
      onChange={(typed) =>
        apply("Set a site's price", (before) =>
          withFields(changeNode(before, id, { routerPrice: typed?.value }), {
            prices: changedPrices(before, { currency: currency || typed?.currency }),
          }),
        )
      }
    />
  );
}

export function NodeInspector({
  network,
  index,
}: {
  network: Network;
  index: number;
}): JSX.Element {
  const id = at(network.ids, index);
  const node = at(network.graph.nodes, index);
  const drawn = positionAt(network, [at(network.x, index), at(network.y, index)]);
  const change = (label: string, fields: Partial<GraphNode>) =>
    apply(label, (before) => changeNode(before, id, fields));
  return (
    <>
      <TextField
        label="Name"
        value={nameOfNode(node)}
        onChange={(name) => change("Rename a node", { name: name.trim() || undefined })}
      />
      <div class="field">
        In the request
        <div class="row">
          <RoleButtons id={id} />
        </div>
      </div>
      <div class="field">
        Router
        <Segmented
          label="Router"
          value={node.router ?? "allowed"}
          options={{ allowed: "Allowed", installed: "Installed", forbidden: "Forbidden" }}
          onChange={(role) =>
            change("Mark a router", { router: role === "allowed" ? undefined : role })
          }
        />
      </div>
      {!node.router && <SitePrice key={id} id={id} price={node.routerPrice} />}
      <div class="form-grid">
        {(network.layout === "map" ? (["lon", "lat"] as const) : (["x", "y"] as const)).map(
          (axis) => (
            <NumberField
              key={axis}
              {...AXES[axis]}
              real
              value={(network.layout === "force" ? undefined : node[axis]) ?? drawn[axis] ?? 0}
              onChange={(value) => change("Move a node", { [axis]: value })}
            />
          ),
        )}
      </div>
      <TextField
        label="Link to"
        value=""
        placeholder="Another node's name"
        onChange={(text) => linkByName(network, id, text)}
      />
      <Button icon="trash" onClick={deleteSelection}>
        Delete node
      </Button>
    </>
  );
}

/** `links` are all those between the two `ends`. */
export function LinkInspector(props: { ends: LinkEnds; links: GraphLink[] }): JSX.Element {
  const { ends, links } = props;
  const { directed, capacity } = modelOf(scenario.value);
  const ways = { there: ends, back: [ends[1], ends[0]] as LinkEnds };
  const linkOf = (way: LinkEnds) => links.find((link) => carries(scenario.value, link, way));
  const open = [ways.there, ways.back].filter(linkOf);
  const nameOf = (way: LinkEnds, sign = "→") => way.map((id) => nodeName(id)).join(` ${sign} `);
  return (
    <>
      <h3>{nameOf(ends, "–")}</h3>
      {(directed ? open : [ends]).map((way) => (
        <NumberField
          key={String(way)}
          label={directed ? `Weight, ${nameOf(way)}` : "Weight"}
          real
          min={0}
          value={linkOf(way)?.weight ?? 1}
          onChange={(weight) =>
            apply("Set a weight", (before) => changeLink(before, way, { weight }))
          }
        />
      ))}
      {capacity !== undefined &&
        (directed ? open : [ends]).map((way) => (
          <LimitField
            key={String(way)}
            label={directed ? `Capacity, ${nameOf(way)}` : "Capacity"}
            subject="A capacity"
            placeholder={`${capacity}, as elsewhere`}
            value={linkOf(way)?.capacity}
            onChange={(own) =>
              apply("Set a capacity", (before) => changeLink(before, way, { capacity: own }))
            }
          />
        ))}
      <Select
        label="Direction"
        value={open.length > 1 ? "both" : linkOf(ends) ? "there" : "back"}
        options={{ both: "Both ways", there: nameOf(ways.there), back: nameOf(ways.back) }}
        onChange={(way) =>
          apply("Set a link's direction", (before) =>
            setDirections(before, way === "back" ? ways.back : ends, way === "both"),
          )
        }
      />
      {!weightsCount(scenario.value) && (
        <div class="callout stack">
          The load now counts hops, so weights have no effect.
          <Button onClick={() => edit("Change the metric", { metric: "weight" })}>
            Use weights
          </Button>
        </div>
      )}
      <Button icon="trash" onClick={deleteSelection}>
        Delete link
      </Button>
    </>
  );
}
