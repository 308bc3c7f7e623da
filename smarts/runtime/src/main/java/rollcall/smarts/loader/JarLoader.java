package rollcall.smarts.loader;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Collections;
import java.util.Enumeration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads the classes of one jar, instrumented, and serves its resources. Its name marks program frames in a stack trace. */
public final class JarLoader extends ClassLoader {
    private static final String NAME_PREFIX = "loadlib/";

    static {
        registerAsParallelCapable();
    }

    private final ProgramJar jar;

    JarLoader(String fileName, ProgramJar jar, ApiLoader parent) {
        super(NAME_PREFIX + fileName, parent);
        this.jar = jar;
    }

    public static boolean isProgramCode(StackTraceElement frame) {
        return frame.getClassLoaderName() != null && frame.getClassLoaderName().startsWith(NAME_PREFIX);
    }

    int size() {
        return jar.size();
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] original = jar.entry(name.replace('.', '/') + ".class");
        if (original == null) {
            throw new ClassNotFoundException(name);
        }
        byte[] bytes;
        try {
            bytes = Instrumenter.instrument(original);
        } catch (RuntimeException e) {
            throw new LinkageError(name + " cannot be prepared: " + e, e);
        }
        return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    @SuppressWarnings("deprecation")
    protected @Nullable URL findResource(String name) {
        byte[] bytes = jar.entry(name);
        try {
            return bytes == null ? null : new URL("loadlib", null, -1, "/" + name, new InMemory(bytes));
        } catch (MalformedURLException e) {
            return null;
        }
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
        return Collections.enumeration(Stream.ofNullable(findResource(name)).toList());
    }

    private static final class InMemory extends URLStreamHandler {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        protected URLConnection openConnection(URL url) {
            return new URLConnection(url) {
                @Override
                public void connect() {}

                @Override
                public InputStream getInputStream() {
                    return new ByteArrayInputStream(bytes);
                }
            };
        }
    }
}
