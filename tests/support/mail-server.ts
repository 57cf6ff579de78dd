import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";

/** A mail server on loopback. It turns its first `busyFor` messages away, as a busy one does. */
export async function startMailServer({ busyFor = 0 } = {}) {
  const inbox = [];
  let seen = 0;
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      const body = (await text(stream)).replaceAll("=\r\n", "");
      if (seen++ < busyFor) return done(Object.assign(new Error("Busy"), { responseCode: 451 }));
      inbox.push({ to: envelope.rcptTo[0].address, subject: /^Subject: (.*)/m.exec(body)[1], body });
      done();
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    inbox,
    env: { SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}`, SMTP_FROM: "laneshare@example.com" },
    close: () => new Promise((closed) => server.close(closed)),
  };
}
