/** The Export dialog's figure: what goes in it, how wide it is, and whether it has a caption. */

import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { legendOf, legendOfMarks } from "../../picture/legend.tsx";
import { type Charts, type FigureStyle, shown } from "../../state/shown.ts";
import { scenario as stored } from "../../state/store.ts";
import { chosenDemandOf, showsAllDemands } from "../../state/view.ts";
import { titleOf } from "../../text/scenario.ts";
import { Checkbox, Segmented, Select } from "../../ui/fields.tsx";
import { planSummary } from "./captions.ts";
import { Offer, Saves } from "./offer.tsx";
import { paperFigure, shownPictures, USUAL_STYLE } from "./paper-figure.ts";
import { planFileName } from "./plan-file-name.ts";
import { downloadPng, downloadSvg } from "./svg.ts";

const LONGEST_TITLE = 200;

/** It lasts for the visit, as a paper's figures share it. */
const style = signal<FigureStyle>(USUAL_STYLE);

function restyle(change: Partial<FigureStyle>): void {
  style.value = { ...style.peek(), ...change };
}

interface Props {
  figure?: (style: FigureStyle) => SVGSVGElement;
  name(parts: string[], extension: string): string;
  children?: ComponentChildren;
}

function StyledOffer({ figure, name, children }: Props): JSX.Element {
  const { isColumn, hasCaption } = style.value;
  const parts = [isColumn && "column", !hasCaption && "bare"].filter((part) => part !== false);
  const saves = (extension: string, save: typeof downloadSvg) =>
    figure && (() => save(name(parts, extension), figure(style.peek())));
  const options = (
    <>
      {children}
      <Segmented
        label="Width"
        value={isColumn ? "column" : "wide"}
        options={{ wide: "Wide", column: "One column" }}
        onChange={(width) => restyle({ isColumn: width === "column" })}
      />
      <Checkbox
        label="Caption"
        checked={hasCaption}
        onChange={(on) => restyle({ hasCaption: on })}
      />
    </>
  );
  const hint = isColumn ? "89 mm wide, in 8-point type." : "On white, with a legend.";
  return (
    <Offer title="Figure" hint={hint} options={options}>
      <Saves act={saves("svg", downloadSvg)}>SVG</Saves>
      <Saves act={saves("png", downloadPng)}>PNG</Saves>
    </Offer>
  );
}

export function ChartsOffer({ charts }: { charts: Charts }): JSX.Element {
  const name: Props["name"] = (parts, extension) =>
    charts.fileName(`${["", ...parts].join("-")}.${extension}`);
  return <StyledOffer figure={charts.figure} name={name} />;
}

export function PicturesOffer(): JSX.Element {
  const { plans, insert } = shown.value;
  const scenario = plans[0]?.scenario ?? stored.value;
  const partsNow = () => [...shownPictures(), ...(insert ? [insert] : [])];
  const labels = partsNow().map(({ label }) => label);
  const [choice, setChoice] = useState("all");
  const only = labels.findIndex((_, i) => choice === `only ${i}`);
  // Several plans have a picture each, and share the insert.
  const own = plans.length > 1 ? plans[only] : undefined;
  const described = own ? [own] : plans;

  function figure(chosenStyle: FigureStyle): SVGSVGElement {
    const parts = partsNow().filter((_, i) => only < 0 || i === only);
    const figures = parts.flatMap((part) => ("figure" in part ? part.figure : []));
    const legend = figures.length ? [...legendOf(scenario), ...legendOfMarks(figures)] : [];
    const caption = [titleOf(scenario).slice(0, LONGEST_TITLE), ...described.map(planSummary)];
    return paperFigure(parts, legend, caption, chosenStyle);
  }
  const isOneOfSeveral = (stored.value.demands?.length ?? 0) > 1 && !showsAllDemands(stored.value);
  const demand = isOneOfSeveral ? `demand${chosenDemandOf(stored.value) + 1}` : "";
  const name: Props["name"] = (parts, extension) =>
    planFileName(described, [demand, (!own && labels[only]) || "", ...parts], extension);
  const options = Object.fromEntries(labels.map((label, i) => [`only ${i}`, label]));
  return (
    <StyledOffer figure={labels.length ? figure : undefined} name={name}>
      {labels.length > 1 && (
        <Select
          label="Pictures"
          hideLabel
          value={choice}
          options={{ all: labels.length > 2 ? "All" : "Both", ...options }}
          onChange={setChoice}
        />
      )}
    </StyledOffer>
  );
}
