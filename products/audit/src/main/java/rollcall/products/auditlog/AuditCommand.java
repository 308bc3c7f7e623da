package rollcall.products.auditlog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Names;
import rollcall.products.report.Period;
import rollcall.svc.batch.OpenFiles;
import rollcall.svc.command.DatabaseOption;
import rollcall.svc.command.DirectoryParameter;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.NamedFile;
import rollcall.svc.command.OutputOptions;
import rollcall.svc.command.Subcommand;
import rollcall.svc.command.UserOption;
import rollcall.svc.security.Level;
import rollcall.svc.security.Security;

@Command(
        name = "audit",
        description = "Search or check the audit log.",
        footer = "%nExamples: rollcall audit search mysystem --last 10; rollcall audit verify mysystem",
        subcommands = {AuditCommand.Search.class, AuditCommand.Verify.class})
public final class AuditCommand implements Subcommand {
    @ParentCommand
    private Invocation rollcall;

    /** The log, and the right to read it. */
    static final class LogOptions {
        @Mixin
        private DirectoryParameter directory;

        @Mixin
        private UserOption user;

        @Option(
                names = "--server",
                paramLabel = "JOB",
                description = "The Audit Server's job name; AUDIT unless given.")
        private String server = "AUDIT";

        Security security() throws IOException {
            return UserOption.securityOf(directory.system());
        }

        Path path() throws IOException {
            return AuditLog.directoryOf(directory.system(), Names.checked(server, "--server"));
        }

        Identity admit(Security security, Invocation rollcall) throws IOException {
            String job = Names.checked(server, "--server");
            if (user.isGiven() && !security.isOn()) {
                throw new BadValueException(
                        "--user says who you are, which this system does not ask; --by finds the events of a user");
            }
            Identity reader = user.logOn(security, directory.system(), rollcall);
            security.require(reader, AuditSearch.CLASS, AuditSearch.resourceOf(job), Level.READ);
            return reader;
        }
    }

    @Command(
            name = "search",
            description = "Find events, oldest first. As json or jsonl, each is a line with every value.",
            footer = "%nExample: rollcall audit search mysystem --file 11 --key 10000001 --history")
    static final class Search implements Callable<Integer> {
        @ParentCommand
        private AuditCommand parent;

        @Mixin
        private LogOptions log;

        @Option(
                names = "--from",
                paramLabel = "TIME",
                description = "Like 2030-12-31 or '2030-12-31 08:30:00', in local time.")
        private String from = "";

        @Option(names = "--thru", paramLabel = "TIME", description = "The same, included.")
        private String thru = "";

        @Option(names = "--by", paramLabel = "USER", description = "Who has made the call.")
        private String by = "";

        @Option(
                names = "--db",
                paramLabel = "ID",
                converter = DatabaseOption.DatabaseId.class,
                description = "The database id; any unless given.")
        private int database;

        @Option(names = "--file", paramLabel = "N", description = "The file's number or audit name.")
        private String file = "";

        @Option(names = "--subscription", paramLabel = "NAME", description = "That has made the event.")
        private String subscription = "";

        @Option(names = "--isn", paramLabel = "ISN", description = "Of the record.")
        private long isn;

        @Option(names = "--key", paramLabel = "[FIELD=]VALUE", description = "A value of one of the record's keys.")
        private String key = "";

        @Option(
                names = "--type",
                paramLabel = "TYPE",
                split = ",",
                description = "read, search, histogram, insert, update, delete, istate, backout, gap or control.")
        private List<String> types = new ArrayList<>();

        @Option(
                names = "--history",
                description =
                        "Only the changes of one record, which --file with --isn or --key names, and the gaps in them.")
        private boolean history;

        @Option(names = "--last", paramLabel = "N", description = "Only the newest N.")
        private @Nullable Integer last;

        @Mixin
        private OutputOptions output;

        @Spec
        private CommandSpec spec;

