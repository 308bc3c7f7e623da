package rollcall.smarts.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;
import rollcall.operator.message.Notice;
import rollcall.smarts.message.Explanations;
import rollcall.svc.command.Invocation;

@Command(
        name = "explain",
        description = "Say what a message or an Adabas response code means, and what to do.",
        footer = "%nExamples: rollcall explain ABS0006; rollcall explain 148")
final class ExplainCommand implements Callable<Integer> {
    private static final int WIDTH = 100;

    @ParentCommand
    private Invocation rollcall;

    @CommandLine.ArgGroup(multiplicity = "1")
    private Subject subject = new Subject();

    static final class Subject {
        @Parameters(paramLabel = "ID", description = "A message id, an abend code or a response code.")
        String id = "";

        @Option(names = "--all", description = "Explain every one.")
        boolean all;

        @Option(names = "--markdown", description = "Write the message reference, docs/messages.md.")
        boolean markdown;
    }

    @Override
    public Integer call() {
        if (subject.markdown) {
            printReference();
            return 0;
        }
        List<Message> messages = (subject.all ? Explanations.all() : Explanations.find(subject.id).stream()).toList();
        for (Message message : messages) {
            rollcall.out.println(message.id() + " " + message.text());
            paragraph("Meaning: " + message.explanation());
            paragraph("Action: " + message.action());
            if (subject.all) {
                rollcall.out.println();
            }
        }
        return messages.isEmpty()
                ? rollcall.fail("Rollcall has no message or response code " + Notice.printable(subject.id))
                : 0;
    }

    private void paragraph(String text) {
        rollcall.out.println(
                text.replaceAll("(.{1," + WIDTH + "})( |$)", "    $1\n").stripTrailing());
    }

    private void printReference() {
        PrintWriter out = rollcall.out;
        out.print(
                "# Messages\n\nGenerated from the catalogue by `bin/rollcall explain --markdown`. `$1` to `$9` stand for values.\n");
        for (MessageCatalog catalog : MessageCatalog.installed()) {
            out.print("\n## " + catalog.title() + "\n\n| Message | Meaning | Action |\n|---|---|---|\n");
            catalog.messages()
                    .forEach(message -> out.print("| `%s %s` | %s | %s |\n"
                            .formatted(
                                    message.id(),
                                    message.text(),
                                    message.explanation().replace("*", "\\*"),
                                    message.action().replace("*", "\\*"))));
        }
    }
}
