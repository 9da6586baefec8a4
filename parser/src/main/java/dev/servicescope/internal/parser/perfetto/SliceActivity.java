package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.evidence.TraceEvidence.Activity;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a thread's open slices say that it is doing.
 *
 * @param whenAsleep what it means for the thread to be off the CPU there
 * @param slice the name of the slice that says so
 */
record SliceActivity(
        Activity whenAsleep,
        @Nullable String peer,
        @Nullable String peerCode,
        @Nullable String code,
        @Nullable String slice) {
    static final SliceActivity NOTHING = new SliceActivity(Activity.IDLE, null, null, null, null);

    static final String BINDER_CALL = "binder transaction";

    // monitor contention with owner pool-1 (2071) at void a.B.save()(B.java:9) waiters=0 blocking from int
    // a.B.load(int)(B.java:4)
    private static final Pattern OWNER = Pattern.compile("monitor contention with owner (.+?) \\(\\d+\\)");
    private static final Pattern HELD_IN = Pattern.compile("\\) at \\S+ ([^\\s(]+)\\([^)]*\\)(\\([^)]*\\))");
    private static final Pattern BLOCKED = Pattern.compile(" blocking from \\S+ ([^\\s(]+)\\([^)]*\\)(\\([^)]*\\))");

    /** @param server the process and {@code method} the slice that answered, where the slice is a binder call */
    SliceActivity inside(String name, @Nullable String server, @Nullable String method) {
        if (whenAsleep == Activity.LOCK_WAIT) {
            return this;
        }
        if (name.equals(BINDER_CALL)) {
            return new SliceActivity(Activity.BINDER_CALL, server, null, method == null ? code : method, name);
        }
        Matcher owner = OWNER.matcher(name);
        if (owner.lookingAt()) {
            return new SliceActivity(
                    Activity.LOCK_WAIT, owner.group(1), method(HELD_IN, name), method(BLOCKED, name), name);
        }
        if (name.startsWith("Lock contention on ")) {
            return new SliceActivity(Activity.LOCK_WAIT, null, null, null, name);
        }
        return new SliceActivity(Activity.SLEEPING, null, null, name, name);
    }

    /** With its file and line, and without its parameters. */
    private static @Nullable String method(Pattern place, String slice) {
        Matcher found = place.matcher(slice);
        return found.find() ? found.group(1) + found.group(2) : null;
    }
}
