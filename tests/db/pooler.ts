import { once } from "node:events";
import { createServer } from "node:net";
import pg from "pg";

function message(type, body) {
  const head = Buffer.alloc(5, type);
  head.writeInt32BE(body.length + 4, 1);
  return Buffer.concat([head, body]);
}

/** Logged in, a process id that is not the server's, ready. */
const WELCOME = Buffer.concat([
  message("R", Buffer.alloc(4)),
  message("K", Buffer.alloc(8)),
  message("Z", Buffer.from("I")),
]);
const NO_OPTIONS = message("E", Buffer.from("SERROR\0C08P01\0Munsupported startup parameter: options\0\0"));
const GOODBYE = message("X", Buffer.alloc(0));

/**
 * Behaves as PgBouncer does where it matters: it logs in by itself, and refuses start-up options. In transaction mode
 * all clients share one server connection.
 */
export async function startPooler(url, mode) {
  const sockets = [];
  async function logIn() {
    const client = new pg.Client(url).on("error", () => {});
    await client.connect();
    sockets.push(client.connection.stream);
    return client.connection.stream.removeAllListeners("data");
  }
  const shared = mode === "transaction" && (await logIn());
  const server = createServer((socket) => {
    sockets.push(socket.on("error", () => {}));
    socket.once("data", async (startup) => {
      if (startup.includes("\0options\0")) return socket.end(NO_OPTIONS);
      const backend = shared || (await logIn());
      if (!shared) socket.on("close", () => backend.destroy());
      socket.on("data", (bytes) => {
        if (bytes.equals(GOODBYE)) return socket.end();
        backend.removeAllListeners("data").on("data", (answer) => socket.write(answer));
        backend.write(bytes);
      });
      socket.write(WELCOME);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: Object.assign(new URL(url), { port: server.address().port }).href,
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
}
