package rollcall.storage.roll;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.pool.PoolSpec;
import rollcall.storage.pool.SubpoolSpec;
import rollcall.storage.region.Region;
import rollcall.storage.region.Residence;
import rollcall.storage.thread.ThreadStorage;

class RollSpaceTest {
    private static final ImageKey KEY = new ImageKey(7, 1, 1);

    private final Region region = new Region(1 << 20);
    private final ThreadStorage source = new ThreadStorage(ByteBuffer.allocateDirect(8192));
    private final ThreadStorage target = new ThreadStorage(ByteBuffer.allocateDirect(8192));
    private BufferPool buffer;
    private RollSpace space;
    private int area;

    @TempDir
    Path folder;

    @BeforeEach
    void open() throws IOException {
        PoolSpec oneSlot =
                new PoolSpec("ROLL", List.of(new SubpoolSpec(2048, 1, 0, Residence.DS)), false, Long.MAX_VALUE);
        buffer = new BufferPool(oneSlot, region, notice -> {});
        space = new RollSpace(buffer, folder, List.of(2048L, 2048L));
        source.format(4096);
        area = source.getmain(1500);
        source.memory().putLong(area + 1000, 42);
    }

    @AfterEach
    void close() throws IOException {
        space.close();
        region.close();
    }

    private RollOutcome.Stored rollOut() {
        return (RollOutcome.Stored) space.rollOut(source, KEY);
    }

    @Test
    void imagesSpillFromTheBufferToEachDataSetAndComeBack() {
        List<RollOutcome.Stored> images = List.of(rollOut(), rollOut(), rollOut());
        assertThat(images)
                .hasExactlyElementsOfTypes(
                        RollOutcome.InBuffer.class, RollOutcome.OnDataSet.class, RollOutcome.OnDataSet.class);
        assertThat(space.rollOut(source, KEY)).isInstanceOf(RollOutcome.NoSpace.class);
        for (RollOutcome.Stored image : images) {
            target.memory().setMemory(0, 8192, (byte) 9);
            assertThat(space.rollIn(image, KEY, target)).isEqualTo(RollInOutcome.RESTORED);
            assertThat(target.memory().getLong(area + 1000)).isEqualTo(42);
        }
        assertThat(space.dataSetBytesInUse()).isZero();
    }

    @Test
    void anImageOfAnotherUserLevelOrRolloutIsRefused() {
        for (ImageKey other : List.of(new ImageKey(8, 1, 1), new ImageKey(7, 2, 1), new ImageKey(7, 1, 2))) {
            assertThat(space.rollIn(rollOut(), other, target)).isEqualTo(RollInOutcome.WRONG_IMAGE);
        }
    }

    @Test
    void damageOnDiskIsFoundAndShowsNobodyTheBytes() throws IOException {
        rollOut();
        RollOutcome.Stored flipped = rollOut();
        RollOutcome.Stored cutOff = rollOut();
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("ROLL1").toFile(), "rw")) {
            file.seek(700);
            file.write(1);
        }
        Files.write(folder.resolve("ROLL2"), new byte[10]);
        assertThat(space.rollIn(flipped, KEY, target)).isEqualTo(RollInOutcome.DAMAGED);
        assertThat(target.isAddressable(area, 8)).isFalse();
        assertThat(space.rollIn(cutOff, KEY, target)).isEqualTo(RollInOutcome.UNREADABLE);
    }

    @Test
    void aStrayWriteToAnyByteOfASlotIsFound() {
        for (int offset = 0; offset < source.liveBytes() + 24; offset++) {
            RollOutcome.InBuffer image = (RollOutcome.InBuffer) rollOut();
            ByteBuffer slot = buffer.region().view(image.address, image.length());
            slot.put(offset, (byte) (slot.get(offset) ^ 1 << offset % 8));
            assertThat(space.rollIn(image, KEY, target)).as("byte " + offset).isNotEqualTo(RollInOutcome.RESTORED);
            assertThat(target.isAddressable(area, 8)).isFalse();
        }
    }

    @Test
    void anOccupantChangesPlacesWithAnImageOfItsSizeThoughTheBufferIsFull() {
        RollOutcome.InBuffer image = (RollOutcome.InBuffer) rollOut();
        target.format(4096);
        assertThat(RollSpace.fits(target, image)).isFalse();
        target.memory().putLong(target.getmain(1500) + 1000, 43);
        assertThat(RollSpace.fits(target, image)).isTrue();

        ImageKey other = new ImageKey(8, 1, 1);
        RollOutcome.InBuffer left = new RollOutcome.InBuffer();
        assertThat(space.exchange(target, other, left, image, KEY)).isEqualTo(RollInOutcome.RESTORED);
        assertThat(target.memory().getLong(area + 1000)).isEqualTo(42);
        assertThat(space.rollIn(left, other, source)).isEqualTo(RollInOutcome.RESTORED);
        assertThat(source.memory().getLong(area + 1000)).isEqualTo(43);
        assertThat(List.of(space.rollouts(), space.rollIns())).containsOnly(2L);
        assertThat(buffer.inUse()).isZero();
    }

    @Test
    void aDamagedImageDoesNoHarmToTheOneThatTakesItsSlot() {
        RollOutcome.InBuffer image = (RollOutcome.InBuffer) rollOut();
        buffer.region().view(image.address, image.length()).putInt(0, 99);
        RollOutcome.InBuffer left = new RollOutcome.InBuffer();
        assertThat(space.exchange(source, KEY, left, image, KEY)).isEqualTo(RollInOutcome.DAMAGED);
        assertThat(source.isAddressable(area, 8)).isFalse();
        assertThat(space.rollIn(left, KEY, target)).isEqualTo(RollInOutcome.RESTORED);
        assertThat(target.memory().getLong(area + 1000)).isEqualTo(42);
    }
}
