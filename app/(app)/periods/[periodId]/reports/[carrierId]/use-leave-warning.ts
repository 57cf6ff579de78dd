import { useEffect } from "react";

/** Asks before unsaved changes are lost, by closing the tab or by following one of the app's links. */
export function useLeaveWarning(isChanged: boolean): void {
  useEffect(() => {
    if (!isChanged) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener("beforeunload", (event) => event.preventDefault(), options);
    addEventListener(
      "click",
      (event) => {
        const isLink = event.target instanceof Element && event.target.closest("a[href^='/']:not([download])");
        if (isLink && !confirm("Leave without saving your changes?")) event.preventDefault();
      },
      options,
    );
    return () => listening.abort();
  }, [isChanged]);
}
