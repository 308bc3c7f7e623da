package rollcall.products.adareorg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.exchange.TextValues;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.message.Causes;
import rollcall.svc.link.NativeFunction;

/** The users' own code that sees each value of an output field, as text, before it has to fit. It is trusted, and runs in this process. */
final class FieldExits implements AutoCloseable {
    private static final int NATIVE_BYTES = 32 << 10;

    private final Path loadlib;
    private @Nullable URLClassLoader jars;

    FieldExits(Path loadlib) {
        this.loadlib = loadlib;
    }

    /** @param name {@code library:function}, or a class */
    UnaryOperator<String> find(String name, FieldDefinition field) {
        try {
            String[] parts = name.split(":", 2);
            return parts.length > 1
                    ? inC(NativeFunction.find(loadlib, parts[0], parts[1]), field)
                    : inJava(name, field);
        } catch (IOException e) {
            throw new BadValueException(Causes.of(e));
        } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
            throw new BadValueException(
                    e instanceof ClassNotFoundException
                            ? "no jar in loadlib/ has the class " + name
                            : name + " is no public UnaryOperator<String> that can be made without arguments: " + e);
        }
    }

    private static UnaryOperator<String> inC(NativeFunction function, FieldDefinition field) {
        ByteBuffer name = ByteBuffer.allocateDirect(3).put(0, field.name().getBytes(UTF_8));
        ByteBuffer area = ByteBuffer.allocateDirect(NATIVE_BYTES);
        ByteBuffer length = ByteBuffer.allocateDirect(Integer.BYTES).order(ByteOrder.nativeOrder());
        return value -> {
            byte[] bytes = value.getBytes(UTF_8);
            if (bytes.length >= NATIVE_BYTES) {
                throw TextValues.misfit(field, "the value is too long for its exit");
            }
            int code =
                    function.call(name, area.put(0, bytes).put(bytes.length, (byte) 0), length.putInt(0, bytes.length));
            if (code != 0 || length.getInt(0) < 0 || length.getInt(0) > NATIVE_BYTES) {
                throw TextValues.misfit(
                        field, "its exit has returned " + code + ", with the length " + length.getInt(0));
            }
            byte[] result = new byte[length.getInt(0)];
            area.get(0, result);
            return new String(result, UTF_8);
        };
    }

    @SuppressWarnings("unchecked")
    private UnaryOperator<String> inJava(String name, FieldDefinition field)
            throws IOException, ReflectiveOperationException {
        if (jars == null) {
            List<URL> found = new ArrayList<>();
            try (Stream<Path> files = Files.list(loadlib)) {
                for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                        .sorted()
                        .toList()) {
                    found.add(jar.toUri().toURL());
                }
            }
            jars = new URLClassLoader(found.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        }
        UnaryOperator<String> exit = jars.loadClass(name)
                .asSubclass(UnaryOperator.class)
                .getConstructor()
                .newInstance();
        return value -> {
            try {
                return requireNonNull(exit.apply(value), "it has returned null");
            } catch (RuntimeException | LinkageError | StackOverflowError e) {
                throw TextValues.misfit(
                        field,
                        "its exit has refused '%.60s': %s"
                                .formatted(value, Objects.toString(e.getMessage(), e.toString())));
            }
        };
    }

    @Override
    public void close() throws IOException {
        if (jars != null) {
            jars.close();
        }
    }
}
