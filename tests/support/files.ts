export const csv = (...lines: string[]): File => new File([lines.join("\n")], "upload.csv");
