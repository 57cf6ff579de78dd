const clocks = new Map<string, Intl.DateTimeFormat>();

function clockOf(timeZone: string): Intl.DateTimeFormat {
  const two = "2-digit";
  const clock =
    clocks.get(timeZone) ??
    new Intl.DateTimeFormat("en", {
      timeZone,
      hourCycle: "h23",
      year: "numeric",
      month: two,
      day: two,
      hour: two,
      minute: two,
    });
  clocks.set(timeZone, clock);
  return clock;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(clockOf(name));
  } catch {
    return false;
  }
}

/** The minutes by which "Z", "UTC", "+01:00" or "-0530" is ahead of UTC. Null for anything else. */
export function offsetMinutes(suffix: string): number | null {
  if (/^(?:Z|UTC)$/i.test(suffix)) return 0;
  const match = /^([-+])(0\d|1[0-4])(?::?([0-5]\d))?$/.exec(suffix);
  return match && Number(`${match[1]}1`) * (Number(match[2]) * 60 + Number(match[3] ?? 0));
}

/** What the clocks of a zone show when those `offset` minutes ahead of UTC show `time`. Both read 2026-03-02T07:30. */
export function onClocksOf(timeZone: string, time: string, offset: number): string {
  const parts = clockOf(timeZone).formatToParts(Date.parse(`${time}:00Z`) - offset * 60_000);
  const { year, month, day, hour, minute } = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  return `${year}-${month}-${day}T${hour}:${minute}`;
}
