import type { Role } from "@/lib/base/roles";

// The demo's companies are fictional; its cities are real.

export const CITIES: [code: string, name: string, latitude: number, longitude: number][] = [
  ["AMS", "Amsterdam", 52.3676, 4.9041],
  ["ANR", "Antwerp", 51.2194, 4.4025],
  ["BER", "Berlin", 52.52, 13.405],
  ["CGN", "Cologne", 50.9375, 6.9603],
  ["FRA", "Frankfurt", 50.1109, 8.6821],
  ["HAJ", "Hanover", 52.3759, 9.732],
  ["HAM", "Hamburg", 53.5511, 9.9937],
  ["LEJ", "Leipzig", 51.3397, 12.3731],
  ["MUC", "Munich", 48.1351, 11.582],
  ["NUE", "Nuremberg", 49.4521, 11.0767],
  ["POZ", "Poznań", 52.4064, 16.9252],
  ["PRG", "Prague", 50.0755, 14.4378],
  ["STR", "Stuttgart", 48.7758, 9.1829],
  ["VIE", "Vienna", 48.2082, 16.3738],
];

export interface DemoCarrier {
  code: string;
  name: string;
  /** How much it drives, against its planned round trips. */
  workload: number;
  /** Origin, destination, trips and pallets a month. */
  lanes: [string, string, number, number][];
}

// prettier-ignore
export const CARRIERS: DemoCarrier[] = [
  { code: "NORD", name: "Nordmöwe Cargo", workload: 0.84, lanes: [["HAM", "FRA", 20, 520], ["HAM", "BER", 20, 480], ["BER", "HAM", 16, 330], ["HAM", "CGN", 16, 400], ["CGN", "HAM", 12, 260], ["FRA", "HAM", 12, 290], ["HAJ", "LEJ", 8, 150], ["HAM", "AMS", 8, 170]] },
  { code: "ALPN", name: "Alpenkauz Transporte", workload: 1.1, lanes: [["MUC", "VIE", 20, 540], ["VIE", "MUC", 16, 380], ["MUC", "FRA", 16, 410], ["FRA", "MUC", 12, 300], ["MUC", "STR", 12, 200], ["NUE", "PRG", 8, 140], ["NUE", "LEJ", 4, 90], ["MUC", "CGN", 4, 20]] },
  { code: "RHEI", name: "Rheinotter Logistik", workload: 1.08, lanes: [["CGN", "FRA", 20, 500], ["FRA", "CGN", 16, 380], ["CGN", "ANR", 16, 390], ["ANR", "CGN", 12, 310], ["FRA", "STR", 12, 250], ["CGN", "HAM", 4, 80], ["HAM", "CGN", 4, 60], ["FRA", "MUC", 4, 70], ["STR", "FRA", 8, 190]] },
  { code: "POLD", name: "Polderhaas Vracht", workload: 0.95, lanes: [["AMS", "HAJ", 16, 420], ["HAJ", "AMS", 12, 280], ["AMS", "ANR", 20, 460], ["ANR", "AMS", 16, 400], ["ANR", "CGN", 4, 90], ["AMS", "HAM", 4, 100], ["AMS", "BER", 4, 20]] },
  { code: "ZUBR", name: "Żubrowy Szlak", workload: 1.1, lanes: [["POZ", "BER", 20, 560], ["BER", "POZ", 16, 370], ["BER", "HAJ", 12, 290], ["HAJ", "BER", 8, 200], ["LEJ", "HAJ", 4, 110], ["BER", "HAM", 4, 80], ["HAM", "BER", 4, 70], ["POZ", "PRG", 4, 90]] },
  { code: "VLTA", name: "Vltavský Jezevec", workload: 0.97, lanes: [["PRG", "NUE", 12, 300], ["PRG", "VIE", 12, 280], ["VIE", "PRG", 8, 210], ["PRG", "LEJ", 8, 190], ["LEJ", "PRG", 8, 160], ["STR", "MUC", 4, 100], ["NUE", "PRG", 4, 70]] },
];

/** The manager and the staff member work for the first carrier. */
export const USERS: { email: string; name: string; role: Role }[] = [
  { email: "admin@example.com", name: "Demo admin", role: "admin" },
  { email: "auditor@example.com", name: "Demo auditor", role: "auditor" },
  { email: "manager@example.com", name: "Demo manager", role: "manager" },
  { email: "staff@example.com", name: "Demo staff", role: "staff" },
];

/** Terminals where freight may change truck, with their owners. */
export const POINTS: Record<string, string[]> = { HAJ: ["NORD", "POLD"], FRA: ["RHEI"] };
