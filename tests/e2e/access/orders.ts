import { csv } from "../../support/files";

// Two rivals whose orders fit on one truck, so that the alliance's plan has one of them carry the other's.

export const fleetsFile = (...codes) =>
  csv(
    "carrier,depot,latitude,longitude,trucks,capacity",
    ...codes.map((code, at) => `${code},Yard of ${code},53.5${at},10,1,33`),
  );

export const ordersFile = (day, ...codes) =>
  csv(
    "carrier,reference,origin,origin_latitude,origin_longitude,destination,pallets,pickup_from,revenue",
    ...codes.map(
      (code, at) => `${code},order-of-${code},Customer of ${code},53.4${at},10.1,HAJ,5,${day},${at + 4}321.09`,
    ),
  );
