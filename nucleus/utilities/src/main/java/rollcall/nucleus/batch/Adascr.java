package rollcall.nucleus.batch;

import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import rollcall.nucleus.transaction.FilePasswords;
import rollcall.operator.cards.Value;
import rollcall.operator.display.Table;
import rollcall.svc.batch.Step;

/** Protects files by passwords. */
public final class Adascr extends Utility {
    public Adascr() {
        super(false, "PROTECT", "INSERT", "DELETE");
    }

    @Override
    public Usage usage() {
        return new Usage("Protect files by passwords.", "PROTECT FILE=11 ACC=0 UPD=5", "", "", true);
    }

    @Override
    boolean repeats() {
        return true;
    }

    @Override
    Action plan(UtilityCards cards, Step step) {
        String function = cards.function();
        String password = function.equals("PROTECT")
                ? ""
                : cards.get("PW", Value::text)
                        .filter(text -> text.matches("[!-~]{1,8}"))
                        .orElseThrow(() -> cards.error(function + " needs PW with 1 to 8 characters"));
        if (function.equals("DELETE")) {
            return change(step, 0, passwords -> {
                if (!passwords.delete(password)) {
                    throw cards.error("the database has no such password");
                }
            });
        }
        int file = cards.file();
        int most = FilePasswords.MAX_LEVEL - (function.equals("INSERT") ? 1 : 0);
        ToIntFunction<String> level = keyword ->
                cards.get(keyword, value -> value.number(0, most, keyword)).orElse(0);
        FilePasswords.Levels levels = new FilePasswords.Levels(level.applyAsInt("ACC"), level.applyAsInt("UPD"));
        return change(
                step,
                file,
                function.equals("PROTECT")
                        ? passwords -> passwords.protect(file, levels)
                        : passwords -> passwords.insert(password, file, levels));
    }

    private static Action change(Step step, int file, Consumer<FilePasswords> change) {
        return database -> {
            step.guard().admitFile(file, true);
            Table table = new Table("FILE", "ACC", "UPD");
            database.port()
                    .changePasswords(change)
                    .thresholds()
                    .forEach((number, levels) -> table.add(number, levels.access(), levels.update()));
            step.print(table);
            return 0;
        };
    }
}
