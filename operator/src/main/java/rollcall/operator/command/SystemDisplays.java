package rollcall.operator.command;

import static rollcall.operator.console.ConsoleMessages.CNZ4105I;
import static rollcall.operator.console.ConsoleMessages.CNZ4106I;
import static rollcall.operator.console.ConsoleMessages.IEE112I;
import static rollcall.operator.console.ConsoleMessages.IEE136I;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import rollcall.operator.console.LogEntry;
import rollcall.operator.console.Prompt;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.message.Message;
import rollcall.operator.message.Notice;

/** The answers to {@code D A}, {@code D R} and {@code D T}, in the layouts of z/OS. */
final class SystemDisplays {
    private static final DateTimeFormatter TIME_AND_DATE =
            DateTimeFormatter.ofPattern("'TIME='HH.mm.ss 'DATE='yyyy.DDD", Locale.ROOT);

    private final SystemConsole console;
    private final AtomicInteger displays = new AtomicInteger();

    SystemDisplays(SystemConsole console) {
        this.console = console;
    }

    Notice time() {
        ZonedDateTime now = console.now();
        return IEE136I.with(TIME_AND_DATE.format(now), TIME_AND_DATE.format(now.withZoneSameInstant(ZoneOffset.UTC)));
    }

    /** @param operand empty for the counts alone, L for every job, or a job name that may end in an asterisk */
    Notice activity(String operand, List<Job> jobs, CommandRouter.Terminals terminals) {
        boolean named = !List.of("", "L", "LIST", "A", "ALL").contains(operand);
        List<String> shown = jobs.stream()
                .filter(job -> named ? matches(operand, job.log().name()) : !operand.isEmpty())
                .map(job -> " %-8s %-8s %-8s NSW  %s "
                        .formatted(
                                job.log().name(),
                                job.step().orElse(job.log().name()),
                                job.step().isPresent() ? "" : "IEFPROC",
                                job.step().isPresent() ? "J" : "S"))
                .toList();
        long batch = jobs.stream().filter(job -> job.step().isPresent()).count();
        List<String> lines = new ArrayList<>();
        lines.add(" JOBS     M/S    TS USERS    SYSAS    INITS   ACTIVE/MAX VTAM     OAS");
        lines.add("%05d    %05d    %05d      %05d    %05d    %05d/%05d       %05d"
                .formatted(
                        batch,
                        jobs.size() - batch,
                        terminals.active(),
                        0,
                        batch,
                        terminals.active(),
                        terminals.maximum(),
                        0));
        for (int i = 0; i < shown.size(); i += 2) {
            lines.add(String.join("", shown.subList(i, Math.min(i + 2, shown.size())))
                    .stripTrailing());
        }
        if (named && shown.isEmpty()) {
            lines.add(operand + " NOT FOUND");
        }
        return heading(named ? CNZ4106I : CNZ4105I).details(lines);
    }

    private static boolean matches(String pattern, String job) {
        return pattern.endsWith("*") ? job.startsWith(pattern.substring(0, pattern.length() - 1)) : job.equals(pattern);
    }

    /** @param hidesValues whether the text of a prompt is left out if it may have values of files */
    Notice requests(boolean hidesValues) {
        List<Prompt> prompts = console.openPrompts();
        List<String> lines = new ArrayList<>();
        lines.add("RM=%-4d IM=0     CEM=0     EM=0     RU=0    IR=0    NOAMRF".formatted(prompts.size()));
        lines.add(prompts.isEmpty() ? "NO MESSAGES OUTSTANDING" : "ID:R/K     T JOB ID   MESSAGE TEXT");
        for (Prompt prompt : prompts) {
            lines.add("%10s R %-8s *%s %s"
                    .formatted(
                            prompt.replyId(),
                            prompt.job(),
                            prompt.replyId(),
                            (hidesValues && !prompt.files().isEmpty() ? "********" : prompt.text())));
        }
        return heading(IEE112I).details(lines);
    }

    private Notice heading(Message message) {
        return message.with(
                LogEntry.timeOfDay(console.now()), "%03d".formatted(displays.updateAndGet(n -> n % 999 + 1)));
    }
}
