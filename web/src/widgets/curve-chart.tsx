import { area, line, max, scaleLinear } from "d3";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { isProvedAt, type KnownCurve } from "../engine/known-curve.ts";
import { clamp } from "../picture/frame.ts";
import { formatNumber } from "../text/numbers.ts";
import { Button } from "../ui/button.tsx";
import { useSize } from "../ui/use-size.ts";

export interface Series extends KnownCurve {
  name: string;
  /** The second series of a comparison is dashed, with square marks. */
  rival?: boolean;
}

interface Props {
  series: Series[];
  k: number;
  reach: number;
  onPick: (k: number) => void;
  onAdvise?: () => void;
}

/** Half the slider's thumb, so that each point stands right above its place on the slider. */
const INSET = 10;
/** Keeps the lowest point clear of the thumb. */
const CLEARANCE = 14;
const MOST_DOTS = 40;

function readingAt(one: Series, k: number): string[] {
  const load = one.curve[k];
  if (load === undefined) return [];
  if (load === null) return [isProvedAt(one, k) ? "no plan exists" : "no plan found"];
  const bound = formatNumber(one.curveBounds[k] ?? 0);
  return [`load ${formatNumber(load)}${isProvedAt(one, k) ? "" : ` (not proved; bound ${bound})`}`];
}

function captionOf(series: Series[], hovered = -1): string {
  const readings = series.flatMap((one) => readingAt(one, hovered));
  if (readings.length) return `k = ${hovered}: ${readings.join(" and ")}`;
  const isProved = series.every((one) => one.curve.every((_, k) => isProvedAt(one, k)));
  const isShaded = series.some(({ curve }) => curve.includes(null));
  return `Load against k${isShaded ? "; shaded: no plan" : ""}${isProved ? "" : "; ○ not proved"}`;
}

/** Load against k. The slider under it is its axis. */
export function CurveChart({ series, k, reach, onPick, onAdvise }: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(element);
  const [hovered, setHovered] = useState<number>();
  const loads = series.flatMap(({ curve }) => curve.filter((load) => load !== null));
  const top = max(loads) || 1;
  const least = loads.reduce((a, b) => Math.min(a, b), top);
  const x = scaleLinear([0, reach], [INSET, width - INSET]);
  const y = scaleLinear([least, top], [height - CLEARANCE, 5]);
  const budgetAt = ({ clientX }: MouseEvent) => {
    const left = element.current?.getBoundingClientRect().left ?? 0;
    return clamp(Math.round(x.invert(clientX - left)), 0, reach);
  };
  const across = (_: unknown, budget: number) => x(budget);
  const up = (load: number | null) => y(load ?? top);
  const hasPlan = (load: number | null) => load !== null;

  return (
    <>
      <div class="curve-head">
        <span class="curve-caption" aria-hidden="true">
          {captionOf(series, hovered)}
        </span>
        {onAdvise && (
          <Button class="advise" onClick={onAdvise}>
            How many routers?
          </Button>
        )}
      </div>
      <div ref={element} class="curve">
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: the slider does the same by keyboard */}
        <svg
          id="curve"
          role="img"
          viewBox={`0 0 ${width} ${height}`}
          preserveAspectRatio="xMidYMax"
          aria-label="Load against the number of routers"
          onClick={(event) => onPick(budgetAt(event))}
          onPointerMove={(event) => event.pointerType === "mouse" && setHovered(budgetAt(event))}
          onPointerLeave={() => setHovered(undefined)}
        >
          <line class="curve-rule" x1={x(k)} x2={x(k)} y1={0} y2={height} />
          {(width ? series : []).map((one) => {
            const { name, curve, rival } = one;
            const path = line(across, up).defined(hasPlan);
            // The budgets with no plan come first, and of those the ones where that is proved.
            const ends = {
              "none-found": curve.lastIndexOf(null),
              "no-plan": curve.findLastIndex((load, at) => load === null && isProvedAt(one, at)),
            };
            return (
              <g key={name} class={rival ? "series rival" : "series"} data-name={name}>
                {Object.entries(ends).map(
                  ([kind, last]) =>
                    last >= 0 && (
                      <path
                        key={kind}
                        class={`curve-${kind}`}
                        data-last={last}
                        d={`M0,0H${Math.min(width, x(last + 0.5))}V${height}H0z`}
                      />
                    ),
                )}
                {series.length === 1 && (
                  <path
                    class="curve-area"
                    d={area(across, height, up).defined(hasPlan)(curve) ?? ""}
                  />
                )}
                {curve.some((_, at) => !isProvedAt(one, at)) && (
                  <path class="curve-line unproved" d={path(curve) ?? ""} />
                )}
                <path
                  class="curve-line"
                  d={path.defined((load, at) => hasPlan(load) && isProvedAt(one, at))(curve) ?? ""}
                />
                {curve.map((load, budget) => {
                  const isCurrent = budget === k || budget === hovered;
                  if (load === null || (!isCurrent && reach > MOST_DOTS)) return null;
                  const isProved = isProvedAt(one, budget);
                  const r = isCurrent ? 4.5 : isProved ? 2 : 2.5;
                  const box = { x: x(budget) - r, y: y(load) - r, width: 2 * r, height: 2 * r };
                  return (
                    <rect
                      key={budget}
                      class={isProved ? "proved" : "unproved"}
                      data-k={budget}
                      {...box}
                      rx={rival ? 0 : r}
                    />
                  );
                })}
              </g>
            );
          })}
        </svg>
      </div>
    </>
  );
}
