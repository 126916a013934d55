/** The two pictures that every mode draws with. Each fills the `Pane` that holds it. */

import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Result, Scenario } from "../../../wasm/engine.ts";
import { hasFreeRoutes } from "../network/circuit-paths.ts";
import { networkFailureOf, networkOf } from "../state/network-of.ts";
import { demandCaption } from "../state/shown.ts";
import { chosenDemandOf, isHidden, showsAllDemands } from "../state/view.ts";
import { treeTitleOf } from "../text/scenario.ts";
import { limitMarks, networkFigure, totalsFigure, treeFigure } from "./build-figure.ts";
import { addMarks, type Figure, type Marks } from "./figure.ts";
import { Picture } from "./picture.tsx";
import type { PictureHandlers } from "./pointer.ts";
import { UntangleButton, useGround } from "./untangle.tsx";

export interface PictureProps extends PictureHandlers {
  /** Gives the nodes, links and requests. To show a cut, pass the uncut one, with `marks`. */
  scenario: Scenario;
  /** Gives the circuits and routers. */
  result?: Result;
  /** The plan to untangle, in place of `result`, so that the nodes hold still as that changes. */
  laidOutFor?: Result;
  /** Which demand to draw. By default, what the scenario's view state says. */
  demand?: number;
  marks?: Marks;
  /** For screen readers, and the caption in an exported figure. */
  label?: string;
}

/** `busy` says that a picture is on its way, which printing waits for. */
export function Placeholder(props: { busy: boolean; children: ComponentChildren }): JSX.Element {
  return (
    <p class="picture placeholder" aria-busy={props.busy}>
      {props.children}
    </p>
  );
}

/** Of several demands, says which is drawn. */
function captionOf(label: string, scenario: Scenario, demand: number | undefined): string {
  const { demands = [] } = scenario;
  if (demands.length < 2) return label;
  if (demand !== undefined) return `${label}, showing ${demandCaption(scenario, demand)}`;
  const drawn = demands.filter((one) => !isHidden(one)).length;
  return `${label}, showing ${drawn < demands.length ? `${drawn} of` : "all"} ${demands.length} demands`;
}

function useMarked(figure: Figure | undefined, marks: Marks = {}): Figure | undefined {
  return useMemo(() => {
    if (!figure || !Object.keys(marks).length) return figure;
    const marked = {
      ...figure,
      looks: new Map(figure.looks),
      markedLinks: [...figure.markedLinks],
    };
    addMarks(marked, marks);
    return marked;
  }, [figure, JSON.stringify(marks)]);
}

export function NetworkPicture(props: PictureProps): JSX.Element {
  const { scenario, result, demand = chosenDemandOf(scenario), label = "Network" } = props;
  const network = networkOf(scenario);
  const all = props.demand === undefined && showsAllDemands(scenario);
  const ground = useGround(network, scenario, props.laidOutFor ?? result, all ? undefined : demand);
  const plain = useMemo(() => {
    if (!network) return undefined;
    return all
      ? totalsFigure(network, scenario, result, ground)
      : networkFigure(network, scenario, result, demand, ground);
  }, [network, ground, scenario.demands, scenario.model, result, demand, all]);
  const figure = useMarked(plain, props.marks);
  if (!figure || !network) {
    const failed = networkFailureOf(scenario) !== undefined;
    return (
      <Placeholder busy={!failed}>
        {failed ? "This network cannot be drawn." : "Laying out…"}
      </Placeholder>
    );
  }
  const caption = captionOf(label, scenario, all ? undefined : demand);
  return (
    <Picture {...props} figure={figure} label={label} caption={caption}>
      <UntangleButton network={network} scenario={scenario} />
    </Picture>
  );
}

export function TreePicture(props: PictureProps): JSX.Element {
  const { scenario, result, demand = chosenDemandOf(scenario), label = "Tree" } = props;
  const network = networkOf(scenario);
  const [request, solved] = [scenario.demands?.[demand], result?.demands[demand]];
  const plain = useMemo(() => {
    if (!network || !request || !solved) return undefined;
    const figure = treeFigure(network, request, solved);
    const marks = limitMarks(network, scenario, result, [demand]);
    // A hierarchy's arcs are no links, and a link that others fill may be no arc of this tree.
    const parents = new Map(
      hasFreeRoutes(solved) ? [] : solved.arcs.map(({ from, to }) => [to, from]),
    );
    const fullLinks = marks.fullLinks?.filter(([from, to]) => parents.get(to) === from);
    addMarks(figure, { ...marks, fullLinks });
    return figure;
  }, [network, request, solved]);
  const figure = useMarked(plain, props.marks);
  if (!figure)
    return <Placeholder busy={false}>{request ? "No tree yet." : "No request yet."}</Placeholder>;
  const caption = captionOf(props.label ?? treeTitleOf(scenario), scenario, demand);
  return <Picture {...props} figure={figure} label={label} caption={caption} />;
}
