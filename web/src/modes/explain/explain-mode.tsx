import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { budgetOf } from "../../engine/request.ts";
import { at } from "../../network/ground.ts";
import type { Network } from "../../network/network.ts";
import { clamp } from "../../picture/frame.ts";
import { Picture } from "../../picture/picture.tsx";
import { Placeholder } from "../../picture/pictures.tsx";
import type { Mode } from "../../state/modes.ts";
import { MAX_BUDGET, setBudget } from "../../state/request-edits.ts";
import { type Plan, useShown } from "../../state/shown.ts";
import { scenario } from "../../state/store.ts";
import { chosenDemand, modeState, setModeState, setView } from "../../state/view.ts";
import { Button } from "../../ui/button.tsx";
import { NumberField, Select } from "../../ui/fields.tsx";
import { Dock, Headline, Pane, Stage } from "../../ui/layout.tsx";
import { demandName } from "../../widgets/request-tools.tsx";
import { SolveProgress } from "../../widgets/status.tsx";
import { cellKey, type Lesson } from "./lesson.ts";
import { narrate } from "./narration.ts";
import { Primer } from "./primer.tsx";
import { Refusal } from "./refusal.tsx";
import { introductions, openingCell, optionsAt } from "./stakes.ts";
import { stepFigure } from "./step-figure.ts";
import { tableInsert } from "./table-insert.tsx";
import { goToStep, Transport } from "./transport.tsx";
import { EXCERPT, isExcerpt, useLesson } from "./use-lesson.ts";
import { type Idea, Workings } from "./workings.tsx";

/** Says so, and offers a change, where less than the whole scenario is explained. */
function Scope(): JSX.Element {
  const { demands = [] } = scenario.value;
  return (
    <>
      {demands.length > 1 && (
        <Select
          label="This demand, as if alone"
          value={String(chosenDemand.value)}
          options={Object.fromEntries(demands.map((demand, i) => [i, demandName(demand, i)]))}
          onChange={(index) => setView({ demand: Number(index) || undefined })}
        />
      )}
      {isExcerpt() && (
        <Button icon="close" onClick={() => setModeState("explain", { excerpt: undefined })}>
          At most {EXCERPT.destinations} destinations and {EXCERPT.k} routers
        </Button>
      )}
    </>
  );
}

function Walk(props: { plan: Plan; lesson: Lesson; network: Network }): JSX.Element {
  const { plan, lesson, network } = props;
  const state = modeState("explain");
  const last = lesson.steps.length - 1;
  const index = Number.isInteger(state.step) ? clamp(Number(state.step), 0, last) : 0;
  const step = at(lesson.steps, index);
  const options = optionsAt(lesson, step);
  const picked = step.node.cells.find((one) => cellKey(one) === state.cell);
  const cell = picked ?? openingCell(step, options);
  const firsts = useMemo(
    () => ({ load: 1, ...introductions(lesson), down: lesson.source.down + 1 }),
    [lesson],
  );
  const idea = (Object.keys(firsts) as Idea[]).find((one) => firsts[one] === index);
  const pruning = state.pruning === true;
  // A link may pick any cell at any step, and only the table can show it.
  const isOutside = picked !== undefined && !options.some((option) => option.cell === picked);
  const table = index > 0 && (index >= firsts.table || pruning || isOutside);
  const sum = table && (index >= firsts.sum || pruning || picked !== undefined);
  const figure = useMemo(() => stepFigure(network, lesson, step, cell), [step, cell]);
  useShown({
    plans: [plan],
    insert: table ? tableInsert(step.node, cell, pruning) : undefined,
    tag: `explain step${index} ${picked ? cellKey(picked) : ""}`,
  });
  const [title, sentence] = narrate(lesson, step);
  const note = index ? `step ${index} of ${last}` : "click a node to go to it";
  const bandwidth = scenario.value.demands?.[chosenDemand.value]?.bandwidth ?? 1;
  const visit = (id: string) =>
    goToStep(lesson.nodes.find((node) => node.id === id)?.[index > last / 2 ? "down" : "up"] ?? 0);
  return (
    <>
      <Headline title={title} tools={<Scope />}>
        <span aria-live="polite">{sentence}</span>
      </Headline>
      <Stage columns={sum ? [9, 7, 8] : [1, 1]}>
        <Pane title="Tree" note={bandwidth === 1 ? note : `${note}; loads per unit of bandwidth`}>
          <Picture figure={figure} label="Tree" caption={`Tree. ${title}`} onNodeClick={visit} />
        </Pane>
        {index ? (
          <Workings {...{ lesson, step, options, cell, idea }} shows={{ table, sum, pruning }} />
        ) : (
          <Primer />
        )}
      </Stage>
      <Dock>
        <Transport step={index} last={last} title={title} picked={state.cell} />
        <NumberField
          label="Routers, k"
          value={budgetOf(scenario.value)}
          min={0}
          max={MAX_BUDGET}
          onChange={setBudget}
        />
      </Dock>
    </>
  );
}

function NoWalk({ plan, error }: { plan: Plan; error?: Error }): JSX.Element {
  useShown({ plans: [plan] });
  if (error) return <Refusal error={error} />;
  return (
    <>
      <Placeholder busy>Filling the tables…</Placeholder>
      <SolveProgress />
    </>
  );
}

function ExplainView(): JSX.Element {
  const { plan, lesson, network, error } = useLesson();
  if (error || !lesson || !network) return <NoWalk plan={plan} error={error} />;
  return <Walk plan={plan} lesson={lesson} network={network} />;
}

export const explainMode: Mode = { id: "explain", label: "Explain", View: ExplainView };
