export const reportPath = (periodId: string, carrierId: string): string => `/periods/${periodId}/reports/${carrierId}`;

export const statementPath = (periodId: string, carrierId: string): string =>
  `/periods/${periodId}/statements/${carrierId}`;

export const reviewPath = (periodId: string): string => `/periods/${periodId}/review`;

export const ordersPath = (periodId: string, carrierId: string): string => `${reportPath(periodId, carrierId)}/orders`;

export const toursPath = (periodId: string): string => `/periods/${periodId}/tours`;

export const planPath = (periodId: string): string => `/periods/${periodId}/plan`;

/** Where a login may lead on to: a path of this site, and never an address that a browser would read as another's. */
export function ownPath(wanted = ""): string {
  return /^\/(?!\/)[!-~]*$/.test(wanted) && !/\\|\/\.|%2e/i.test(wanted) ? wanted : "/";
}
