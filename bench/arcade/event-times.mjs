/**
 * Traces a page. The function that it gives ends the trace, with the milliseconds of CPU time that each event took: the
 * steps of the clock, clicks and keys. A page's own clocks would count the waits for a core and for the GPU too.
 */
export async function startTimingEvents(session) {
  const times = [];
  session.on("Tracing.dataCollected", ({ value }) => {
    for (const { name, tdur } of value) if (name === "EventDispatch" && tdur) times.push(tdur / 1000);
  });
  const traceConfig = { includedCategories: ["devtools.timeline"], excludedCategories: ["*"] };
  await session.send("Tracing.start", { traceConfig, transferMode: "ReportEvents" });
  return async () => {
    const ended = new Promise((resolve) => session.once("Tracing.tracingComplete", resolve));
    await session.send("Tracing.end");
    await ended;
    return times;
  };
}
