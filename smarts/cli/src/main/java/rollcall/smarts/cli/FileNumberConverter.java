package rollcall.smarts.cli;

import picocli.CommandLine;
import rollcall.nucleus.record.FileNumbers;
import rollcall.svc.command.DatabaseOption;

/** Reads the value of {@code --file}. */
final class FileNumberConverter implements CommandLine.ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
        return DatabaseOption.inRange(text, FileNumbers.MAX);
    }
}
