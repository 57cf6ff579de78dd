/** Remarks that go with a result. Members may read them, so they hold no amounts and name no one. */
export const NOTICES = {
  noSavings: "Working together saves nothing this period, so the result is split in proportion to stand-alone costs.",
  costlyCooperation:
    "Some groups cost more together than apart. The costs were used as they are; check that they are right.",
  equalWeights: "The members' contributions give no usable weights, so every member has the same weight.",
  emptyCore:
    "No split can satisfy every group this period. This one keeps the largest shortfall of any group as small as it can be.",
  costAvoidedNegative:
    "The alliance would save more without one of its members, so the savings are split in proportion to stand-alone costs.",
  costAvoidedZero:
    "The alliance would save as much without any one of its members, so the savings are split in proportion to stand-alone costs.",
  kohlbergFailed: "An independent test could not confirm that this split is the nucleolus. Do not settle on it.",
  sampledContributions:
    "Not every possible group was priced, so contributions and weights are estimated from a sample.",
  sampledShapley: "These shares are estimated from a sample of the orders in which the members could have joined.",
  proofUnfinished:
    "The check of every possible group was not finished. This is the best split for the groups that were found; more time may change it.",
  comparisonUnproven:
    "As a comparison, this split was checked against some groups only. It may change a little if it becomes the rule that settles.",
  undatedRows:
    "Some lanes have no date, so their freight shares no truck: each keeps its own. Give them dates to let them be pooled.",
  memberDays:
    "A member joins or leaves during this period, or just after it. It shares trucks, drives and handles freight only on its own days.",
  missingRoads:
    "Some terminals have neither a position nor a listed distance to each other, so empty trucks go between them by way of other terminals.",
} as const;
