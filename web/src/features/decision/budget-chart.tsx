/** Load or total cost against k, with axes and a key, for the screen, the report and a figure file. */

import { line, max, scaleLinear } from "d3";
import { type JSX, render } from "preact";
import { labelWidth, wrapped } from "../../picture/text.ts";
import { currencyOf } from "../../text/money.ts";
import { chartRange, plotted } from "./chart-range.ts";
import { type Decision, hasPlan, type Planned, type Row } from "./decision.ts";
import { loadUnit } from "./units.ts";

interface Props {
  decision: Decision;
  width: number;
  height: number;
  /** Lines of text above the plot. */
  caption?: string[];
  k?: number;
  onPick?: (k: number) => void;
}

const LINE = 18;
const MOST_DOTS = 64;
const FIGURE = { width: 720, height: 440 };

const dot = (r: number) => `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
const STROKE = "m-8,0h16";
const BAND = "m-7,-6h14v12h-14z";

/** What the key calls each kind of mark, and its shape there. */
const MARKS = {
  "no-plan": ["No plan exists", BAND],
  "none-found": ["No plan found", BAND],
  unicast: ["Plain unicast", STROKE],
  bound: ["Lower bound", STROKE],
  total: ["Load and routers", STROKE],
  load: ["Load", STROKE],
  proved: ["Load proved", dot(3)],
  unproved: ["Not proved", dot(3)],
  moved: ["Not nested", "m0,-4l4,7h-8z"],
  best: ["Recommended", dot(7)],
} as const;

type Kind = keyof typeof MARKS;

const widthOf = (text: string): number => 1.06 * labelWidth(text, "file", false);

function keyLayout(kinds: Kind[], width: number): { kind: Kind; x: number; row: number }[] {
  let [end, row] = [0, 0];
  return kinds.map((kind) => {
    const needed = 36 + widthOf(MARKS[kind][0]);
    if (end + needed > width) [end, row] = [0, row + 1];
    end += needed;
    return { kind, x: end - needed + 16, row };
  });
}

export function BudgetChart(props: Props): JSX.Element {
  const { decision, width, height, caption = [], k, onPick } = props;
  const { scenario, advice, rows: budgets, best } = decision;
  const isPriced = best.cost !== undefined;
  const [low, high] = chartRange(decision);
  const isInSight = (value = -1) => value >= low && value <= high;
  const plans = budgets.filter(hasPlan);
  const unproved = plans.filter(({ isProved }) => !isProved);
  const inSight = plans.filter((plan) => isInSight(plotted(plan)));
  const dotted = (some: Planned[]) => (budgets.length > MOST_DOTS ? [] : some);
  const without = (isProved: boolean) =>
    budgets.filter((budget) => !hasPlan(budget) && budget.isProved === isProved);
  const shown: Record<Kind, Row[]> = {
    "no-plan": without(true),
    "none-found": without(false),
    unicast: !isPriced && isInSight(advice.baselineLoad) ? budgets : [],
    bound: !isPriced && unproved.length ? plans : [],
    total: isPriced ? plans : [],
    load: isPriced ? [] : plans,
    proved: dotted(inSight.filter(({ isProved }) => isProved)),
    unproved: inSight.filter(({ isProved }) => !isProved),
    moved: dotted(inSight.filter(({ removed }) => removed?.length)),
    best: [best],
  };
  const kinds = (Object.keys(MARKS) as Kind[]).filter((kind) => shown[kind].length);
  const key = keyLayout(kinds.toReversed(), width - 8);

  const top = 30 + LINE * caption.length + (caption.length ? 14 : 0);
  const bottom = height - 48 - LINE * ((key.at(-1)?.row ?? 0) + 1);
  const y = scaleLinear([low, high], [bottom, top]);
  const yTicks = y.ticks(Math.max(3, (bottom - top) / 44));
  const tickText = y.tickFormat(yTicks.length, ",f");
  const left = 18 + (max(yTicks, (tick) => widthOf(tickText(tick))) ?? 0);
  const right = width - 12;
  const x = scaleLinear([-0.5, budgets.length - 0.5], [left, right]);
  const tickRoom = 16 + 1.4 * widthOf(String(budgets.length));
  const xTicks = x
    .ticks(Math.min(budgets.length, (right - left) / tickRoom))
    .filter(Number.isInteger);

  const through = (value: (plan: Planned) => number) =>
    line<Planned>(
      (plan) => x(plan.k),
      (plan) => y(value(plan)),
    )(plans);
  const pathOf = (kind: Kind): string | null => {
    if (kind === "unicast") return `M${left},${y(advice.baselineLoad ?? 0)}H${right}`;
    if (kind === "bound") return through(({ bound }) => bound ?? 0);
    if (kind === "total" || kind === "load") return through(plotted);
    const marks = shown[kind].map((row) =>
      hasPlan(row)
        ? `M${x(row.k)},${y(plotted(row)) + (kind === "moved" ? 13 : 0)}${MARKS[kind][1]}`
        : `M${x(row.k - 0.5)},${top}H${x(row.k + 0.5)}V${bottom}H${x(row.k - 0.5)}z`,
    );
    return marks.join("");
  };
  const [quantity, unit] = isPriced
    ? ["Total cost", currencyOf(scenario)]
    : ["Load", loadUnit(scenario)];
  const clip = `budget-plot-${width}-${height}`;

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the table does the same by keyboard
    <svg
      class="budget-chart"
      role="img"
      aria-label={`${quantity} against the number of routers`}
      width={width}
      height={height}
      onClick={({ clientX, currentTarget }) => {
        const picked =
          budgets[Math.round(x.invert(clientX - currentTarget.getBoundingClientRect().x))];
        if (picked && hasPlan(picked)) onPick?.(picked.k);
      }}
    >
      {caption.map((text, i) => (
        <text key={text} class="figure-caption" x={8} y={22 + LINE * i}>
          {text}
        </text>
      ))}
      <path class="chart-grid" d={yTicks.map((tick) => `M${left},${y(tick)}H${right}`).join("")} />
      {k !== undefined && budgets[k] && <path class="curve-rule" d={`M${x(k)},${top}V${bottom}`} />}
      <clipPath id={clip}>
        <rect y={top} width={width} height={Math.max(0, bottom - top)} />
      </clipPath>
      {kinds.map((kind) => (
        <path
          key={kind}
          class={`mark-${kind}`}
          d={pathOf(kind) ?? ""}
          clip-path={MARKS[kind][1] === STROKE ? `url(#${clip})` : undefined}
        />
      ))}
      <path class="chart-axes" d={`M${left},${top}V${bottom}H${right}`} />
      <g class="figure-text">
        <text x={8} y={top - 14}>
          {unit ? `${quantity} (${unit})` : quantity}
        </text>
        {yTicks.map((tick) => (
          <text key={tick} x={left - 8} y={y(tick) + 4} text-anchor="end">
            {tickText(tick)}
          </text>
        ))}
        <g text-anchor="middle">
          {xTicks.map((tick) => (
            <text key={tick} x={x(tick)} y={bottom + 17}>
              {Math.abs(tick)}
            </text>
          ))}
          <text x={(left + right) / 2} y={bottom + 35}>
            Routers, k{scenario.countSource ? ", with the source" : ""}
          </text>
        </g>
        {key.map(({ kind, x, row }) => (
          <g key={kind} transform={`translate(${x},${bottom + 54 + LINE * row})`}>
            <path class={`mark-${kind}`} d={`M0,0${MARKS[kind][1]}`} />
            <text x={13} y={4}>
              {MARKS[kind][0]}
            </text>
          </g>
        ))}
      </g>
    </svg>
  );
}

/** The chart at a fixed size, for a file. */
export function chartFigure(decision: Decision, title = "", height = FIGURE.height): SVGSVGElement {
  const holder = document.createElement("div");
  const caption = title ? wrapped(title, 0.82 * FIGURE.width, true) : [];
  const size = { width: FIGURE.width, height: height + LINE * caption.length };
  render(<BudgetChart decision={decision} caption={caption} {...size} />, holder);
  return holder.firstChild as SVGSVGElement;
}
