package rollcall.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
            .withImportOption(location -> !location.contains("/rollcall/testing/"))
            .importPackages("rollcall", "personnel");

    static List<Message> messages() {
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
    void theRuntimeKnowsNoProductAndNoFrontEnd() {
        String[] runtime = Stream.of("system", "sysparm", "loader", "program", "terminal", "message", "setup")
                .map(name -> "rollcall.smarts." + name)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAnyPackage(runtime)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage("rollcall.products..", "rollcall.smarts..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(runtime)))
                .check(CLASSES);
    }

    @Test
    void onlyTheLabKnowsAProductByName() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "rollcall.products..", "rollcall.smarts.demo", "rollcall.smarts.soak", "rollcall.smarts.bench")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("rollcall.products..")
                .check(CLASSES);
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
    void everyCommandsHelpHasAnExample() {
        assertThat(Cli.commands())
                .contains("demo", "adalod")
                .allSatisfy(command -> assertThat(Cli.run(command, "--help").out())
                        .containsPattern("Examples?: .*rollcall " + command));
    }
}
