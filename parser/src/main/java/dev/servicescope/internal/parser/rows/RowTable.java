package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.capture.LogHeader;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Nine bytes a line: where it starts, its role, and its pid or, without a prefix, the row of the entry above. */
final class RowTable {
    private static final int PAGE_BITS = 14;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final List<Role> ROLES = List.of(Role.values());

    private final BitSet wanted = new BitSet();
    private Page[] pages = new Page[1];
    private int count;

    private static final class Page {
        int[] offsets;
        int[] links;
        byte[] roles;

        Page(int size) {
            offsets = new int[size];
            links = new int[size];
            roles = new byte[size];
        }
    }

    int count() {
        return count;
    }

    void add(long offset, Role role, int link) {
        int within = count & (PAGE - 1);
        if (within == 0) {
            if (count >> PAGE_BITS == pages.length) {
                pages = Arrays.copyOf(pages, pages.length * 2);
            }
            pages[count >> PAGE_BITS] = new Page(count == 0 ? 64 : PAGE);
        }
        Page page = pages[count >> PAGE_BITS];
        if (within == page.roles.length) {
            page.offsets = Arrays.copyOf(page.offsets, within * 4);
            page.links = Arrays.copyOf(page.links, within * 4);
            page.roles = Arrays.copyOf(page.roles, within * 4);
        }
        page.offsets[within] = (int) offset;
        page.links[within] = link;
        setRole(count++, role);
    }

    @SuppressWarnings("EnumOrdinal") // Packed and unpacked in this class alone.
    void setRole(int row, Role role) {
        pages[row >> PAGE_BITS].roles[row & (PAGE - 1)] = (byte) role.ordinal();
    }

    Role role(int row) {
        return ROLES.get(pages[row >> PAGE_BITS].roles[row & (PAGE - 1)]);
    }

    long offset(int row) {
        return Integer.toUnsignedLong(pages[row >> PAGE_BITS].offsets[row & (PAGE - 1)]);
    }

    /** The row whose prefix gives this one its time; -1 when no log line stands above. */
    int entry(int row) {
        return role(row).hasPrefix() ? row : link(row);
    }

    int writerOf(int row) {
        Role role = role(row);
        return role == Role.ENTRY ? link(row) : role.takesPrefix() ? link(link(row)) : LogHeader.UNKNOWN;
    }

    private int link(int row) {
        return pages[row >> PAGE_BITS].links[row & (PAGE - 1)];
    }

    /** The rows that the readers get. */
    BitSet wanted() {
        return wanted;
    }
}
