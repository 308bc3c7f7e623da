package rollcall.svc.plugin;

/**
 * What a product or front end adds to each address space. Found through {@link ServiceLoader}, so a jar on the class path is all
 * that it takes. Each address space makes an instance of its own, before it starts any server.
 */
public interface Plugin {
    void install(Host host, Registry registry);
}