        private AuditQuery query() {
            Set<String> chosen =
                    types.stream().map(type -> type.toUpperCase(Locale.ROOT)).collect(toSet());
            try {
                if (!AuditQuery.TYPES.containsAll(chosen)) {
                    throw new BadValueException("--type takes "
                            + String.join(", ", AuditQuery.TYPES).toLowerCase(Locale.ROOT));
                } else if (history && (file.isEmpty() || (isn == 0 && key.isEmpty()) || !chosen.isEmpty())) {
                    throw new BadValueException("--history needs --file, and --isn or --key, and takes no --type");
                } else if (isn < 0 || (last != null && last < 1)) {
                    throw new BadValueException("--isn and --last count from 1");
                }
                return new AuditQuery(
                        Period.of(from, thru, ZoneId.systemDefault()),
                        by,
                        database,
                        file.replaceFirst("^0+(?=[0-9]+$)", ""),
                        subscription,
                        isn,
                        key,
                        history ? AuditQuery.CHANGES : chosen);
            } catch (BadValueException e) {
                throw new CommandLine.ParameterException(spec.commandLine(), e.reason());
            }
        }

        @Override
        public Integer call() throws IOException {
            AuditQuery query = query();
            try (Security security = log.security();
                    OpenFiles files = new OpenFiles()) {
                Identity reader = log.admit(security, parent.rollcall);
                AuditSearch search = new AuditSearch(log.path(), named -> security.mayRead(reader, named));
                if (security.isOn() && !key.isEmpty()) {
                    parent.rollcall.warn("--key looks only in the files that " + reader + " may read");
                }
                PrintWriter out = new PrintWriter(new BufferedWriter(
                        new OutputStreamWriter(new NamedFile(parent.rollcall, files, output.file).write(), UTF_8)));
                print(query, search, out, () -> security.requireSession(reader));
                if (out.checkError()) {
                    return parent.rollcall.fail("the output cannot be written");
                }
                files.commit();
                return 0;
            }
        }

        private void print(AuditQuery query, AuditSearch search, PrintWriter out, Runnable requireSession)
                throws IOException {
            FoundLines lines = new FoundLines(output.format(), ZoneId.systemDefault(), out::println);
            Deque<AuditSearch.Found> newest = new ArrayDeque<>();
            long[] count = {0};
            long most = last == null ? Long.MAX_VALUE : last;
            Predicate<AuditSearch.Found> wanted = found -> {
                requireSession.run();
                if (last != null) {
                    newest.push(found);
                } else {
                    lines.add(found);
                }
                return ++count[0] != most && (count[0] % 1000 != 0 || !out.checkError());
            };
            if (history) {
                search.findHistory(query, last != null, wanted);
            } else {
                search.find(query, last != null, wanted);
            }
            newest.forEach(lines::add);
            if (history && search.expired() > 0) {
                parent.rollcall.warn(
                        "events 1 to " + search.expired() + " have expired, and may have had earlier changes");
            }
            if (count[0] == 0) {
                parent.rollcall.err.println("rollcall: no event is found"
                        + (key.isEmpty()
                                ? ""
                                : "; --key looks only at the KEYS of a FORMAT, or else at the unique descriptors"));
            }
        }
    }

    @Command(
            name = "verify",
            description = "Check that no event has been changed, removed or moved, and that the log ends at its head.",
            footer = "%nExample: rollcall audit verify mysystem")
    static final class Verify implements Callable<Integer> {
        @ParentCommand
        private AuditCommand parent;

        @Mixin
        private LogOptions log;

        @Option(
                names = "--head",
                paramLabel = "N:HASH",
                description = "A head that you have noted, from RCL0911 or an earlier check.")
        private @Nullable String head;

        @Override
        public Integer call() throws IOException {
            try (Security security = log.security()) {
                log.admit(security, parent.rollcall);
            }
            ChainCheck.Result result =
                    ChainCheck.of(log.path(), Optional.ofNullable(head).map(Link::parse));
            if (result.fault().isPresent()) {
                return parent.rollcall.fail(result.fault().get());
            }
            parent.rollcall.out.println("Events " + result.first() + " to "
                    + result.last().number() + " are whole. The head is " + result.last());
            return 0;
        }
    }

    @Override
    public int position() {
        return 310;
    }
}
