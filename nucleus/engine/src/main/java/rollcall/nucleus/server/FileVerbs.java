package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN30;
import static rollcall.nucleus.server.NucleusMessages.ADAN31;
import static rollcall.nucleus.server.NucleusMessages.ADAN41;
import static rollcall.nucleus.server.NucleusMessages.ADAN44;

import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.session.FileLocks;
import rollcall.nucleus.session.Usage;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;

/** The operator commands that show who uses a file, and keep users off it. */
final class FileVerbs {
    private static final int STOPPED = 3;

    private final StampedMessages messages;
    private final DurableStore database;
    private final UserQueue users;
    private final FileLocks locks;

    FileVerbs(StampedMessages messages, DurableStore database, UserQueue users, FileLocks locks) {
        this.messages = messages;
        this.database = database;
        this.users = users;
        this.locks = locks;
    }

    void addTo(Verbs verbs) {
        messages.addDisplay(verbs, "DFILES[=n,...]", "Show how many users each file has", ADAN31, this::files);
        messages.addDisplay(verbs, "DFILUSE[=n,...]", "Show how many commands each file has had", ADAN31, this::files);
        messages.addDisplay(verbs, "DLOCKF", "Show the locked files", ADAN30, command -> locks.display());
        for (String verb : List.of("STOPF", "DELUF")) {
            verbs.add(verb + "=n,...", "Stop the users of files", (command, response) -> {
                List<Integer> files = filesOf(command);
                UserVerbs.stop(
                        users,
                        user -> files.stream()
                                .anyMatch(file -> user.usageOf(file).isPresent()),
                        messages,
                        response);
            });
        }
        addLock(verbs, FileLocks.Lock.LOCKF, "UNLOCKF", "for everybody");
        addLock(verbs, FileLocks.Lock.LOCKU, "UNLOCKU", "for all but utilities");
        addLock(verbs, FileLocks.Lock.LOCKX, "UNLOCKX", "for all but exclusive users");
        addLock(verbs, FileLocks.Lock.ALOCKF, "RALOCKF", "for new transactions");
    }

    /** The loaded files that the operands name. */
    private List<Integer> filesOf(CommandText command) {
        List<Integer> files = (command.rest().isEmpty() ? List.of(Value.omitted()) : command.operands())
                .stream()
                        .flatMap(value -> value.items().stream())
                        .map(value -> value.number(1, FileNumbers.MAX, "a file"))
                        .toList();
        for (int file : files) {
            if (database.store().file(file).isEmpty()) {
                throw new NoticeException(messages.notice(ADAN44, "file " + file + " is not loaded"));
            }
        }
        return files;
    }

    private void addLock(Verbs verbs, FileLocks.Lock lock, String undo, String whom) {
        verbs.add(lock + "=n,...", "Lock files " + whom, (command, response) -> {
            for (int file : filesOf(command)) {
                locks.lock(file, lock);
                users.all().stream()
                        .filter(user -> user.holdsIn(file) && locks.keepsOut(user, file))
                        .forEach(user -> users.interrupt(user, STOPPED));
            }
            response.wto(messages.notice(ADAN41));
        });
        verbs.add(undo + "=n,...", "Undo " + lock, (command, response) -> {
            boolean any = false;
            for (int file : filesOf(command)) {
                any |= locks.unlock(file, lock);
            }
            if (!any) {
                throw new NoticeException(messages.notice(ADAN44, "there is no " + lock + " on " + command.rest()));
            }
            response.wto(messages.notice(ADAN41));
        });
    }

    private Table files(CommandText command) {
        Store store = database.store();
        List<Integer> numbers = command.rest().isEmpty()
                ? store.files().stream()
                        .map(StoredFile::number)
                        .filter(number -> number > 0)
                        .toList()
                : filesOf(command);
        List<UserSession> everybody = users.all();
        Table table = new Table("FILE", "ACC", "UPD", "EXU", "EXF", "COMMANDS", "RECORDS", "TOP-ISN");
        for (int number : numbers) {
            StoredFile file = store.file(number).orElseThrow();
            ToLongFunction<Usage> count = usage -> everybody.stream()
                    .filter(user -> user.usageOf(number).equals(Optional.of(usage)))
                    .count();
            table.add(
                    number,
                    count.applyAsLong(Usage.ACC),
                    count.applyAsLong(Usage.UPD),
                    count.applyAsLong(Usage.EXU),
                    count.applyAsLong(Usage.EXF),
                    locks.commandsFor(number),
                    file.recordCount(),
                    file.topIsn());
        }
        return table;
    }
}
