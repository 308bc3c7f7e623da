package rollcall.svc.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The parameters of a command that runs a deck on a system. */
public final class DeckParameters {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Mixin
    public DirectoryParameter directory;

    @Parameters(index = "1", arity = "0..1", paramLabel = "DECK", description = "The cards; - for standard input.")
    private @Nullable String deck;

    @Option(names = "--cards", paramLabel = "FILE", description = "The same as DECK.")
    private @Nullable String cards;

    public Optional<String> file() {
        if (deck != null && cards != null) {
            throw new CommandLine.ParameterException(spec.commandLine(), "Give a DECK or --cards, not both");
        }
        return Optional.ofNullable(deck == null ? cards : deck);
    }

    /** @param otherwise ends the complaint, with what would do as well */
    public CommandLine.ParameterException missing(String otherwise) {
        return new CommandLine.ParameterException(spec.commandLine(), "Give a DECK" + otherwise);
    }
}
