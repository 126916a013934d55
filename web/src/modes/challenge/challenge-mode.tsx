import type { JSX } from "preact";
import type { Result, Scenario } from "../../../../wasm/engine.ts";
import { EngineWorker } from "../../engine/engine-worker.ts";
import { onFoundTrees } from "../../engine/found-trees.ts";
import { withCurveOf } from "../../engine/known-curve.ts";
import { budgetOf, isInfeasible } from "../../engine/request.ts";
import { type SideCall, useSolve } from "../../engine/use-solve.ts";
import { formatLoad } from "../../network/load-unit.ts";
import type { Marks } from "../../picture/figure.ts";
import { Glyph, Legend } from "../../picture/legend.tsx";
import { NetworkPicture, TreePicture } from "../../picture/pictures.tsx";
import { shortLabel } from "../../picture/text.ts";
import type { Mode } from "../../state/modes.ts";
import { nodeName } from "../../state/network-of.ts";
import { showError } from "../../state/notices.ts";
import { MAX_BUDGET, setBudget } from "../../state/request-edits.ts";
import { useShown } from "../../state/shown.ts";
import { scenario as stored } from "../../state/store.ts";
import { modeState, setModeState } from "../../state/view.ts";
import { listOf } from "../../text/list-of.ts";
import { limitsName } from "../../text/model.ts";
import { formatNumber, isBelow, plural } from "../../text/numbers.ts";
import { spokenName, treeTitleOf } from "../../text/scenario.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { NumberField, Segmented } from "../../ui/fields.tsx";
import { Dock, Headline, Pane, Stage } from "../../ui/layout.tsx";
import { useStepKeys } from "../../ui/step-keys.ts";
import { FindButton } from "../../widgets/find.tsx";
import { DemandPicker, usualDestinationCount } from "../../widgets/request-tools.tsx";
import {
  allowanceOf,
  conceal,
  currentPicks,
  guardTheAnswer,
  isRevealed,
  newRound,
  reveal,
  startOver,
  togglePick,
} from "./game.ts";
import { Scoreboard } from "./scoreboard.tsx";
import { targetName, verdict } from "./verdict.ts";

const MOST_SLOTS = 12;

const worker = new EngineWorker();

const questionOf = (scenario: Scenario): Scenario => ({
  ...scenario,
  k: budgetOf(scenario),
  placement: undefined,
  greedy: true,
});

/** Evaluates some routers on the trees that the answer has. With k = 0 nothing is searched for. */
function usePlaced({ scenario, result }: SideCall<Result>, placement?: string[]): SideCall<Result> {
  const routed = scenario && result && placement && onFoundTrees(scenario, result);
  return useSolve(routed && { ...routed, k: 0, greedy: undefined, placement });
}

const namesOf = (ids: string[]): string =>
  listOf(ids.map((id) => spokenName(shortLabel(nodeName(id)))));

function story(scenario: Scenario, picks: string[], yours?: Result, best?: Result): string {
  const left = allowanceOf(scenario) - picks.length;
  if (!scenario.demands?.some(({ destinations }) => destinations.length)) {
    return "There is nothing to send yet. Choose a source and destinations under Solve.";
  }
  if (!allowanceOf(scenario)) return "There is no router to place. Raise k.";
  if (!yours || !best) return "Working out the load to beat…";
  if (isRevealed()) {
    const whose = best.optimal ? "The optimum" : "The best placement found";
    const uses = best.diffusing.length ? namesOf(best.diffusing) : "no new router";
    const greedy = best.greedy?.load == null ? [] : best.greedy.diffusing;
    const showsGreedy = modeState("challenge").shown === "greedy" && greedy.length > 0;
    const rival = showsGreedy ? `Greedy uses ${namesOf(greedy)}. ` : "";
    return `${rival}${whose} uses ${uses}. ${picks.length ? verdict(yours.load, best, scenario) : ""}`;
  }
  if (!isBelow(best.load, yours.load) && !picks.length) {
    return "No router would help this request. Choose more destinations under Solve.";
  }
  if (!picks.length) {
    return `Click a node to make it copy the stream. Can you bring the load from ${formatNumber(yours.load)} down to ${formatLoad(best.load, scenario)}?`;
  }
  if (!isBelow(best.load, yours.load)) return verdict(yours.load, best, scenario);
  if (left)
    return `The load is ${yours.savings.some(Boolean) ? "down to" : "still"} ${formatLoad(yours.load, scenario)}; ${plural(left, "router")} to go.`;
  return `${verdict(yours.load, best, scenario)} Click a router to take it back, or reveal the answer.`;
}

