export const reportPath = (periodId: string, carrierId: string): string => `/periods/${periodId}/reports/${carrierId}`;

export const statementPath = (periodId: string, carrierId: string): string =>
  `/periods/${periodId}/statements/${carrierId}`;

export const reviewPath = (periodId: string): string => `/periods/${periodId}/review`;

export const planPath = (periodId: string): string => `/periods/${periodId}/plan`;
