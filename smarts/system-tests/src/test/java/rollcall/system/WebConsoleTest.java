package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import rollcall.api.ConversationalProgram;
import rollcall.api.Session;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;
import rollcall.testing.system.TestSystem;
import rollcall.testing.web.Http;

/** The pages in headless Chromium. */
@Tag("slow")
class WebConsoleTest {
    private static final String SCRIPT = "<script>document.title='run'</script><img src=x>";

    @RegisterExtension
    final TestSystem system = new TestSystem();

    @TempDir
    Path root;

    private ChromeDriver browser;

    /** Asks the operator, and tells the console what it has heard. */
    public static final class Ask implements ConversationalProgram {
        @Override
        public void run(Session session) {
            session.terminal()
                    .write("Heard "
                            + session.operator()
                                    .wtor("Mount <b>tape</b>?", Duration.ofMinutes(1))
                                    .orElseThrow());
        }
    }

    @BeforeEach
    void openBrowser() throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Outside.require("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1300,900");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Outside.require("chromedriver").toFile())
                        .build(),
                options);
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
    }

    @AfterEach
    void closeBrowser() {
        Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
    }

    private WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private String textOf(String selector) {
        return String.valueOf(
                browser.executeScript("return document.querySelector(arguments[0])?.innerText", selector));
    }

    private void awaitText(String selector, String... texts) {
        TestSystem.eventually(() -> assertThat(textOf(selector)).contains(texts));
    }

    /** A live page may replace an element between the look and the click. */
    private void click(String text) {
        TestSystem.eventually(() -> assertThatCode(
                        () -> browser.findElement(By.xpath("(//a|//button)[normalize-space()='" + text + "']"))
                                .click())
                .doesNotThrowAnyException());
    }

    @Test
    void anOperatorWorksThroughEveryPage() throws Exception {
        system.createDemo(root);
        assertThat(Cli.run("archive-demo", root).code()).isZero();
        ProgramJar.write(root.resolve("loadlib/ask.jar"), List.of(Ask.class));
        Cli.withInput(
                "TX\n" + SCRIPT,
                "load",
                root,
                "--file",
                30,
                "--layout",
                Files.writeString(root.resolve("text.fdt"), "NAME=NOTES\n1,TX,80,A"),
                "-");
        system.start();
        Http http = Http.asOperator(system);
        browser.get(http.origin());
        find("[name=user]").sendKeys("operator", Keys.TAB, "wrong", Keys.ENTER);
        awaitText(".problem", "the password is wrong");
        find("[name=password]").clear();
        find("[name=password]").sendKeys(http.login().split(":", 2)[1], Keys.ENTER);

        watchARollout();
        workTheConsole();
        openAReport(http);
        readRecordsAndTheirEvents();
        runAnArchiveAndAJob();

        click("Log out OPERATOR");
        awaitText("main", "Log in");
    }

    private void watchARollout() throws Exception {
        awaitText("[data-display=UA]", "Rollouts\t0");
        for (int user = 0; user < 9; user++) {
            TestSystem.ask(new ScriptedTerminal(system.space.core().terminals(), "", "USER" + user), "*EMPINQ SMITH");
        }
        awaitText("[data-display=UA]", "Rollouts\t1");
        awaitText(".chips", "USER0");
        awaitText(".threads", "USER8", "EMPINQ");
    }

    private void workTheConsole() {
        click("Console");
        find("[name=text]").sendKeys("f smarts,user,ask", Keys.ENTER);
        awaitText(".prompt", "Mount <b>tape</b>?");
        find("[name=reply]").sendKeys("vol001", Keys.ENTER);
        awaitText(".log", "IEE600I", "Heard VOL001");
        find("[name=text]").sendKeys(Keys.ARROW_UP);
        assertThat(find("[name=text]").getDomProperty("value")).isEqualTo("f smarts,user,ask");
        find("[name=filter]").sendKeys("opc0000");
        assertThat(textOf(".log")).contains("OPC0000").doesNotContain("Heard");
        click("OPC0000");
        awaitText("dialog", "Meaning", "Action");
        click("Close");
    }

    private void openAReport(Http http) throws Exception {
        click("Review");
        click("SUMMARY REPORT BY FILE");
        awaitText(".bars", "11");
        awaitText("table", "Total");
        assertThat(http.get("/" + find("a.button").getDomAttribute("href")).body())
                .contains("\n11,");
    }

    private void readRecordsAndTheirEvents() throws Exception {
        click("Files");
        click("NOTES");
        click("1");
        awaitText("dialog", SCRIPT);
        assertThat(browser.executeScript(
                        "return document.querySelectorAll('main img, dialog img, body script').length"))
                .isEqualTo(0L);
        assertThat(browser.getTitle()).isEqualTo("Files - Rollcall");
        click("Close");
        click("All files");
        click("EMPLOYEES");
        awaitText("main", "PERSONNEL-ID", "10000001");
        try (ScriptedTerminal terminal = system.logOn("")) {
            TestSystem.ask(terminal, "*EMPUPD 10000001");
            TestSystem.ask(terminal, "100");
        }
        TestSystem.eventually(
                () -> assertThat(Cli.run("audit", "search", root, "--isn", 1).out())
                        .containsSubsequence("READ", "OPERATOR", "UPDATE"));
        click("Audit");
        find("tbody button").click();
        assertThat(Long.parseLong(find("dialog ins").getText())
                        - Long.parseLong(find("dialog del").getText()))
                .isEqualTo(100);
        click("Close");
    }

    private void runAnArchiveAndAJob() {
        click("Archiving");
        click("Run");
        awaitText("dialog", "is pending");
        click("Close");
        awaitText("main", "COMPLETED", "DEFAULT/DEMO/SYNTAX");
        click("Jobs");
        awaitText("main", "Nothing has abended");
        find("textarea").sendKeys("//WEB JOB\n//GO EXEC PGM=ADAREP");
        click("Submit");
        awaitText("main", "CC 0000");
        click("JESMSGLG");
        awaitText("dialog", "$HASP395 WEB");
        click("Close");
    }
}
