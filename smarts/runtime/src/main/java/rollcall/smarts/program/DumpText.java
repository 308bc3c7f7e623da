package rollcall.smarts.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcall.smarts.message.ProgramMessages.ABE0001;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import rollcall.dispatcher.core.Tib;
import rollcall.storage.thread.ThreadStorage;

/** The sections of a dump. They hold no terminal input and no buffer of an Adabas call, where a password could be. */
final class DumpText {
    private static final int MAX_FRAMES = 200;

    private static final int TRACE_ENTRIES = 50;
    private static final int LINE_BYTES = 16;
    private static final int MAX_STORAGE_BYTES = 4 << 20;

    private DumpText() {}

    static List<String> ofProgram(ProgramRun run, Unwind.Abend abend) {
        Tib tib = run.terminal.tib();
        List<String> lines = new ArrayList<>();
        lines.add(DumpedFiles.PROGRAM + run.name() + ", level " + run.level() + ", thread " + tib.threadNumber());
        lines.addAll(DumpedFiles.linesOf(run.terminal.filesRead().all()));
        if (abend.standardError.isEmpty()) {
            lines.addAll(stack(abend.getCause() == null ? abend : abend.getCause()));
        } else {
            section(lines, "STANDARD ERROR", abend.standardError);
        }
        section(lines, "LAST CALLS, OLDEST FIRST", List.of(String.join(" ", run.control.lastCalls())));
        section(
                lines,
                "TRACE",
                run.control.trace().display(tib.tid(), TRACE_ENTRIES).lines());
        ThreadStorage storage = tib.storage();
        if (storage != null) {
            section(lines, "THREAD STORAGE, " + storage.liveBytes() + " BYTES", hex(storage));
        }
        return lines;
    }

    static List<String> stack(Throwable thrown) {
        return stack(thrown, cause -> cause instanceof Unwind ? "Stopped" : Abends.describe(cause));
    }

    static List<String> stack(Throwable thrown, Function<Throwable, String> description) {
        List<String> frames = new ArrayList<>();
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(Abends.MAX_CAUSES)
                .forEach(cause -> {
                    frames.add((frames.isEmpty() ? "" : "Caused by ") + description.apply(cause));
                    Stream.of(cause.getStackTrace()).limit(MAX_FRAMES).forEach(frame -> frames.add("    at " + frame));
                });
        List<String> lines = new ArrayList<>();
        section(lines, "STACK", frames);
        return lines;
    }

    private static void section(List<String> lines, String heading, List<String> content) {
        lines.add("");
        lines.add(heading);
        lines.addAll(content);
    }

    private static List<String> hex(ThreadStorage storage) {
        List<String> lines = new ArrayList<>();
        int length = Math.min(storage.liveBytes(), MAX_STORAGE_BYTES);
        byte[] previous = {};
        boolean repeating = false;
        for (int offset = 0; offset < length; offset += LINE_BYTES) {
            byte[] bytes = new byte[Math.min(LINE_BYTES, length - offset)];
            storage.memory().getBytes(offset, bytes);
            if (!Arrays.equals(bytes, previous)) {
                String words = HexFormat.of().withUpperCase().formatHex(bytes).replaceAll(".{8}(?!$)", "$0 ");
                String text = new String(bytes, ISO_8859_1).replaceAll("[^ -~]", ".");
                lines.add(ABE0001.with("%08X".formatted(offset), "%-35s".formatted(words), text)
                        .headline());
            } else if (!repeating) {
                lines.add("        the same, up to the next offset or the end");
            }
            repeating = Arrays.equals(bytes, previous);
            previous = bytes;
        }
        if (length < storage.liveBytes()) {
            lines.add("        the rest is left out");
        }
        return lines;
    }
}
