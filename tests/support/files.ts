export const csv = (...lines) => new File([lines.join("\n")], "upload.csv");
