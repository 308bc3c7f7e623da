package rollcall.svc.command;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rollcall.svc.batch.ReportFormat;

/** The options that say where results go, and in which form. */
public final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, csv, json or jsonl; unless given, as the name of --out ends, or else text.")
    private @Nullable ReportFormat format;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The file to write or replace, whole or not at all; standard output unless given.")
    public String file = NamedFile.STANDARD;

    public ReportFormat format() {
        return format != null
                ? format
                : Stream.of(ReportFormat.values())
                        .filter(some -> file.toUpperCase(Locale.ROOT).endsWith("." + some))
                        .findFirst()
                        .orElse(ReportFormat.TEXT);
    }
}
