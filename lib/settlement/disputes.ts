export const DISPUTABLE_LINES = {
  standAloneCost: "Stand-alone cost",
  share: "Share of the savings",
  costBorne: "Cost borne",
  balance: "Balance",
};

export type DisputableLine = keyof typeof DISPUTABLE_LINES;
