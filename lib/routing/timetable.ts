import { LONG_AFTER } from "./clock";
import type { HoursRules } from "./hours";

// Fits breaks and rests into a tour whose stops are given, after Goel's labelling for truck driver scheduling. A driver
// goes on until a rule stops him. Where he would have to wait, he may pause, rest, or have begun his shift later.

/** A tour's stops, the last being the depot. Each comes after its `drive`, and its `work` starts in its window. */
export interface Calls {
  count: number;
  drive: Int32Array;
  opens: Int32Array;
  closes: Int32Array;
  work: Int32Array;
}

export function emptyCalls(most: number): Calls {
  const column = (): Int32Array => new Int32Array(most);
  return { count: 0, drive: column(), opens: column(), closes: column(), work: column() };
}

/** A stretch of driving towards a stop, or the work there. */
export interface TimetableEntry {
  stop: number;
  driving: boolean;
  start: number;
  end: number;
}

/** One way to have come this far, as the driver stands at the end of a stretch. */
interface Label {
  before: Label | null;
  stop: number;
  driving: boolean;
  minutes: number;
  /** Before the stretch. -1 for a rest, which may be of any length. */
  idle: number;
  end: number;
  /** By how much the whole shift could still be put off. */
  slack: number;
  sinceBreak: number;
  sinceRest: number;
  onShift: number;
  /** The minutes that already count towards the next break. */
  credit: number;
}

const NO_RULES: HoursRules = {
  stint: LONG_AFTER,
  pause: LONG_AFTER,
  firstPart: null,
  workIsPause: false,
  dailyDriving: LONG_AFTER,
  shift: 4 * LONG_AFTER - 1,
  workPastShift: true,
  rest: 4 * LONG_AFTER - 1,
  tourDriving: LONG_AFTER,
};

/** More are hardly ever left after weeding. The earliest are kept. */
const MOST_LABELS = 12;

export class Timetabler {
  /** Labels made so far, as a measure of work. */
  labels = 0;
  private readonly rules: HoursRules;
  private calls = emptyCalls(0);
  private stop = 0;
  /** From the current stop on. */
  private stillToDrive = 0;
  /** The latest start at each stop that leaves time for the rest of the tour, were there no rules. */
  private readonly latest: number[] = [];
  private reached: Label[] = [];

  constructor(rules: HoursRules | null) {
    this.rules = rules ?? NO_RULES;
  }

  fits(calls: Calls, leaveFrom: number): boolean {
    return this.finish(calls, leaveFrom) !== null;
  }

  /** The timetable that is back first, and leaves no earlier than it must for that. Null if none was found. */
  stretches(calls: Calls, leaveFrom: number): TimetableEntry[] | null {
    let label = this.finish(calls, leaveFrom);
    if (!label) return null;
    const stretches: TimetableEntry[] = [];
    for (let end = label.end; label.before; label = label.before) {
      const start = end - label.minutes;
      stretches.push({ stop: label.stop, driving: label.driving, start, end });
      end = label.idle < 0 ? label.before.end : start - label.idle;
    }
    return stretches.reverse();
  }

  private finish(calls: Calls, leaveFrom: number): Label | null {
    const { count, drive, closes, work } = (this.calls = calls);
    const { latest } = this;
    this.stillToDrive = 0;
    for (let stop = count - 1, next = LONG_AFTER; stop >= 0; stop--) {
      latest[stop] = Math.min(closes[stop], next - work[stop]);
      next = latest[stop] - drive[stop];
      this.stillToDrive += drive[stop];
    }
    if (this.stillToDrive > this.rules.tourDriving) return null;

    let labels = [this.rested(null, leaveFrom)];
    for (let stop = 0; stop < count && labels.length > 0; stop++) {
      this.stop = stop;
      this.stillToDrive -= drive[stop];
      this.reached = [];
      for (const label of labels) this.leave(label, drive[stop]);
      labels = this.reached;
    }
    return labels[0] ?? null;
  }

  private rested(before: Label | null, end: number): Label {
    this.labels++;
    return {
      before,
      stop: this.stop,
      driving: false,
      minutes: 0,
      idle: -1,
      end,
      slack: 3 * LONG_AFTER,
      sinceBreak: 0,
      sinceRest: 0,
      onShift: 0,
      credit: 0,
    };
  }

  /** The start of a new stretch, after `idle` minutes. */
  private after(before: Label, idle: number): Label {
    const { rules } = this;
    const next = this.rested(before, before.end + idle);
    if (idle >= rules.rest) return next;
    next.idle = idle;
    next.slack = before.slack;
    next.sinceRest = before.sinceRest;
    next.onShift = before.onShift + idle;
    if (before.credit + idle >= rules.pause) return next;
    next.sinceBreak = before.sinceBreak;
    if (rules.workIsPause) next.credit = before.credit + idle;
    else next.credit = rules.firstPart !== null && idle >= rules.firstPart ? rules.firstPart : before.credit;
    return next;
  }

