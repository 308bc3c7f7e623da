package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Checks the pages of an LMDB file before LMDB follows them. LMDB trusts its file, so a bad page would end the process with a signal,
 * or hide entries without a word. This reads the last commit with plain reads, and knows version 1 of LMDB's layout on 64-bit machines.
 */
final class PageCheck implements Closeable {
    /** Something is wrong with the pages. The message says what. */
    static final class BadPages extends IOException {
        BadPages(String fault) {
            super(fault);
        }
    }

    private static final int MAGIC = 0xBEEFC0DE;
    private static final int HEAD_BYTES = 16;
    private static final int NODE_BYTES = 8;
    private static final int TREE_BYTES = 48;
    private static final int META_BYTES = HEAD_BYTES + 24 + 2 * TREE_BYTES + 16;
    private static final int MAX_DEPTH = 32;

    /** How many pages past the end of the file may be neither used nor free. */
    private static final int SLACK_PAGES = 1024;

    // The kinds of page.
    private static final int BRANCH = 1;
    private static final int LEAF = 2;
    private static final int OVERFLOW = 4;
    private static final int META = 8;
    private static final int FIXED_LEAF = 0x22;

    // The kinds of node in a leaf.
    private static final int BIG = 1;
    private static final int SUBTREE = 2;
    private static final int DUPLICATES = 4;

    private static final int LIST_FLAGS = 0x14;
    private static final int FREE_FLAGS = 8;
    private static final int NO_SUBDIRECTORY = 0x4000;

    /** What the leaves of a tree hold. */
    private enum Kind {
        FREE_PAGES,
        BUCKETS,
        VALUES,
        LIST,
        ISNS
    }

    /** What LMDB keeps about one B-tree. */
    private record Tree(int keyBytes, int flags, int depth, long entries, long root) {
        static Tree at(ByteBuffer page, int offset) {
            return new Tree(
                    page.getInt(offset),
                    page.getChar(offset + 4),
                    page.getChar(offset + 6),
                    page.getLong(offset + 32),
                    page.getLong(offset + 40));
        }
    }

    private final RandomAccessFile file;
    private final boolean safetyOnly;
    private final int pageBytes;
    private final long filePages;
    private final long lastPage;
    private final BitSet seen = new BitSet();
    private final Map<String, Tree> buckets = new LinkedHashMap<>();

    /** A buffer for each level of the walk. */
    private final List<ByteBuffer> pages = new ArrayList<>();

    private long freePages;

