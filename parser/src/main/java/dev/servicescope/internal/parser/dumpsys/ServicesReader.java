package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.DumpedService.Listing;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.ServicesDump;
import dev.servicescope.internal.parser.reader.DeviceClues;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one {@code dumpsys activity services}: full, brief or a fragment. */
final class ServicesReader {
    private static final String RECORD = "ServiceRecord{";

    private final Line first;
    private final DeviceClues device;
    private final Map<String, ServiceDraft> services = new LinkedHashMap<>();
    private final Map<String, ConnectionDraft> connections = new HashMap<>();
    private @Nullable ServiceDraft service;
    private @Nullable ServiceDraft lastAnr;
    private @Nullable ConnectionDraft connection;
    private boolean inLastAnr;
    private boolean sawActiveHeading;
    private boolean pastRecords;

    ServicesReader(Line first, DeviceClues device) {
        this.first = first;
        this.device = device;
    }

    /** Whether a line can be the first of a dump that has lost its header. */
    static boolean opensFragment(String text) {
        return listing(text) != null || isActiveHeading(text) || text.equals("Last ANR service:");
    }

    private static boolean isActiveHeading(String text) {
        return text.equals("Active services:") || (text.startsWith("User ") && text.endsWith(" active services:"));
    }

    private static @Nullable Listing listing(String text) {
        int record = text.startsWith("* ") ? text.indexOf(RECORD) : -1;
        return record < 0
                ? null
                : switch (text.substring(2, record).strip()) {
                    case "" -> Listing.ACTIVE;
                    case "Delayed start" -> Listing.DELAYED;
                    case "Starting bg" -> Listing.STARTING_IN_BACKGROUND;
                    case "Pending" -> Listing.PENDING;
                    case "Restarting" -> Listing.RESTARTING;
                    case "Destroy", "Stopping" -> Listing.DESTROYING;
                    default -> null;
                };
    }

    /** Whether the line lists a record as active for the second time, which only another dump does. */
    boolean isRepeat(String text) {
        ServiceName name = listing(text) == Listing.ACTIVE ? name(text) : null;
        ServiceDraft known = name == null ? null : services.get(name.record());
        return known != null && known.isListedUnder(Listing.ACTIVE);
    }

    private static @Nullable ServiceName name(String text) {
        return text.indexOf('}') < 0 ? null : RecordNames.serviceRecord(LineValues.between(text, RECORD, "}"));
    }

    /** Returns whether the line was understood. */
    boolean read(Line line, String text) {
        Listing listing = listing(text);
        if (listing != null || (inLastAnr && text.startsWith(RECORD))) {
            openRecord(listing, text, line.quote());
        } else if (text.startsWith("* ConnectionRecord{")) {
            endRecord();
            connection = connections.get(LineValues.word(text, 19));
        } else if (connection != null && text.startsWith("binding=")) {
            connection.readBinding(text);
        } else if (connection != null && text.startsWith("conn=")) {
            connection.readFlags(text);
        } else if (service != null && service.read(text, line.quote())) {
            noteLevel(text);
        } else if (text.endsWith(":")
                && LineValues.containsAny(text, List.of(" service", " in background", " - user "))) {
            endRecord();
            inLastAnr = text.equals("Last ANR service:");
            sawActiveHeading |= isActiveHeading(text);
            pastRecords |= text.startsWith("Connection bindings") || text.contains(" - user ");
        } else {
            return text.equals("(nothing)")
                    || LineValues.startsWithAny(text, List.of("binding=", "conn=", "activity=", "ongoingCalls="));
        }
        return true;
    }

    private void openRecord(@Nullable Listing listing, String text, Quote quote) {
        endRecord();
        inLastAnr = false;
        ServiceName name = name(text);
        if (name == null) {
            return;
        }
        if (listing == null) {
            lastAnr = new ServiceDraft(name, quote, new HashMap<>());
            service = lastAnr;
        } else {
            service = services.computeIfAbsent(name.record(), id -> new ServiceDraft(name, quote, connections));
            service.listUnder(listing);
        }
        device.writtenBy(name.user() == null ? 1 : 17, name.user() == null ? 16 : DeviceClues.NEWEST);
    }

    private void noteLevel(String text) {
        switch (LineValues.before(text, "=")) {
            case "recentCallingPackage" -> device.writtenBy(30, DeviceClues.NEWEST);
            case "recentCallingUid" -> device.writtenBy(31, DeviceClues.NEWEST);
            case "allowWhileInUsePermissionInFgs" -> device.writtenBy(30, 33);
            case "startCommandResult" -> device.writtenBy(34, DeviceClues.NEWEST);
            case "getFgsAllowStart" -> device.writtenBy(35, DeviceClues.NEWEST);
            default -> {}
        }
    }

    private void endRecord() {
        if (service != null) {
            service.ended();
        }
        service = null;
        connection = null;
    }

    /** Notes that other text followed, so the dump was not cut. */
    void ended() {
        endRecord();
        pastRecords = true;
    }

    /** Whether the text stopped among the records. */
    boolean isCut() {
        return !pastRecords;
    }

    Line first() {
        return first;
    }

    /** @param unfiltered the dump is known to have been asked for every package */
    ServicesDump build(Moment time, boolean dated, boolean unfiltered) {
        List<DumpedService> built = new ArrayList<>();
        for (ServiceDraft draft : services.values()) {
            built.add(draft.build());
        }
        boolean complete = pastRecords && (unfiltered || (sawActiveHeading && spansDevice()));
        return new ServicesDump(
                EvidenceCollector.origin(first, time),
                dated,
                complete,
                List.copyOf(built),
                lastAnr == null ? null : lastAnr.build());
    }

    /** A dump filtered by a name has the same header as a whole one, but hardly the system's UI among other makers. */
    private boolean spansDevice() {
        boolean systemUi = false;
        boolean others = false;
        for (ServiceDraft draft : services.values()) {
            Component component = draft.name().component();
            if (component != null) {
                systemUi |= component.packageName().equals("com.android.systemui");
                others |= !component.packageName().startsWith("com.android.");
            }
        }
        return systemUi && others;
    }
}
