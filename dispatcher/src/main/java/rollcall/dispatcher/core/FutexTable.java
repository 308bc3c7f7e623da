package rollcall.dispatcher.core;

import jnr.ffi.LibraryLoader;
import jnr.ffi.Platform;

/**
 * From Linux 6.16 on, a process has its own table of sleeping threads, sized for its processors. With thousands of parked
 * carriers in a few dozen slots, every wake walks a long chain, so the table is enlarged. Older kernels just refuse.
 */
final class FutexTable {
    private static final int PR_FUTEX_HASH = 78;
    private static final long SET_SLOTS = 1;
    private static final long SLOTS = 16_384;

    /** Public because JNR-FFI implements it in another class loader. */
    public interface LibC {
        int prctl(int option, long operation, long slots, long flags);
    }

    private FutexTable() {}

    static void enlarge() {
        Platform platform = Platform.getNativePlatform();
        if (platform.getOS() == Platform.OS.LINUX) {
            LibraryLoader.create(LibC.class)
                    .load(platform.getStandardCLibraryName())
                    .prctl(PR_FUTEX_HASH, SET_SLOTS, SLOTS, 0);
        }
    }
}