    /**
     * Opens a file, and checks what all buckets share.
     *
     * @param safetyOnly whether to pass keys that are out of order and wrong counts, which LMDB survives
     */
    static PageCheck open(Path path, boolean safetyOnly) throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
        try {
            return new PageCheck(file, safetyOnly);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private PageCheck(RandomAccessFile file, boolean safetyOnly) throws IOException {
        this.file = file;
        this.safetyOnly = safetyOnly;
        ByteBuffer first = metaAt(0);
        pageBytes = first.getInt(HEAD_BYTES + 24);
        require(Integer.bitCount(pageBytes) == 1 && pageBytes >= 512 && pageBytes <= 32 << 10, 0);
        ByteBuffer second = metaAt(pageBytes);
        long age = second.getLong(META_BYTES - 8) - first.getLong(META_BYTES - 8);
        require(
                second.getInt(HEAD_BYTES + 24) == pageBytes
                        && (age == 1 || age == -1 || (age == 0 && first.getLong(META_BYTES - 8) == 0)),
                1);
        ByteBuffer meta = age > 0 ? second : first;
        filePages = file.length() / pageBytes;
        lastPage = meta.getLong(META_BYTES - 16);
        Tree free = Tree.at(meta, HEAD_BYTES + 24);
        Tree names = Tree.at(meta, HEAD_BYTES + 24 + TREE_BYTES);
        require(
                lastPage > 0
                        && lastPage < Integer.MAX_VALUE
                        && (free.flags() & ~NO_SUBDIRECTORY) == FREE_FLAGS
                        && names.flags() == 0,
                age > 0 ? 1 : 0);
        walk(names, Kind.BUCKETS, 0);
        walk(free, Kind.FREE_PAGES, 0);
        if (lastPage - filePages > freePages + SLACK_PAGES) {
            throw cutShort();
        }
    }

    private ByteBuffer metaAt(int offset) throws IOException {
        if (file.length() < offset + META_BYTES) {
            throw cutShort();
        }
        ByteBuffer meta = read(offset, allocate(META_BYTES));
        require(
                meta.getChar(10) == META && meta.getInt(HEAD_BYTES) == MAGIC && meta.getInt(HEAD_BYTES + 4) == 1,
                offset == 0 ? 0 : 1);
        return meta;
    }

    /** Checks the buckets whose names are chosen. Each may be checked once. */
    void check(Predicate<String> chosen) throws IOException {
        for (Map.Entry<String, Tree> bucket : buckets.entrySet()) {
            if (chosen.test(bucket.getKey())) {
                walk(bucket.getValue(), bucket.getValue().flags() == 0 ? Kind.VALUES : Kind.LIST, 0);
            }
        }
    }

    private long walk(Tree tree, Kind kind, int level) throws IOException {
        boolean empty = tree.root() == -1;
        if (tree.depth() > MAX_DEPTH || empty != (tree.depth() == 0)) {
            throw new BadPages("the root of one of its trees is damaged");
        }
        long entries = empty ? 0 : new Walk(kind, level + tree.depth() - 1).page(tree.root(), level);
        if (entries != tree.entries() && !(safetyOnly && kind == Kind.VALUES)) {
            throw new BadPages("the tree at page " + tree.root() + " has " + entries + " entries, and should have "
                    + tree.entries());
        }
        return entries;
    }

    /** One pass over a tree, in which the keys of branches and leaves must come in order. */
    private final class Walk {
        private final Kind kind;
        private final int leafLevel;
        private final byte[] lastKey = new byte[512];
        private int lastLength = -1;
        private boolean lastWasBranch;

        Walk(Kind kind, int leafLevel) {
            this.kind = kind;
            this.leafLevel = leafLevel;
        }

        /** Returns how many entries lie under a page. */
        long page(long number, int level) throws IOException {
            while (pages.size() <= level) {
                pages.add(allocate(pageBytes));
            }
            claim(number, 1);
            ByteBuffer page = read(number * pageBytes, pages.get(level));
            int expected = level < leafLevel ? BRANCH : kind == Kind.ISNS ? FIXED_LEAF : LEAF;
            int lower = page.getChar(12);
            int upper = page.getChar(14);
            int count = (lower - HEAD_BYTES) / 2;
            require(
                    page.getLong(0) == number
                            && page.getChar(10) == expected
                            && count > 0
                            && lower % 2 == 0
                            && lower <= upper
                            && upper <= pageBytes,
                    number);
            if (expected == FIXED_LEAF) {
                return isns(page, 0, pageBytes, number);
            }
            long entries = 0;
            int used = 0;
            for (int index = 0; index < count; index++) {
                int node = page.getChar(HEAD_BYTES + 2 * index);
                require(node >= upper && node <= pageBytes - NODE_BYTES, number);
                long size = Integer.toUnsignedLong(page.getInt(node));
                int flags = page.getChar(node + 4);
                int keyBytes = page.getChar(node + 6);
                int data = node + NODE_BYTES + keyBytes;
                long end = data + (expected == BRANCH ? 0 : (flags & BIG) != 0 ? Long.BYTES : size);
                require(end <= pageBytes && keyBytes < lastKey.length, number);
                used += (int) (end - node + 1) & ~1;
                if (expected == LEAF || index > 0) {
                    follow(page, node + NODE_BYTES, keyBytes, expected == BRANCH, number);
                }
                entries +=
                        expected == BRANCH ? page(size | (long) flags << 32, level + 1) : leafNode(page, node, number);
            }
            require(used == pageBytes - upper, number);
            return entries;
        }

        private void follow(ByteBuffer page, int at, int length, boolean branch, long number) throws BadPages {
            @SuppressWarnings("ByteBufferBackingArray")
            byte[] bytes = page.array();
            if (kind == Kind.FREE_PAGES) {
                require(length == Long.BYTES, number);
                return;
            }
            int order = lastLength < 0 ? 1 : Arrays.compareUnsigned(bytes, at, at + length, lastKey, 0, lastLength);
            if (order < (lastWasBranch && !branch ? 0 : 1) && !(safetyOnly && kind != Kind.BUCKETS)) {
                throw new BadPages("the keys in page " + number + " are out of order");
            }
            System.arraycopy(bytes, at, lastKey, 0, length);
            lastLength = length;
            lastWasBranch = branch;
        }

        /** Checks a page, or a part of one, that is an array of ISNs. */
        private int isns(ByteBuffer page, int start, long length, long number) throws BadPages {
            require(length > HEAD_BYTES, number);
            int count = (page.getChar(start + 12) - HEAD_BYTES) / 2;
            require(
                    (page.getChar(start + 10) & FIXED_LEAF) == FIXED_LEAF
                            && count > 0
                            && HEAD_BYTES + (long) count * Integer.BYTES <= length
                            && (start == 0 || page.getChar(start + 8) == Integer.BYTES),
                    number);
            for (int index = 0; index < count; index++) {
                follow(page, start + HEAD_BYTES + index * Integer.BYTES, Integer.BYTES, false, number);
            }
            return count;
        }

        private long leafNode(ByteBuffer page, int node, long number) throws IOException {
            long size = Integer.toUnsignedLong(page.getInt(node));
            int flags = page.getChar(node + 4);
            int data = node + NODE_BYTES + page.getChar(node + 6);
            if (kind == Kind.LIST) {
                return listNode(page, data, size, flags, number);
            }
            if (kind == Kind.BUCKETS) {
                require(
                        flags == SUBTREE
                                && size == TREE_BYTES
                                && (Tree.at(page, data).flags() == 0
                                        || Tree.at(page, data).flags() == LIST_FLAGS),
                        number);
                buckets.put(
                        US_ASCII.decode(page.slice(node + NODE_BYTES, data - node - NODE_BYTES))
                                .toString(),
                        Tree.at(page, data));
                return 1;
            }
            require(flags == 0 || flags == BIG, number);
            long offset = flags == BIG ? overflow(page.getLong(data), size) : number * pageBytes + data;
            if (kind == Kind.FREE_PAGES) {
                free(offset, size, number);
            }
            return 1;
        }

        private long listNode(ByteBuffer page, int data, long size, int flags, long number) throws IOException {
            if (flags == DUPLICATES) {
                return new Walk(Kind.ISNS, 0).isns(page, data, size, number);
            }
            if (flags == (DUPLICATES | SUBTREE)) {
                require(size == TREE_BYTES && Tree.at(page, data).keyBytes() == Integer.BYTES, number);
                return walk(Tree.at(page, data), Kind.ISNS, leafLevel + 1);
            }
            require(flags == 0 && size == Integer.BYTES, number);
            return 1;
        }
    }

    /** Checks the pages of a long value, and returns the offset of that value in the file. */
    private long overflow(long number, long size) throws IOException {
        claim(number, 1);
        ByteBuffer head = read(number * pageBytes, allocate(HEAD_BYTES));
        int count = head.getInt(12);
        require(
                head.getLong(0) == number
                        && head.getChar(10) == OVERFLOW
                        && HEAD_BYTES + size <= (long) count * pageBytes,
                number);
        claim(number + 1, count - 1);
        return number * pageBytes + HEAD_BYTES;
    }

    /** A page that is free and used at once would be written over. */
    private void free(long offset, long size, long number) throws IOException {
        require(size >= Long.BYTES && size <= Integer.MAX_VALUE, number);
        ByteBuffer list = read(offset, allocate((int) size));
        long count = list.getLong();
        require(count >= 0 && count <= list.remaining() / Long.BYTES, number);
        for (int index = 0; index < count; index++) {
            long free = list.getLong();
            require(free > 1 && free <= lastPage && !seen.get((int) free), number);
            seen.set((int) free);
        }
        freePages += count;
    }

    private void claim(long first, int count) throws BadPages {
        if (count == 0) {
            return;
        }
        if (first < 2 || first > lastPage - count + 1) {
            throw new BadPages("it refers to page " + first + ", which it never had");
        }
        if (first + count > filePages) {
            throw cutShort();
        }
        for (int page = (int) first; page < first + count; page++) {
            require(!seen.get(page), page);
            seen.set(page);
        }
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }

    @SuppressWarnings("ByteBufferBackingArray")
    private ByteBuffer read(long offset, ByteBuffer into) throws IOException {
        file.seek(offset);
        file.readFully(into.array());
        return into;
    }

    private static void require(boolean sound, long page) throws BadPages {
        if (!sound) {
            throw new BadPages("page " + page + " is damaged");
        }
    }

    private static BadPages cutShort() {
        return new BadPages("it is cut short");
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
