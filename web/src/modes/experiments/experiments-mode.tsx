/** The paper's Figures 6 to 13, sampled live on Waxman networks or on the open one. */

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { ExperimentReport } from "../../../../wasm/experiment.ts";
import { downloadCsv } from "../../features/export/csv.ts";
import { downloadSvg } from "../../features/export/svg.ts";
import type { Mode } from "../../state/modes.ts";
import { type Charts, useShown } from "../../state/shown.ts";
import { scenario } from "../../state/store.ts";
import { listOf } from "../../text/list-of.ts";
import { LIMIT_NAMES, limitsOf, modelOf } from "../../text/model.ts";
import { plural } from "../../text/numbers.ts";
import { titleOf } from "../../text/scenario.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Dialog, openDialog } from "../../ui/dialog.tsx";
import { Segmented, Select } from "../../ui/fields.tsx";
import { Headline } from "../../ui/layout.tsx";
import { Alert } from "../../ui/notices.tsx";
import { AdviceDock, AdviceSentences } from "./advice.tsx";
import { diamond } from "./chart.tsx";
import { type Plot, plotOf, showSavings } from "./describe.ts";
import { chartsOf } from "./files.tsx";
import { findingOf } from "./finding.ts";
import { enlargedOf, Gallery } from "./gallery.tsx";
import type { Run } from "./run.ts";
import { lastAccepted, refusal, SettingsDialog } from "./settings-dialog.tsx";
import { ClaimsTable } from "./tables.tsx";
import { changeNetwork, changeSettings, chosenSettings, resetSettings, useRun } from "./use-run.ts";
import { ABBREVIATIONS, methodOf, PAPERS_MEASURE, RIVAL_NAMES } from "./wording.ts";

function Tools(): JSX.Element {
  const { network = "waxman", stt = "distance-network" } = chosenSettings(scenario.value);
  return (
    <>
      <Segmented
        label="Network"
        value={network}
        options={{ waxman: "Waxman networks", scenario: "This network" }}
        onChange={(chosen) => chosen !== network && changeNetwork(chosen)}
      />
      <Select
        label="Compare shortest paths with"
        hideLabel
        value={stt}
        options={RIVAL_NAMES}
        onChange={(chosen) => changeSettings({ stt: chosen })}
      />
      <IconButton
        icon="settings"
        label="Experiment settings"
        onClick={() => openDialog(<SettingsDialog />)}
      />
    </>
  );
}

function Findings({ run }: { run: Run }): JSX.Element {
  const { report } = run.state.value;
  const claims = report?.claims ?? [];
  return (
    <Dialog title="Findings" wide>
      <AdviceSentences report={report} />
      {report && claims.length > 0 && <ClaimsTable claims={claims} settings={report.settings} />}
      <p class="hint">
        {report && methodOf(report.settings)} The method is that of Reinhard, Cohen, Tomasik, Barth
        and Weisser, “Performance improvement of an optical network providing services based on
        multicast”. {ABBREVIATIONS} ± is the 95% confidence interval. {PAPERS_MEASURE}
      </p>
    </Dialog>
  );
}

const openFindings = (run: Run) => openDialog(<Findings run={run} />);

function Key(props: { run: Run; report: ExperimentReport; plots: Plot[] }): JSX.Element {
  const { run, report, plots } = props;
  const { settings, claims } = report;
  return (
    <ul class="plot-key">
      <li>
        <span class="key-band" /> 95% interval
      </li>
      {claims.length > 0 && (
        <li>
          <svg viewBox="0 0 12 12" aria-hidden="true">
            <path class="paper-mark" d={diamond(6, 6, 5)} />
          </svg>{" "}
          the paper:{" "}
          <button type="button" class="why" onClick={() => openFindings(run)}>
            why some lie off our curves
          </button>
        </li>
      )}
      {showSavings(plots) && <li title={PAPERS_MEASURE}>Savings: against the same tree</li>}
      <li title={methodOf(settings)}>
        Source {settings.countSource ? "counted" : "not counted"} as a router
      </li>
    </ul>
  );
}

