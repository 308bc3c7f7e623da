package rollcall.junit;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs the directories and jars that some classes come from into one jar, as their author's build would. */
final class ClassPathJar {
    private final ZipOutputStream jar;
    private final Set<String> written = new HashSet<>();

    private ClassPathJar(ZipOutputStream jar) {
        this.jar = jar;
    }

    static void write(Path file, List<Class<?>> classes) throws IOException {
        try (ZipOutputStream jar = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            jar.setLevel(Deflater.NO_COMPRESSION);
            ClassPathJar packer = new ClassPathJar(jar);
            for (Path origin :
                    classes.stream().map(ClassPathJar::originOf).distinct().toList()) {
                if (Files.isDirectory(origin)) {
                    packer.addAll(origin);
                } else {
                    try (FileSystem zip = FileSystems.newFileSystem(origin)) {
                        packer.addAll(zip.getPath("/"));
                    }
                }
            }
        }
    }

    private static Path originOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null) {
            throw new IllegalArgumentException(type.getName() + " is part of the JDK");
        }
        return Path.of(URI.create(source.getLocation().toString()));
    }

    private void addAll(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.filter(Files::isRegularFile).toList()) {
                String name = root.relativize(path).toString();
                if (written.add(name)) {
                    jar.putNextEntry(new ZipEntry(name));
                    Files.copy(path, jar);
                }
            }
        }
    }
}
