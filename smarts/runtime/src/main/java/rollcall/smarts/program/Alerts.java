package rollcall.smarts.program;

import static rollcall.smarts.message.ProgramMessages.ABS0010;

import org.jspecify.annotations.Nullable;
import rollcall.smarts.loader.ApiLoader;

/** Connects the checks in program code with the program that a Java thread is running. */
public final class Alerts {
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable RunControl> running = new ThreadLocal<>();

    private final ApiLoader loader = new ApiLoader(this::onAlert, this::onExit);

    public ApiLoader loader() {
        return loader;
    }

    void setRunning(@Nullable RunControl control) {
        running.set(control);
    }

    private void onAlert() {
        RunControl control = running.get();
        if (control != null) {
            control.lookUp();
        }
    }

    private void onExit(int status) {
        RunControl control = running.get();
        if (control == null) {
            throw new SecurityException("a program's own thread may not end the JVM");
        }
        throw control.abend(ABS0010.with(control.program(), "System.exit(" + status + ")"));
    }
}
