package rollcall.svc.command;

/** A class with Picocli's {@code @Command} that a jar adds to {@code rollcall}. Found through {@link ServiceLoader}. */
public interface Subcommand {
    /** The command's place in the help. The command line's own have 100 to 199, and from 400 on come {@code explain} and the tools. */
    int position();
}
