package rollcall.operator.message;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** A module's messages, found through {@link ServiceLoader}. They are the public constants of the implementing class. */
public interface MessageCatalog {
    /** The heading of these messages in the reference. */
    String title();

    default List<Message> messages() {
        List<Message> messages = new ArrayList<>();
        for (var constant : getClass().getFields()) {
            try {
                if (constant.get(null) instanceof Message message) {
                    messages.add(message);
                }
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(getClass() + " must be public", e);
            }
        }
        messages.sort(Comparator.comparing(Message::id));
        return messages;
    }

    /** Every catalogue on the class path, by title. */
    static List<MessageCatalog> installed() {
        return ServiceLoader.load(MessageCatalog.class, MessageCatalog.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(MessageCatalog::title))
                .toList();
    }
}
