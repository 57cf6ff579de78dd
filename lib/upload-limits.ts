/** `bodySizeLimit` in next.config.js allows this and the rest of the form. */
export const MAX_UPLOAD_MB = 20;

/** Room for the four million rows of 22 members. */
export const MAX_COST_TABLE_MB = 400;
