package rollcall.smarts.loader;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import rollcall.api.ConversationalProgram;
import rollcall.api.ProgramName;
import rollcall.api.ReentrantProgram;

/** The contents of one jar, read whole, so that the file can be replaced while its programs run. Immutable. */
public final class ProgramJar {
    public static final int MAX_BYTES = 256 << 20;
    private static final String CLASS = ".class";
    private static final Set<String> PROGRAM_TYPES =
            Set.of(Type.getInternalName(ConversationalProgram.class), Type.getInternalName(ReentrantProgram.class));

    private final Map<String, byte[]> entries = new TreeMap<>();
    private int size;

    ProgramJar(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            for (JarEntry entry : jar.versionedStream().toList()) {
                try (InputStream in = jar.getInputStream(entry)) {
                    byte[] bytes = in.readNBytes(MAX_BYTES - size + 1);
                    size += bytes.length;
                    if (size > MAX_BYTES) {
                        throw new IOException("a jar may unpack to at most " + (MAX_BYTES >> 20) + " MiB");
                    }
                    entries.put(entry.getName(), bytes);
                }
            }
        }
    }

    /** Writes classes of this JVM, with those nested in them, into a jar, as their author would have built it. */
    public static void write(Path file, List<Class<?>> classes) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
            for (Class<?> type : classes.stream()
                    .flatMap(outer -> Stream.of(outer.getNestMembers()))
                    .distinct()
                    .toList()) {
                jar.putNextEntry(new JarEntry(Type.getInternalName(type) + CLASS));
                jar.write(classFile(type));
            }
        }
    }

    static byte[] classFile(Class<?> type) {
        try (InputStream in = requireNonNull(type.getResourceAsStream("/" + Type.getInternalName(type) + CLASS))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    byte @Nullable [] entry(String name) {
        return entries.get(name);
    }

    int size() {
        return size;
    }

    /** The classes that are programs, each with the name that it asks for. No class is loaded for this. */
    Map<String, String> programNames() throws IOException {
        Map<String, String> names = new TreeMap<>();
        try {
            entries.forEach((entry, bytes) -> {
                if (entry.endsWith(CLASS) && !entry.startsWith("META-INF/")) {
                    ClassReader type = new ClassReader(bytes);
                    if ((type.getAccess() & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_INTERFACE)) == 0
                            && isProgram(type.getClassName(), new HashSet<>())) {
                        nameOf(type)
                                .ifPresent(name -> names.put(type.getClassName().replace('/', '.'), name));
                    }
                }
            });
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException("a class file is damaged or too new", e);
        }
        return names;
    }

    private boolean isProgram(@Nullable String type, Set<String> seen) {
        byte[] bytes = type == null || !seen.add(type) ? null : entries.get(type + CLASS);
        if (bytes == null) {
            return type != null && PROGRAM_TYPES.contains(type);
        }
        ClassReader reader = new ClassReader(bytes);
        return isProgram(reader.getSuperName(), seen)
                || Stream.of(reader.getInterfaces()).anyMatch(parent -> isProgram(parent, seen));
    }

    /** Empty for an anonymous or local class. */
    private static Optional<String> nameOf(ClassReader type) {
        String[] name = {type.getClassName().replaceFirst(".*[/$]", "")};
        if (name[0].isEmpty() || Character.isDigit(name[0].charAt(0))) {
            return Optional.empty();
        }
        AnnotationVisitor naming = new AnnotationVisitor(Opcodes.ASM9) {
            @Override
            public void visit(String element, Object value) {
                name[0] = value.toString();
            }
        };
        type.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                        return descriptor.equals(Type.getDescriptor(ProgramName.class)) ? naming : null;
                    }
                },
                ClassReader.SKIP_CODE);
        return Optional.of(name[0].toUpperCase(Locale.ROOT));
    }
}
