export const reportPath = (periodId: string, carrierId: string): string => `/periods/${periodId}/reports/${carrierId}`;

export const statementPath = (periodId: string, carrierId: string): string =>
  `/periods/${periodId}/statements/${carrierId}`;

export const reviewPath = (periodId: string): string => `/periods/${periodId}/review`;

export const ordersPath = (periodId: string, carrierId: string): string => `${reportPath(periodId, carrierId)}/orders`;

export const toursPath = (periodId: string): string => `/periods/${periodId}/tours`;

export const planPath = (periodId: string): string => `/periods/${periodId}/plan`;

export const BOARD_PATH = "/dispatch";
export const PROPOSAL_PATH = "/dispatch/plan";
export const RECORD_PATH = "/dispatch/record";

export const tourPath = (tourId: string): string => `/dispatch/tours/${tourId}`;

export const recordPath = (periodId: string): string => `${RECORD_PATH}?period=${periodId}`;

/** Where a login may lead on to: a path of this site, and never an address that a browser would read as another's. */
export function ownPath(wanted = ""): string {
  return /^\/(?!\/)[!-~]*$/.test(wanted) && !/\\|\/\.|%2e/i.test(wanted) ? wanted : "/";
}

export const STUDIES_PATH = "/studies";

export const studyPath = (studyId: string): string => `${STUDIES_PATH}/${studyId}`;

/** Where a firm sends its list for a study, followed by its link's token. */
export const SEND_LIST_PATH = "/send-list/";
