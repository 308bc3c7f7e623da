package rollcall.smarts.program;

import rollcall.dispatcher.time.Timers;
import rollcall.dispatcher.trace.TraceTable;

/** What keeps watch over running programs: their timers, the trace of their calls, and the checks in their code. */
public record Supervision(Timers timers, TraceTable trace, Alerts alerts) {}
