package rollcall.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;

/** Rules about the project as a whole. */
class ProjectTest {
    private static final Path ROOT = Outside.CHECKOUT;
    private static final List<String> LAYERS =
            List.of("operator", "storage", "dispatcher", "svc", "nucleus", "products", "smarts");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("rollcall", "personnel");

    private static List<Message> messages() {
        return MessageCatalog.installed().stream()
                .flatMap(catalog -> catalog.messages().stream())
                .toList();
    }

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            String[] above = LAYERS.stream()
                    .skip(layer + 1L)
                    .map(name -> "rollcall." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("rollcall." + LAYERS.get(layer) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(above)
                    .check(CLASSES);
        }
    }

    @Test
    void noTwoPackagesDependOnEachOther() {
        slices().matching("rollcall.(*).(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theApiAndTheProgramsBuiltOnItNeedOnlyTheJdk() {
        classes()
                .that()
                .resideInAnyPackage("rollcall.api", "personnel")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("java..", "org.jspecify..", "rollcall.api", "personnel")
                .check(CLASSES);
    }

    @Test
    void theMessageReferenceIsTheCatalogue() {
        assertThat(messages()).extracting(Message::id).doesNotHaveDuplicates();
        assertThat(ROOT.resolve("docs/messages.md"))
                .as("run: bin/rollcall explain --markdown > docs/messages.md")
                .hasContent(Cli.run("explain", "--markdown").out());
    }

    @Test
    void someTestExpectsEachMessage() throws IOException {
        StringBuilder tests = new StringBuilder();
        try (Stream<Path> files = Files.walk(ROOT)) {
            for (Path file : files.filter(path -> path.toString().matches(".*/src/test/.*\\.java"))
                    .toList()) {
                tests.append(Files.readString(file));
            }
        }
        assertThat(messages().stream().map(Message::id).filter(id -> !id.startsWith("RSP") && tests.indexOf(id) < 0))
                .isEmpty();
    }

    @Test
    void everyCommandsHelpHasAnExample() {
        assertThat(Cli.commands())
                .contains("demo", "adalod")
                .allSatisfy(command -> assertThat(Cli.run(command, "--help").out())
                        .containsPattern("Examples?: .*rollcall " + command));
    }
}
