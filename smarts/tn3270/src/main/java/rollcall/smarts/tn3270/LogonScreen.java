package rollcall.smarts.tn3270;

import static rollcall.smarts.message.SystemMessages.RCL0304;

import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.api.Attribute;
import rollcall.api.Screen;
import rollcall.operator.cards.Names;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.Credentials;

/** What a 3270 shows while nobody is logged on. */
record LogonScreen(boolean withPassword) {
    /** As many whole words as a row holds. */
    private static final Pattern ROW = Pattern.compile(".{1,77}(?: |$)|.{77}");

    private static final String USER = "user";
    private static final String PASSWORD = "password";
    private static final String NEW = "new";
    private static final String AGAIN = "again";
    /** The field for the password runs on into the next row. */
    private static final int PHRASE_LENGTH = 100;

    Screen screen() {
        Screen screen = new Screen()
                .text(6, 33, "R O L L C A L L", Attribute.BRIGHT, Attribute.WHITE)
                .text(8, 37, "Logon", Attribute.TURQUOISE)
                .text(12, 29, "User id ===>")
                .input(USER, 12, 42, Names.MAX_LENGTH, "", Attribute.UNDERLINE, Attribute.GREEN)
                .text(24, 2, "Enter Log on  PF3 Disconnect", Attribute.BLUE);
        return !withPassword
                ? screen
                : screen.text(13, 28, "Password ===>")
                        .input(PASSWORD, 13, 42, PHRASE_LENGTH, "", Attribute.HIDDEN)
                        .text(15, 24, "New password ===>")
                        .input(NEW, 15, 42, PHRASE_LENGTH, "", Attribute.HIDDEN)
                        .text(17, 27, "And again ===>")
                        .input(AGAIN, 17, 42, PHRASE_LENGTH, "", Attribute.HIDDEN);
    }

    Screen screen(Notice reason) {
        Screen screen = screen();
        Matcher row = ROW.matcher(reason.headline());
        for (int number = 20; number < 23 && row.find(); number++) {
            screen = screen.text(number, 2, row.group().strip(), Attribute.BRIGHT, Attribute.RED);
        }
        return screen;
    }

    /** @throws NoticeException if they cannot be right */
    static Credentials credentialsOf(Map<String, String> fields) {
        Function<String, String> typed = field -> fields.getOrDefault(field, "").strip();
        Credentials credentials = new Credentials(typed.apply(USER), typed.apply(PASSWORD), typed.apply(NEW));
        if (!credentials.user().matches("[A-Z0-9$#@]*") || !typed.apply(NEW).equals(typed.apply(AGAIN))) {
            throw new NoticeException(RCL0304.with(
                    "Logon",
                    typed.apply(NEW).equals(typed.apply(AGAIN))
                            ? "a user id has letters and digits"
                            : "the two new passwords differ"));
        }
        return credentials;
    }
}
