/** All the figures at once, or one of them large: beside its numbers, unless `numbers` is false. */

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { ExperimentReport } from "../../../../wasm/experiment.ts";
import { modeState, setModeState } from "../../state/view.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Pane, Stage } from "../../ui/layout.tsx";
import { useStepKeys } from "../../ui/step-keys.ts";
import { AdviceSentences } from "./advice.tsx";
import type { Plot } from "./describe.ts";
import { FIGURE_NOTES } from "./discrepancies.ts";
import { LiveChart } from "./live-chart.tsx";
import { ClaimsTable, PointsTable } from "./tables.tsx";
import { ABBREVIATIONS } from "./wording.ts";

const KEY = "experiments";

const enlarge = (figure?: number): void => setModeState(KEY, { figure });
const showNumbers = (on: boolean): void => setModeState(KEY, { numbers: on ? undefined : false });

export const enlargedOf = (plots: Plot[]): Plot | undefined =>
  plots.find(({ number }) => number === modeState(KEY).figure);

function Card({ plot }: { plot: Plot }): JSX.Element {
  const { number, title, shortTitle = title, note } = plot;
  return (
    <section class="pane plot-card" aria-label={`Figure ${number}`} data-figure={number}>
      <div class="pane-head">
        <h2>
          <span class="figure-number">Fig. {number}</span> {shortTitle}
        </h2>
        <span class="pane-note">{note}</span>
        <IconButton icon="fit" label={`Enlarge Figure ${number}`} onClick={() => enlarge(number)} />
      </div>
      <LiveChart plot={plot} />
    </section>
  );
}

function Enlarged(props: { plot: Plot; report: ExperimentReport; step(by: number): void }) {
  const { plot, report, step } = props;
  // Figure 13 marks the slope that the paper states for Figure 12.
  const claims = report.claims.filter(({ figure }) => figure === Math.min(plot.number, 12));
  const hasNumbers = modeState(KEY).numbers !== false;
  const tools = (
    <>
      <IconButton icon="previous" label="Previous figure" onClick={() => step(-1)} />
      <IconButton icon="next" label="Next figure" onClick={() => step(1)} />
      <Button kind="quiet" pressed={hasNumbers} onClick={() => showNumbers(!hasNumbers)}>
        Numbers
      </Button>
      <Button kind="quiet" icon="gallery" class="all-figures" onClick={() => enlarge()}>
        All
      </Button>
    </>
  );
  return (
    <Stage columns={hasNumbers ? [5, 3] : [1]}>
      <Pane
        class="plot-pane"
        title={`Figure ${plot.number}. ${plot.title}`}
        note={plot.note}
        tools={tools}
      >
        <LiveChart key={plot.number} plot={plot} />
      </Pane>
      {hasNumbers && (
        <Pane title="Numbers" note="± is the 95% confidence interval" scrolls>
          <p class="hint">
            {plot.caption} {claims.length > 0 && ABBREVIATIONS}
          </p>
          {claims.length > 0 && <ClaimsTable claims={claims} settings={report.settings} />}
          {claims.length > 0 &&
            report.settings.stt === "distance-network" &&
            FIGURE_NOTES[plot.number] && <p class="hint">{FIGURE_NOTES[plot.number]}</p>}
          <PointsTable plot={plot} />
        </Pane>
      )}
    </Stage>
  );
}

/** The button that was pressed goes away, so its counterpart takes the focus. */
function useFocusHandover(figure: number | undefined): void {
  const before = useRef(figure);
  useEffect(() => {
    const selector = figure ? ".all-figures" : `[data-figure="${before.current}"] button`;
    const isLost = document.activeElement?.matches("body, main");
    if (figure !== before.current && isLost) document.querySelector<HTMLElement>(selector)?.focus();
    before.current = figure;
  }, [figure]);
}

export function Gallery(props: { plots: Plot[]; report: ExperimentReport }): JSX.Element {
  const { plots, report } = props;
  const plot = enlargedOf(plots);
  // The overview comes before the first figure and after the last.
  const stops = [undefined, ...plots.map(({ number }) => number)];
  const step = (by: number) => enlarge(stops.at((stops.indexOf(plot?.number) + by) % stops.length));
  useStepKeys({ next: () => step(1), previous: () => step(-1) });
  useFocusHandover(plot?.number);
  const hasAdvice = plots.length < 8 && plots.some(({ number }) => number >= 9 && number <= 11);
  if (plot) return <Enlarged plot={plot} report={report} step={step} />;
  return (
    <div class="plots" data-count={plots.length + Number(hasAdvice)}>
      {plots.map((each) => (
        <Card key={each.number} plot={each} />
      ))}
      {hasAdvice && (
        <Pane title="Advice" class="plot-card" scrolls>
          <AdviceSentences report={report} />
        </Pane>
      )}
    </div>
  );
}
