/** A round's table of legs takes 32 bytes for each pair of orders: 200 MB at this size. */
export const MAX_ROUND_ORDERS = 2_500;
export const MAX_PERIOD_ORDERS = 100_000;
export const MAX_FLEETS = 1_000;
/** In one round: each fleet counts once, or once for each working day on which a tour may leave. */
export const MAX_OUTINGS = 1_000;
export const MAX_FLEET_TRUCKS = 10_000;
/** Of one order or one truck. The search adds hundredths in 32 bits. */
export const MAX_LOAD_PALLETS = 100_000;
export const MAX_LOAD_WEIGHT = 1_000_000;
export const MAX_STOP_MINUTES = 1_440;
export const MAX_LEG_MINUTES = 100_000;
export const MAX_DAYS_AWAY = 14;
export const MAX_REFERENCE_LENGTH = 100;
/** A time outside these years is a slip, and the search counts minutes in 32 bits. */
export const PLANNED_YEARS = { first: 1990, last: 2199 };

export const DEFAULT_STOP_MINUTES = 20;