function Slots({ used, of }: { used: number; of: number }): JSX.Element {
  return (
    <span class="slots">
      {Array.from({ length: of > MOST_SLOTS ? 0 : of }, (_, i) => (
        <span key={i} class={i < used ? "used" : undefined}>
          <Glyph look={{ diffusing: true }} />
        </span>
      ))}{" "}
      {used} of {of} placed
    </span>
  );
}

function savingNotes({ diffusing, savings }: Result): Marks["notes"] {
  const notes = savings.map((saving) =>
    saving === null ? "needed" : `saves ${saving ? formatNumber(saving) : "nothing"}`,
  );
  return Object.fromEntries(diffusing.map((id, i) => [id, notes[i] ?? ""]));
}

function ChallengeView(): JSX.Element {
  const scenario = stored.value;
  const [picks, allowance, revealed] = [currentPicks(), allowanceOf(scenario), isRevealed()];
  const k = budgetOf(scenario);
  const answer = useSolve(questionOf(scenario), worker);
  const best = answer.result;
  const yours = usePlaced(answer, picks);
  const greedy = usePlaced(answer, revealed ? best?.greedy?.diffusing : undefined);
  useStepKeys({
    next: () => !revealed && picks.length === allowance && reveal(),
    previous: () => revealed && conceal(),
  });

  const options = {
    yours: "Yours",
    ...(best?.greedy?.load != null && { greedy: "Greedy" }),
    best: best ? targetName(best) : "Best",
  };
  const wanted = revealed ? modeState("challenge").shown : "yours";
  const shown = wanted === "yours" || (wanted === "greedy" && greedy.result) ? wanted : "best";
  const { result } = { yours, greedy, best: answer }[shown];
  const marks: Marks = {
    picked: picks,
    notes: result && result.diffusing.length <= MOST_SLOTS ? savingNotes(result) : undefined,
  };
  useShown({
    plans: [
      {
        name: shown === "yours" ? "Your routers" : options[shown],
        scenario: { ...scenario, placement: shown === "best" ? undefined : result?.diffusing },
        result: result && best && withCurveOf(result, best),
      },
    ],
  });
  const shared = { scenario, result, onNodeClick: togglePick };
  const isBusy = answer.pending || yours.pending || greedy.pending;

  return (
    <>
      <Headline
        title={revealed ? "The answer" : `Where would you put ${plural(allowance, "router")}?`}
      >
        <span aria-live="polite" aria-busy={isBusy}>
          {answer.error
            ? "This scenario cannot be solved."
            : isInfeasible(yours.error) && !revealed
              ? yours.error.limit === "reach"
                ? "The light does not reach everyone yet. Place routers to regenerate it."
                : `No plan meets ${limitsName(scenario)} yet. Place routers where circuits crowd.`
              : story(scenario, picks, yours.result, best)}
        </span>
      </Headline>
      <Stage columns={[8, 5]}>
        <Pane
          title="Network"
          note={!revealed && <Slots used={picks.length} of={allowance} />}
          tools={
            <>
              {revealed && (
                <Segmented
                  label="Routers shown"
                  value={shown}
                  options={options}
                  onChange={(next) => setModeState("challenge", { shown: next })}
                />
              )}
              <IconButton
                icon="shuffle"
                label="New random request"
                onClick={() => newRound(usualDestinationCount()).catch(showError)}
              />
              <FindButton />
            </>
          }
        >
          <NetworkPicture {...shared} marks={marks} />
        </Pane>
        <Pane title={treeTitleOf(scenario)} class="secondary">
          <TreePicture {...shared} marks={{ picked: picks }} />
        </Pane>
      </Stage>
      <div class="understage">
        <Legend scenario={scenario} extra={{ "Your pick": { marks: ["picked"] } }} />
        <div class="row">
          <DemandPicker />
        </div>
      </div>
      <Dock>
        <Scoreboard
          scenario={scenario}
          load={yours.result?.load}
          start={best?.curve.find((load) => load !== null)}
          best={best}
        />
        <div class="challenge-actions">
          <NumberField label="Routers, k" value={k} min={0} max={MAX_BUDGET} onChange={setBudget} />
          <Button disabled={!picks.length && !revealed} onClick={startOver}>
            Start over
          </Button>
          <Button
            kind={revealed ? "plain" : "primary"}
            icon={revealed ? "eye-off" : "eye"}
            onClick={revealed ? conceal : reveal}
          >
            {revealed ? "Hide" : "Reveal"}
          </Button>
        </div>
      </Dock>
    </>
  );
}

guardTheAnswer();

export const challengeMode: Mode = {
  id: "challenge",
  label: "Challenge",
  View: ChallengeView,
  alsoSolves: (scenario) => [questionOf(scenario)],
};
