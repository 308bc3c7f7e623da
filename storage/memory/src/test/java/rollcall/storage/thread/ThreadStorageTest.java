package rollcall.storage.thread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;

class ThreadStorageTest {
    private static ThreadStorage thread(int size) {
        ThreadStorage thread = new ThreadStorage(ByteBuffer.allocateDirect(ThreadStorage.HEADER_BYTES + size));
        thread.format(size);
        return thread;
    }

    @Test
    void aProgramGetsExactlyItsRegion() {
        ThreadStorage thread = thread(1024);
        thread.getmain(1024);
        assertThatThrownBy(() -> thread.getmain(1)).hasMessageStartingWith("ZTS0001");
        assertThatThrownBy(() -> thread.getmain(Integer.MAX_VALUE)).hasMessageStartingWith("ZTS0001");
    }

    @Test
    void theNextProgramSeesNothingOfTheLast() {
        ThreadStorage thread = thread(1024);
        int offset = thread.getmain(64);
        thread.memory().putLong(offset, -1);
        thread.format(1024);
        assertThat(thread.isAddressable(offset, 8)).isFalse();
        assertThat(thread.memory().getLong(thread.getmain(64))).isZero();
    }

    @Test
    void badRequestsAreToldApart() {
        ThreadStorage thread = thread(1024);
        int first = thread.getmain(64);
        thread.getmain(64);
        thread.freemain(first, 64);
        assertThatThrownBy(() -> thread.freemain(first, 64)).hasMessageStartingWith("ZTS0002");
        assertThatThrownBy(() -> thread.freemain(first + 56, 16)).hasMessageStartingWith("ZTS0002");
        assertThatThrownBy(() -> thread.freemain(0, 8)).hasMessageStartingWith("ZTS0002");
        assertThatThrownBy(() -> thread.freemain(first + 1, 8)).hasMessageStartingWith("ZTS0004");
        assertThatThrownBy(() -> thread.getmain(0)).hasMessageStartingWith("ZTS0004");
        thread.memory().putLong(first, 0x4040404040404040L);
        assertThatThrownBy(() -> thread.getmain(8)).hasMessageStartingWith("ZTS0003");
    }

    @Property(seed = "4", tries = 200)
    void areasKeepTheirBytesAndAllStorageComesBack(@ForAll long seed) {
        Random random = new Random(seed);
        ThreadStorage thread = thread(64 << 10);
        List<int[]> areas = new ArrayList<>();
        for (int step = 0; step < 150 || !areas.isEmpty(); step++) {
            if (step < 150 && (areas.isEmpty() || random.nextInt(5) < 3)) {
                int length = 1 + random.nextInt(200);
                int offset = thread.getmain(length);
                assertThat(bytes(thread, offset, length)).containsOnly(0);
                thread.memory().setMemory(offset, length, (byte) step);
                areas.add(new int[] {offset, length, step});
            } else {
                int[] area = areas.remove(random.nextInt(areas.size()));
                assertThat(bytes(thread, area[0], area[1])).containsOnly((byte) area[2]);
                thread.freemain(area[0], area[1]);
            }
            assertThat(thread.isChainIntact()).isTrue();
        }
        assertThat(thread.liveBytes()).isEqualTo(ThreadStorage.HEADER_BYTES);
    }

    private static byte[] bytes(ThreadStorage thread, int offset, int length) {
        byte[] bytes = new byte[length];
        thread.memory().getBytes(offset, bytes);
        return bytes;
    }

    @Test
    void anExchangeSwapsJustTheLiveBytes() {
        ThreadStorage thread = new ThreadStorage(ByteBuffer.allocateDirect(16_384));
        thread.format(16_000);
        int area = thread.getmain(10_000);
        thread.memory().setMemory(area, 10_000, (byte) 1);
        int live = thread.liveBytes();
        byte[] own = new byte[live];
        thread.memory().getBytes(0, own);
        byte[] other = new byte[live + 8];
        new Random(1).nextBytes(other);
        byte[] before = other.clone();

        thread.exchangeWith(new UnsafeBuffer(other));
        assertThat(other).startsWith(own).endsWith(Arrays.copyOfRange(before, live, live + 8));
        thread.memory().getBytes(0, own);
        assertThat(before).startsWith(own);
    }
}
