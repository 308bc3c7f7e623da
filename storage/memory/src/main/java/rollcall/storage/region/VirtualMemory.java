package rollcall.storage.region;

import com.kenai.jffi.MemoryIO;
import java.nio.ByteBuffer;
import jnr.ffi.LibraryLoader;
import jnr.ffi.Platform;
import jnr.ffi.Pointer;
import jnr.ffi.types.intptr_t;
import jnr.ffi.types.off_t;
import jnr.ffi.types.size_t;
import org.jspecify.annotations.Nullable;

/** Anonymous memory straight from the operating system. */
final class VirtualMemory {
    static final long FAILED = -1;
    private static final int READ_WRITE = 0x3;
    private static final int PRIVATE = 0x2;
    private static final int FIXED = 0x10;
    private static final int HUGE_PAGES = 14;
    private static final int ANONYMOUS_UNRESERVED =
            Platform.getNativePlatform().getOS() == Platform.OS.LINUX ? 0x20 | 0x4000 : 0x1000;
    private static final LibC LIBC =
            LibraryLoader.create(LibC.class).load(Platform.getNativePlatform().getStandardCLibraryName());

    /** Public because JNR-FFI implements it in another class loader. */
    public interface LibC {
        // Pointers, not numbers: for six plain numbers JNR-FFI generates a stub that garbles the arguments.
        Pointer mmap(
                @Nullable Pointer address,
                @size_t long length,
                int protection,
                int flags,
                int file,
                @off_t long offset);

        int madvise(@intptr_t long address, @size_t long length, int advice);

        int munmap(@intptr_t long address, @size_t long length);
    }

    private VirtualMemory() {}

    /** Reserves addresses. A page costs memory only once it is touched. */
    static long reserve(long size) {
        return LIBC.mmap(null, size, READ_WRITE, PRIVATE | ANONYMOUS_UNRESERVED, -1, 0)
                .address();
    }

    /** Gives pages back to the system. They stay addressable and read as zeros. */
    static void discard(long address, long size) {
        Pointer start = Pointer.wrap(jnr.ffi.Runtime.getSystemRuntime(), address);
        if (LIBC.mmap(start, size, READ_WRITE, PRIVATE | FIXED | ANONYMOUS_UNRESERVED, -1, 0)
                        .address()
                == FAILED) {
            throw new OutOfMemoryError("the system refused to remap " + size + " bytes of the region");
        }
    }

    /** Asks for huge pages. This is only advice, which a system may not take. */
    static void preferHugePages(long address, long size) {
        if (Platform.getNativePlatform().getOS() == Platform.OS.LINUX) {
            LIBC.madvise(address, size, HUGE_PAGES);
        }
    }

    static void unmap(long address, long size) {
        LIBC.munmap(address, size);
    }

    static ByteBuffer view(long address, int size) {
        return MemoryIO.getInstance().newDirectByteBuffer(address, size);
    }
}
