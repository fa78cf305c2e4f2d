/**
 * Traces a page. The function that it gives ends the trace, with the step of the clock, the click or the key that took the
 * most CPU time. A page's own clocks would count the waits for a core and for the GPU too. `span` is on a profile's clock.
 */
export async function startTimingEvents(session) {
  let longest = { ms: 0 };
  session.on("Tracing.dataCollected", ({ value }) => {
    for (const { name, ts, dur, tdur } of value) {
      if (name === "EventDispatch" && tdur / 1000 > longest.ms) longest = { ms: tdur / 1000, span: [ts, ts + dur] };
    }
  });
  const traceConfig = { includedCategories: ["devtools.timeline"], excludedCategories: ["*"] };
  await session.send("Tracing.start", { traceConfig, transferMode: "ReportEvents" });
  return async () => {
    const ended = new Promise((resolve) => session.once("Tracing.tracingComplete", resolve));
    await session.send("Tracing.end");
    await ended;
    return longest;
  };
}
