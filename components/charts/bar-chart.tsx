"use client";

import type { ReactNode } from "react";
import {
  Bar,
  BarChart as Chart,
  CartesianGrid,
  Cell,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { useFormats, useFormatSettings } from "../shell/format-context";

const COLOURS = ["#0d8a7f", "#94a3b8", "#3b6fb6", "#e0a030", "#8b5cb8"];
const NEGATIVE = "#e0a030";
const TICK = { fontSize: 12, fill: "#475569" };

interface BarChartProps {
  label: string;
  series: string[];
  /** Money in major units, or fractions, one value for each series. */
  points: { label: string; values: number[] }[];
  unit: "money" | "percent";
}

/** Every chart has a table with the same figures on its page. */
export function BarChart({ label, series, points, unit }: BarChartProps): ReactNode {
  const formats = useFormats();
  const { currencyDigits } = useFormatSettings();
  const exact = (value: number): string =>
    unit === "money" ? formats.money(value * 10 ** currencyDigits) : formats.percent(value);
  const colour = (index: number, value: number): string =>
    series.length === 1 && value < 0 ? NEGATIVE : COLOURS[index];
  return (
    <figure aria-label={label}>
      {series.length > 1 && (
        <figcaption className="mb-3 flex flex-wrap gap-x-4 gap-y-1 text-xs text-slate-600">
          {series.map((name, index) => (
            <span key={name} className="flex items-center gap-1.5">
              <span className="size-2.5 rounded-xs" style={{ background: COLOURS[index] }} />
              {name}
            </span>
          ))}
        </figcaption>
      )}
      <ResponsiveContainer height={240}>
        <Chart
          data={points}
          title={label}
          margin={{ top: 8, right: 0, bottom: 0, left: 0 }}
          barGap={2}
          barCategoryGap="22%"
        >
          <CartesianGrid vertical={false} stroke="#e2e8f0" />
          <XAxis dataKey="label" tick={TICK} tickLine={false} axisLine={false} />
          <YAxis
            width="auto"
            tick={TICK}
            tickLine={false}
            axisLine={false}
            tickFormatter={(value: number) => (unit === "money" ? formats.compactMoney(value) : exact(value))}
          />
          <Tooltip
            cursor={{ fill: "#f1f5f9" }}
            formatter={(value) => exact(Number(value))}
            itemSorter={() => 0}
            itemStyle={{ color: "#1e293b" }}
            contentStyle={{ borderRadius: 8, borderColor: "#e2e8f0" }}
          />
          <ReferenceLine y={0} stroke="#94a3b8" />
          {series.map((name, index) => (
            <Bar
              key={name}
              name={name}
              dataKey={`values.${index}`}
              fill={COLOURS[index]}
              radius={[3, 3, 0, 0]}
              maxBarSize={40}
              isAnimationActive={false}
            >
              {points.map((point, at) => (
                <Cell key={at} fill={colour(index, point.values[index])} />
              ))}
            </Bar>
          ))}
        </Chart>
      </ResponsiveContainer>
    </figure>
  );
}
