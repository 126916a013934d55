/** The cuts, who is cut off by them, and what re-placing would move. */

import type { JSX } from "preact";
import type { Demand } from "../../../../wasm/scenario.ts";
import type { NodeLook } from "../../picture/figure.ts";
import { Glyph } from "../../picture/legend.tsx";
import { nodeName } from "../../state/network-of.ts";
import { sameId } from "../../state/request-edits.ts";
import { listOf } from "../../text/list-of.ts";
import { formatNumber } from "../../text/numbers.ts";
import { IconButton } from "../../ui/button.tsx";
import { demandName } from "../../widgets/request-tools.tsx";
import { RELIEFS, remedy } from "./account.ts";
import { toggleLink, toggleNode } from "./cuts.ts";
import type { Cuts, Outage } from "./outage.ts";

const MOST_NAMES = 60;

const namesOf = (ids: string[]): string =>
  listOf(
    ids.map((id) => nodeName(id)),
    MOST_NAMES,
  );

function Heading({ look, children }: { look: NodeLook; children: string }): JSX.Element {
  return (
    <h3>
      <Glyph look={look} /> {children}
    </h3>
  );
}

function Cut(props: { name: string; role: string; mend: () => void }): JSX.Element {
  return (
    <li>
      <span>
        {props.name} <span class="hint">{props.role}</span>
      </span>
      <IconButton icon="close" label={`Mend ${props.name}`} onClick={props.mend} />
    </li>
  );
}

function Moves({ outage }: { outage: Outage }): JSX.Element {
  const { intact, kept, replaced } = outage;
  const from = intact.diffusing.filter((id) => !replaced.diffusing.includes(id));
  const to = replaced.diffusing.filter((id) => !intact.diffusing.includes(id));
  const idle = kept?.diffusing.filter((_, i) => kept.savings[i] === 0) ?? [];
  const isDown = intact.diffusing.some((id) => outage.cuts.nodes.includes(id));
  const gains = replaced.load < (kept?.load ?? Infinity);
  return (
    <section>
      <Heading look={{ diffusing: true }}>Routers</Heading>
      {idle.length > 0 && <p>Now saving nothing: {namesOf(idle)}.</p>}
      {gains ? (
        <p>
          {to.length > 0 && (
            <>
              Put {to.length > 1 ? "routers" : "a router"} at <b>{namesOf(to)}</b>
            </>
          )}
          {from.length > 0 && `${to.length ? " instead of" : "Do without"} ${namesOf(from)}`} for a
          load of {formatNumber(replaced.load)}.
        </p>
      ) : (
        <p>{remedy(outage)}</p>
      )}
      {gains && isDown && <p class="hint">This assumes a spare for each router that is down.</p>}
    </section>
  );
}

interface Props {
  cuts: Cuts;
  demands: Demand[];
  outage?: Outage;
}

export function Damage({ cuts, demands, outage }: Props): JSX.Element {
  const roleOf = (id: string): string => {
    if (demands.some(({ source }) => sameId(source, id))) return "source";
    const { intact } = outage ?? {};
    const isRouter = [intact, ...(intact?.demands ?? [])].some((d) => d?.diffusing.includes(id));
    return isRouter ? "router" : "node";
  };
  return (
    <>
      <section>
        <Heading look={{ marks: ["cut"] }}>Cut</Heading>
        <ul class="chips">
          {cuts.nodes.map((id) => (
            <Cut key={id} name={nodeName(id)} role={roleOf(id)} mend={() => toggleNode(id)} />
          ))}
          {cuts.links.map((ends) => (
            <Cut
              key={JSON.stringify(ends)}
              name={ends.map((id) => nodeName(id)).join(" – ")}
              role="link"
              mend={() => toggleLink(ends)}
            />
          ))}
        </ul>
      </section>
      {outage && (
        <section id="cut-off">
          <Heading look={{ destination: true, marks: ["lost"] }}>Cut off</Heading>
          {!outage.lostCount && <p>Nobody.</p>}
          {demands.map((demand, i) => {
            const lost = outage.lost[i];
            if (!lost?.length) return null;
            return (
              <p key={i}>
                {demands.length > 1 && <span class="hint">{demandName(demand, i)} → </span>}
                {namesOf(lost)}
              </p>
            );
          })}
        </section>
      )}
      {outage && <Moves outage={outage} />}
      {outage?.relief && (
        <section>
          <h3>Why lighter than before?</h3>
          <p>{RELIEFS[outage.relief].lesson}</p>
        </section>
      )}
    </>
  );
}
