/** A time zone in which it is just after two at night, with its date, so that tours of today can be planned and run. */
export function earlyMorning() {
  const offset = ((2 - new Date().getUTCHours() + 36) % 24) - 12;
  return {
    timeZone: `Etc/GMT${offset > 0 ? "-" : "+"}${Math.abs(offset)}`,
    today: new Date(Date.now() + offset * 3_600_000).toISOString().slice(0, 10),
  };
}