function Status({ run }: { run: Run }): JSX.Element {
  const { phase, report, done, seconds } = run.state.value;
  const isRunning = phase === "running";
  return (
    <div class="row solve-progress" id="experiment-status" data-phase={phase}>
      <span role="status">
        {{ running: "Sampling:", stopped: "Stopped:", finished: "Done:", failed: "" }[phase]}
      </span>
      {report && `${plural(report.samples, "request")} in ${seconds.toFixed(1)} s`}
      {isRunning && <progress aria-label="Experiment progress" value={done} />}
      {phase !== "finished" && (
        <Button onClick={() => (isRunning ? run.stop() : run.start())}>
          {isRunning ? "Cancel" : phase === "failed" ? "Try again" : "Continue"}
        </Button>
      )}
    </div>
  );
}

function Outputs({ run, charts }: { run: Run; charts: Charts }): JSX.Element {
  return (
    <div class="row outputs">
      <Button kind="quiet" icon="table" onClick={() => openFindings(run)}>
        Findings
      </Button>
      <Button
        kind="quiet"
        icon="download"
        onClick={() => downloadCsv(charts.fileName(".csv"), charts.rows())}
      >
        CSV
      </Button>
      <Button
        kind="quiet"
        icon="download"
        onClick={() => downloadSvg(charts.fileName(".svg"), charts.figure())}
      >
        SVG
      </Button>
    </div>
  );
}

/** Why there are no figures, or which of the scenario's switches they leave out. */
function Caveat({ error, isOwn }: { error?: string; isOwn: boolean }): JSX.Element | null {
  const { directed, dropAndContinue } = modelOf(scenario.value);
  const names = [
    directed && "one-way links",
    dropAndContinue && "drop-and-continue",
    ...limitsOf(scenario.value).map((limit) => `a ${LIMIT_NAMES[limit]}`),
  ];
  const switches = listOf(names.filter((name) => typeof name === "string"));
  if (error && isOwn && switches) {
    const action = <Button onClick={() => changeNetwork("waxman")}>Use Waxman networks</Button>;
    return (
      <Alert action={action}>
        The experiments use the paper's model, so they cannot honour {switches}. To run them on this
        network, turn that off under Model, on the Solve tab.
      </Alert>
    );
  }
  if (error) return <Alert action={<Button onClick={resetSettings}>Reset</Button>}>{error}</Alert>;
  if (isOwn || !switches) return null;
  return <p class="hint">These are the paper's networks under its model, without {switches}.</p>;
}

function ExperimentsView(): JSX.Element {
  const run = useRun();
  const { report, error } = run.state.value;
  const isOwn = chosenSettings(scenario.value).network === "scenario";
  const plots = report?.figures.map((figure) => plotOf(figure, report)) ?? [];
  const enlarged = enlargedOf(plots);
  const drawn = enlarged ? [enlarged] : plots;
  const charts = report && chartsOf(report, drawn);
  useShown({ plans: [], charts });
  useLayoutEffect(() => {
    lastAccepted.value = report?.settings ?? lastAccepted.peek();
    refusal.value = error;
  }, [report, error]);
  return (
    <>
      <Headline
        title={isOwn ? `${titleOf(scenario.value)}: experiments` : "The paper's experiments"}
        tools={<Tools />}
      >
        {findingOf(report)}
      </Headline>
      <Caveat error={error} isOwn={isOwn} />
      {report?.warnings.map((warning) => (
        <p key={warning} class="callout">
          {warning}
        </p>
      ))}
      {report ? <Gallery plots={plots} report={report} /> : <div class="plots" />}
      <div class="understage">
        {report && <Key run={run} report={report} plots={drawn} />}
        <Status run={run} />
        {charts && <Outputs run={run} charts={charts} />}
      </div>
      <AdviceDock report={report} />
    </>
  );
}

export const experimentsMode: Mode = {
  id: "experiments",
  label: "Experiments",
  View: ExperimentsView,
  opensWith: { figure: 8, numbers: false },
};
