package rollcall.nucleus.command;

import java.util.function.Predicate;
import rollcall.svc.router.Call;
import rollcall.svc.security.DatabaseGuard;

/**
 * The points at which other code sees each call, on the nucleus's task.
 *
 * @param admits before the command: whether it may be executed. It may change the control block
 * @param guard after {@code admits}, so that it judges the call as it will be executed
 * @param logs after the command: whether it goes into the command log
 */
public record Exits(Predicate<Call> admits, DatabaseGuard guard, Predicate<Call> logs) {}
