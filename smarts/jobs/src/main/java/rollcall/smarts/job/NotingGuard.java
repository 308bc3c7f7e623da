package rollcall.smarts.job;

import java.util.Optional;
import rollcall.operator.access.FilesRead;
import rollcall.operator.access.Identity;
import rollcall.svc.security.UtilityGuard;

/** A utility's guard that notes each file it lets the utility at, since the step's output may have the file's values. */
record NotingGuard(UtilityGuard guard, int database, FilesRead files) implements UtilityGuard {
    @Override
    public UtilityGuard admit(String program, String function) {
        guard.admit(program, function);
        return this;
    }

    @Override
    public void admitFile(int file, boolean changing) {
        guard.admitFile(file, changing);
        files.add(database, file);
    }

    @Override
    public Optional<Identity> user() {
        return guard.user();
    }

    @Override
    public void requireSession() {
        guard.requireSession();
    }
}
