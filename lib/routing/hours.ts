import type { DriverHours } from "./types";

/** In minutes, for one driver who starts rested. */
export interface HoursRules {
  /** The most driving between two breaks. */
  stint: number;
  pause: number;
  /** A break may be taken as this much, and later the rest of it. */
  firstPart: number | null;
  /** Whether loading counts towards a break. */
  workIsPause: boolean;
  /** The most driving between two rests. */
  dailyDriving: number;
  /** From the end of one rest to the start of the next. */
  shift: number;
  /** Whether loading may go on after the shift's end. */
  workPastShift: boolean;
  rest: number;
  tourDriving: number;
}

export const HOURS_RULES: Record<DriverHours, HoursRules | null> = {
  eu: {
    stint: 270,
    pause: 45,
    firstPart: 15,
    workIsPause: false,
    dailyDriving: 9 * 60,
    shift: 13 * 60,
    workPastShift: false,
    rest: 11 * 60,
    tourDriving: 56 * 60,
  },
  us: {
    stint: 8 * 60,
    pause: 30,
    firstPart: null,
    workIsPause: true,
    dailyDriving: 11 * 60,
    shift: 14 * 60,
    workPastShift: true,
    rest: 10 * 60,
    tourDriving: 60 * 60,
  },
  none: null,
};
