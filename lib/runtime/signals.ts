/** Resolves on Ctrl-C, on a request to end, or when the parent that forked this process is gone. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    // The handlers stay: npm passes Ctrl-C on, so a second signal must not cut the orderly stop short.
    for (const event of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(event, () => resolve());
    if (process.send && !process.connected) resolve();
    else if (process.send) process.once("disconnect", resolve);
  });
}
