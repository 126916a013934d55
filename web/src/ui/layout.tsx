/** The parts that a mode is laid out with: a Headline, a Stage of Panes, and a Dock. */

import { computed } from "@preact/signals";
import {
  type ComponentChildren,
  createContext,
  isValidElement,
  type JSX,
  toChildArray,
  type VNode,
} from "preact";
import { useContext } from "preact/hooks";
import { setView, view } from "../state/view.ts";
import { IconButton } from "./button.tsx";
import { Term } from "./term.tsx";

interface Parent {
  children?: ComponentChildren;
}

interface HeadlineProps extends Parent {
  title: string;
  /** Controls at the far end. */
  tools?: ComponentChildren;
}

/** A title, and one sentence as its children. */
export function Headline({ title, tools, children }: HeadlineProps): JSX.Element {
  return (
    <div class="headline">
      <div class="headline-text">
        <h1>{title}</h1>
        <p>{children}</p>
      </div>
      {tools && <div class="row headline-tools">{tools}</div>}
    </div>
  );
}

interface StageProps extends Parent {
  /** The panes' shares of the width, such as [3, 2]. On a phone they stack. */
  columns?: number[];
}

/** The place of a pane on a stage that has several. */
const PaneIndex = createContext<number | undefined>(undefined);

/** `view.pane`: the index of the pane that fills the stage, if one does. */
const filling = computed(() => view.value.pane);

export function toggleFilling(index: number): void {
  setView({ pane: filling.peek() === undefined ? index : undefined, zoom: undefined });
}

export function FillButton(): JSX.Element | null {
  const index = useContext(PaneIndex);
  if (index === undefined) return null;
  return (
    <IconButton
      icon="enlarge"
      label="Fill the stage"
      pressed={filling.value === index}
      onClick={() => toggleFilling(index)}
    />
  );
}

export function Stage({ columns = [1], children }: StageProps): JSX.Element {
  const panes = toChildArray(children).filter(isValidElement) as VNode<{ class?: string }>[];
  const only = panes.find((_, i) => i === filling.value);
  const shown = panes
    .map((pane, index) => ({ pane, index }))
    .filter(({ pane }) => !only || pane === only || pane.props.class === "drawer");
  const shares = only ? shown.map(({ pane }) => (pane === only ? 2 : 1)) : columns;
  const template = shares.map((share) => `minmax(0, ${share}fr)`).join(" ");
  return (
    <div class="stage" style={{ "--columns": template }}>
      {shown.map(({ pane, index }) => (
        <PaneIndex.Provider key={pane.key ?? index} value={panes.length > 1 ? index : undefined}>
          {pane}
        </PaneIndex.Provider>
      ))}
    </div>
  );
}

interface PaneProps extends Parent {
  title: string;
  /** Quiet text after the title. */
  note?: ComponentChildren;
  tools?: ComponentChildren;
  /** For text and forms rather than a picture: padded, and scrolls. */
  scrolls?: boolean;
  class?: string;
}

export function Pane({ title, note, tools, scrolls, children, ...rest }: PaneProps): JSX.Element {
  return (
    <section class={`pane ${rest.class ?? ""}`} aria-label={title}>
      <div class="pane-head">
        <h2>{title}</h2>
        <span class="pane-note">{note}</span>
        {tools && <div class="row pane-tools">{tools}</div>}
      </div>
      {scrolls ? (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: so that the keyboard can scroll it
        <div class="pane-body" tabIndex={0}>
          {children}
        </div>
      ) : (
        children
      )}
    </section>
  );
}

/** The bar of numbers and controls under the stage. On a phone it stays in view. */
export function Dock({ children }: Parent): JSX.Element {
  return <div class="dock">{children}</div>;
}

interface StatProps extends Parent {
  label: string;
  /** The sentence that explains the label. */
  means?: string;
  id?: string;
  tone?: "router" | "danger";
  /** What a screen reader hears in place of the children. */
  spoken?: string;
  /** Small text under the number. */
  note?: ComponentChildren;
  unit?: ComponentChildren;
  /** Follows the note, and takes no room of its own. */
  aside?: ComponentChildren;
}

/** A large number. Put several in a `<div class="stats">`. */
export function Stat(props: StatProps): JSX.Element {
  const { label, means, id, tone, spoken, note, unit, aside, children } = props;
  return (
    <div class={tone ? `stat tone-${tone}` : "stat"}>
      <span class="stat-label">
        <Term means={means}>{label}</Term>
      </span>
      <span class="stat-value">
        {spoken && <span class="visually-hidden">{spoken}</span>}
        <strong id={id} aria-hidden={spoken ? true : undefined}>
          {children}
        </strong>
        {unit && <small>{unit}</small>}
      </span>
      <span class="stat-foot">
        <span class="stat-note">{note}</span>
        {aside}
      </span>
    </div>
  );
}
