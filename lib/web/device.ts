// The first match counts: Edge also calls itself Chrome, and Chrome calls itself Safari.
const BROWSERS = {
  Edge: /Edg\w*\//,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = { iOS: /iPhone|iPad/, Android: /Android/, Windows: /Windows/, macOS: /Macintosh/, Linux: /Linux|X11/ };

/** Enough of a `User-Agent` for someone to know a session as its own. */
export function describeDevice(userAgent: string): string {
  const [browser = "A browser", system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([, pattern]) => pattern.test(userAgent.slice(0, 500)))?.[0],
  );
  return system ? `${browser} on ${system}` : browser;
}
