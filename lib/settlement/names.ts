import type { TerminalKind } from "@/lib/network/types";
import type { Basis } from "@/lib/settlement/inputs";

export const BASIS_NAMES: Record<Basis, string> = {
  actual: "Reported cost",
  tariff: "Activity at the tariff",
  record: "The record of tours",
};

export const KIND_NAMES: Record<TerminalKind, string> = {
  terminal: "Terminal",
  switch: "Switch point",
  exchange: "Exchange point",
  shared: "Shared point",
};