  private needsBreak({ sinceBreak }: Label, left: number): boolean {
    return sinceBreak > 0 && sinceBreak + left + this.stillToDrive > this.rules.stint;
  }

  private leave(label: Label, left: number): void {
    if (left === 0) return this.arrive(label);
    const { rules } = this;
    if (!this.drive(label, 0, left)) this.interrupt(label, left);
    else if (rules.workIsPause && label.credit > 0 && this.needsBreak(label, left)) {
      this.drive(label, rules.pause - label.credit, left);
    }
  }

  /** False if the rules allow no driving after so short a pause. */
  private drive(before: Label, idle: number, left: number): boolean {
    const { rules } = this;
    if (before.end + idle + left > this.latest[this.stop]) return true;
    const label = this.after(before, idle);
    const allowed = Math.min(rules.stint - label.sinceBreak, rules.dailyDriving - label.sinceRest);
    const minutes = Math.min(left, allowed, rules.shift - label.onShift);
    if (minutes <= 0) return false;
    label.driving = true;
    label.minutes = minutes;
    label.end += minutes;
    label.sinceBreak += minutes;
    label.sinceRest += minutes;
    label.onShift += minutes;
    if (rules.workIsPause) label.credit = 0;
    if (minutes === left) this.arrive(label);
    else this.interrupt(label, left - minutes);
    return true;
  }

  /** Resting early saves the break. Far from the next stop that is not tried, as the ways would double each day. */
  private interrupt(label: Label, left: number): void {
    const { rules } = this;
    const paused = this.drive(label, rules.pause - label.credit, left);
    if (!paused || left <= 2 * rules.dailyDriving) this.drive(label, rules.rest, left);
  }

  private arrive(label: Label): void {
    const { rules, calls, stop } = this;
    if (stop === calls.count - 1) return void (label.end <= calls.closes[stop] && this.keep(label));
    const waits = label.end < calls.opens[stop];
    const inShift = this.work(label, 0);
    if (waits && this.needsBreak(label, 0)) {
      const missing = rules.pause - label.credit - (rules.workIsPause ? calls.work[stop] : 0);
      if (missing > 0) this.work(label, missing);
      if (rules.firstPart !== null && label.credit === 0) this.work(label, rules.firstPart);
    }
    if ((waits || !inShift) && label.onShift > 0) this.work(label, rules.rest);
  }

  /** The work at the stop, after at least `idle` minutes. False if it does not fit into the shift. */
  private work(before: Label, idle: number): boolean {
    const { rules, calls, stop } = this;
    const ready = before.end + idle;
    const start = Math.max(ready, calls.opens[stop]);
    if (start > this.latest[stop]) return true;
    const putOff = idle >= rules.rest ? 0 : Math.min(start - ready, before.slack);
    const label = this.after(before, start - before.end - putOff);
    const minutes = calls.work[stop];
    label.minutes = minutes;
    label.end = start + minutes;
    label.slack = Math.min(label.slack - putOff, this.latest[stop] - start);
    label.onShift += minutes;
    if (label.onShift > rules.shift && !rules.workPastShift) return false;
    if (rules.workIsPause) {
      label.credit += minutes;
      if (label.credit >= rules.pause) label.sinceBreak = label.credit = 0;
    }
    this.keep(label);
    return true;
  }

  private beats(a: Label, b: Label): boolean {
    if (a.end > b.end) return false;
    if (a.end + this.rules.rest <= b.end || this.stop === this.calls.count - 1) return true;
    return (
      a.sinceBreak <= b.sinceBreak &&
      a.sinceRest <= b.sinceRest &&
      a.onShift <= b.onShift &&
      a.credit >= b.credit &&
      a.end + a.slack - a.onShift >= b.end + b.slack - b.onShift
    );
  }

  /** Adds it to `reached`, which is sorted by time, unless another is as good in every way. */
  private keep(label: Label): void {
    const { reached } = this;
    for (const other of reached) if (this.beats(other, label)) return;
    let count = 0;
    for (const other of reached) if (!this.beats(label, other)) reached[count++] = other;
    let at = count;
    for (; at > 0 && reached[at - 1].end > label.end; at--) reached[at] = reached[at - 1];
    reached[at] = label;
    while (reached.length > Math.min(count + 1, MOST_LABELS)) reached.pop();
  }
}
