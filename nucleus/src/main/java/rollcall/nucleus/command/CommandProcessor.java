package rollcall.nucleus.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.HoldQueue;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.ResponseCode;

/** Executes the calls that reach one database, on the nucleus's task. */
public final class CommandProcessor implements CommandQueue.Receiver {
    private static final int UNKNOWN_CODE = 1;
    private static final int SHUTTING_DOWN = 3;

    private final DurableStore database;
    private final HoldQueue holds;
    private final UserQueue users;
    private final Formats formats = new Formats();
    private final Map<String, Function<Request, Outcome>> commands = new HashMap<>();
    private final SortedMap<String, Long> counts = new TreeMap<>();
    private final List<Call> awaitingSync = new ArrayList<>();
    private boolean ending;

    public CommandProcessor(DurableStore database, HoldQueue holds, UserQueue users) {
        this.database = database;
        this.holds = holds;
        this.users = users;
        SessionCommands sessions = new SessionCommands(users);
        commands.put("OP", sessions::open);
        commands.put("CL", sessions::close);
        commands.put("ET", sessions::commit);
        commands.put("BT", sessions::backout);
        commands.put("RC", sessions::releaseCommandId);
        commands.put("L1", request -> new ReadCommands(request, false).byIsn());
        commands.put("L2", request -> new ReadCommands(request, false).physical());
        commands.put("L3", request -> new ReadCommands(request, false).logical());
        commands.put("L4", request -> new ReadCommands(request, true).byIsn());
        commands.put("L5", request -> new ReadCommands(request, true).physical());
        commands.put("L6", request -> new ReadCommands(request, true).logical());
        commands.put("S1", request -> SearchCommand.find(request, false));
        commands.put("S4", request -> SearchCommand.find(request, true));
        commands.put("N1", UpdateCommands::add);
        commands.put("N2", UpdateCommands::addAtGivenIsn);
        commands.put("A1", UpdateCommands::update);
        commands.put("E1", UpdateCommands::delete);
        commands.put("HI", UpdateCommands::hold);
        commands.put("RI", UpdateCommands::release);
    }

    @Override
    public void execute(Call call) {
        String code = call.block().command();
        counts.merge(commands.containsKey(code) ? code : "??", 1L, Long::sum);
        run(call, true);
        resumeWaiters();
    }

    @Override
    public void depart(Caller caller) {
        users.find(caller).ifPresent(users::end);
        resumeWaiters();
    }

    /** Runs the commands whose records have become free, before any newer command can take those. */
    public void resumeWaiters() {
        for (Optional<Call> call = holds.nextResumed(); call.isPresent(); call = holds.nextResumed()) {
            run(call.get(), false);
        }
    }

    private void run(Call call, boolean firstTime) {
        try {
            Outcome outcome = attempt(call, firstTime);
            if (outcome == Outcome.NEEDS_SYNC) {
                awaitingSync.add(call);
            } else if (outcome == Outcome.DONE) {
                answer(call, ResponseCode.OK, 0, "");
            }
        } catch (ResponseException e) {
            answer(call, e.response(), e.subcode(), e.field());
        } catch (RuntimeException | Error e) {
            // The nucleus is about to abend, and this call is in no queue any more.
            call.complete(ResponseCode.NOT_ACTIVE, 0, "");
            throw e;
        }
    }

    private Outcome attempt(Call call, boolean firstTime) {
        if (ending && !isInTransaction(call.caller())) {
            throw new ResponseException(ResponseCode.NOT_ACTIVE, SHUTTING_DOWN);
        }
        Function<Request, Outcome> command = commands.get(call.block().command());
        if (command == null) {
            throw new ResponseException(ResponseCode.BAD_COMMAND, UNKNOWN_CODE);
        }
        UserSession user = users.admit(call.caller());
        if (firstTime) {
            user.begin();
        }
        call.block().lengths(0, 0);
        return command.apply(new Request(call, user, database, holds, formats));
    }

    private boolean isInTransaction(Caller caller) {
        return users.find(caller).filter(UserSession::holdsRecords).isPresent();
    }

    private void answer(Call call, ResponseCode response, int subcode, String field) {
        call.leavesTransactionOpen(isInTransaction(call.caller()));
        call.complete(response, subcode, field);
    }

    /** Puts the log on disk once for all the commits that are waiting, and then answers them. */
    public void completeCommits() {
        if (!awaitingSync.isEmpty()) {
            database.sync();
            answerCommits(ResponseCode.OK);
        }
    }

    private void answerCommits(ResponseCode response) {
        awaitingSync.forEach(call -> call.complete(response, 0, ""));
        awaitingSync.clear();
    }

    /** From now on, only users in a transaction are served. */
    public void refuseNewTransactions() {
        ending = true;
    }

    /** Answers every call that is still open with response 148. */
    public void refuseAll() {
        answerCommits(ResponseCode.NOT_ACTIVE);
        users.refuseWaiters();
    }

    /** How many calls of each command code have come. */
    public SortedMap<String, Long> counts() {
        return Collections.unmodifiableSortedMap(counts);
    }

    public long formatTranslations() {
        return formats.translations();
    }
}
