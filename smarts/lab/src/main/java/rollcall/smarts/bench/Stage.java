package rollcall.smarts.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.FutureTask;
import rollcall.operator.message.Causes;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.setup.ScratchSystem;
import rollcall.smarts.system.AddressSpace;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.server.SystemDirectory;

/** What one benchmark has set up. Closing it closes all that, the last first. */
public final class Stage implements AutoCloseable {
    private final Deque<AutoCloseable> opened = new ConcurrentLinkedDeque<>();

    /** Ctrl-C must leave neither gigabytes nor a PostgreSQL behind. */
    private final Thread hook = new Thread(new FutureTask<>(this::release));

    public Stage() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    Path folder() throws IOException {
        return keep(new ScratchSystem("bench")).directory.root();
    }

    SystemDirectory create(String sysparms) throws IOException {
        SystemDirectory directory = new SystemDirectory(folder());
        NewSystem.create(directory, sysparms, true);
        return directory;
    }

    AddressSpace start(SystemDirectory directory) throws IOException {
        AddressSpace system = AddressSpace.open(directory);
        system.initializeOrThrow();
        keep(() -> {
            system.requestEnd(true);
            system.returnCode().join();
        });
        return system;
    }

    LinkRoutine link(AddressSpace system, String user) {
        return keep(system.core().link(user, new BlockingHost()));
    }

    @Override
    public void close() throws IOException {
        Optional<IOException> failure = release();
        Runtime.getRuntime().removeShutdownHook(hook);
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    private synchronized Optional<IOException> release() {
        IOException failure = null;
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                failure = new IOException(Causes.of(e), e);
            }
        }
        return Optional.ofNullable(failure);
    }
}
