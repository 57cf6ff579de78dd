import type { TextStyle } from "./typesetter";

/** The web app's palette. */
export const COLOURS = {
  ink: "#0f172a",
  muted: "#475569",
  rule: "#cbd5e1",
  shade: "#f1f5f9",
  brand: "#0b6f67",
  brandShade: "#effaf8",
  warning: "#92400e",
  warningShade: "#fef3c7",
};

export const STYLES = {
  title: { size: 20, weight: 600, colour: COLOURS.ink },
  alliance: { size: 13, weight: 600, colour: COLOURS.brand },
  name: { size: 13, weight: 600, colour: COLOURS.ink },
  total: { size: 13, weight: 600, colour: COLOURS.brand },
  heading: { size: 11, weight: 600, colour: COLOURS.ink },
  strong: { size: 9.5, weight: 600, colour: COLOURS.ink },
  body: { size: 9.5, weight: 400, colour: COLOURS.ink },
  note: { size: 8, weight: 400, colour: COLOURS.muted },
  warning: { size: 9.5, weight: 600, colour: COLOURS.warning },
  watermark: { size: 130, weight: 600, colour: COLOURS.warning },
} satisfies Record<string, TextStyle>;
