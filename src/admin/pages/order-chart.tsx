import type { FC } from "hono/jsx";
import type { DayCount } from "../../sync/shop-status.js";
import { useView } from "./view.js";

const STEP = 30;
const BAR = 22;
const TOP = 18;
const HEIGHT = 72;

export const OrderChart: FC<{ days: DayCount[]; timeZone: string }> = ({ days, timeZone }) => {
  const { t, time, number } = useView();
  const most = Math.max(1, ...days.map(({ orders }) => orders));
  const label = (start: Date): string => time(start, timeZone, { day: "numeric", month: "short" });
  const spoken = days.map(({ start, orders }) => `${label(start)}: ${number(orders)}`).join(", ");
  const width = days.length * STEP;
  return (
    <figure class="chart">
      <figcaption>{t("Orders per day")}</figcaption>
      <svg viewBox={`0 0 ${width} ${TOP + HEIGHT + 18}`} role="img" aria-label={spoken}>
        {days.map(({ start, orders }, index) => {
          const height = Math.max((HEIGHT * orders) / most, 2);
          const middle = (index + 0.5) * STEP;
          return (
            <g class={orders === 0 ? "zero" : undefined}>
              <rect x={middle - BAR / 2} y={TOP + HEIGHT - height} width={BAR} height={height} rx="2" />
              {orders > 0 && (
                <text x={middle} y={TOP + HEIGHT - height - 4} text-anchor="middle">
                  {orders}
                </text>
              )}
              {(index === 0 || index === days.length - 1) && (
                <text x={index === 0 ? 4 : width - 4} y={TOP + HEIGHT + 14} text-anchor={index === 0 ? "start" : "end"}>
                  {index === 0 ? label(start) : t("today")}
                </text>
              )}
            </g>
          );
        })}
      </svg>
    </figure>
  );
};
