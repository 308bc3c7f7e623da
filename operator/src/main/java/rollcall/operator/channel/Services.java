package rollcall.operator.channel;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The services that can be reached over the control channel, by name. Thread-safe. */
public final class Services {
    private final Map<String, Service> services = new ConcurrentHashMap<>();

    public void offer(String name, Service service) {
        services.put(name, service);
    }

    public void withdraw(String name) {
        services.remove(name);
    }

    Optional<Service> find(String name) {
        return Optional.ofNullable(services.get(name));
    }
}
