package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One ConnectionRecord while it is being read. A dump prints it up to three times, each with other details. */
final class ConnectionDraft {
    private static final Map<String, Long> FLAGS = Map.ofEntries(
            Map.entry("CR", 0x1L),
            Map.entry("DBG", 0x2L),
            Map.entry("!FG", 0x4L),
            Map.entry("ABCLT", 0x8L),
            Map.entry("OOM", 0x10L),
            Map.entry("WPRI", 0x20L),
            Map.entry("IMP", 0x40L),
            Map.entry("ACT", 0x80L),
            Map.entry("WACT", 0x80L),
            Map.entry("!PRCP", 0x100L),
            Map.entry("BALF", 0x200L),
            Map.entry("CAPS", 0x1000L),
            Map.entry("SLTA", 0x80000L),
            Map.entry("IMPB", 0x800000L),
            Map.entry("FGSA", 0x2000000L),
            Map.entry("FGS", 0x4000000L),
            Map.entry("LACT", 0x8000000L),
            Map.entry("VIS", 0x10000000L),
            Map.entry("VFGS", 0x10000000L),
            Map.entry("UI", 0x20000000L),
            Map.entry("!VIS", 0x40000000L),
            Map.entry("!CPU", 0x400000000L),
            Map.entry("S!CPU", 0x800000000L));

    private final @Nullable String record;
    private final Quote quote;
    private @Nullable String client;
    private @Nullable Integer clientPid;
    private @Nullable Long flags;
    private @Nullable String intent;
    private boolean dead;

    ConnectionDraft(@Nullable String record, Quote quote) {
        this.record = record;
        this.quote = quote;
    }

    /** Reads the inside of {@code ConnectionRecord{282ea70 u0 CR FGS com.shop/.Sync:@242f4b3 flags=0x4000001}}. */
    void describe(String inside) {
        long lettered = 0;
        for (int at = 0; at < inside.length(); ) {
            String word = LineValues.word(inside, at);
            lettered |= FLAGS.getOrDefault(word, 0L);
            dead |= word.equals("DEAD");
            at += word.length() + 1;
        }
        // Before Android 4.4 no letters were printed, so their absence says nothing.
        if (flags == null && lettered != 0) {
            flags = lettered;
        }
        readFlags(inside);
    }

    /** The number has the bits that no letter stands for. */
    void readFlags(String text) {
        Long stated = LineValues.hex(LineValues.value(text, "flags="));
        flags = stated != null ? stated : flags;
    }

    void boundBy(RecordNames.@Nullable Proc proc, @Nullable String boundIntent) {
        if (proc != null) {
            client = proc.name();
            clientPid = proc.pid() > 0 ? proc.pid() : null;
        }
        intent = intent != null ? intent : boundIntent;
    }

    /** Reads {@code binding=AppBindRecord{f108e5d com.shop/.Sync:com.shop:ui}}. */
    void readBinding(String text) {
        if (client == null) {
            client = LineValues.between(text, ":", "}");
        }
    }

    DumpedService.Connection build() {
        return new DumpedService.Connection(record, client, clientPid, flags, intent, dead, quote);
    }
}
