package dev.servicescope.internal.parser.message;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.AppSign;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.Times;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Matches the lines of {@link AppSign}. */
public final class AppSigns {
    private AppSigns() {}

    /** Null for any other line. */
    public static @Nullable AppSign in(Line line) {
        String tag = line.header() == null ? "" : line.header().tag();
        if (tag.startsWith("am_") || tag.startsWith("wm_")) {
            return ofEvent(line, tag.substring(3));
        }
        return tag.startsWith("Activity") || tag.startsWith("Broadcast") ? ofSystem(line) : ofRuntime(line);
    }

    // wm_on_resume_called: [217115903,com.shop.Cart,RESUME_ACTIVITY]
    // am_broadcast_discard_app: [0,149624912,android.intent.action.BOOT_COMPLETED,47,ResolveInfo{78ebb25 com.shop/.Boot
    // m=0x108000}]
    private static @Nullable AppSign ofEvent(Line line, String event) {
        String[] fields = LineValues.before(line.message(), "]").split(",", -1);
        if (event.equals("broadcast_discard_app") && fields.length > 4) {
            String receiver = LineValues.between(fields[4], " ", " ");
            return about(line, AppSign.Kind.BROADCAST_DISCARDED, receiver, fields[2], null);
        }
        AppSign.Kind kind = switch (event) {
            case "on_create_called" -> AppSign.Kind.ACTIVITY_CREATED;
            case "on_resume_called" -> AppSign.Kind.ACTIVITY_RESUMED;
            case "on_paused_called" -> AppSign.Kind.ACTIVITY_PAUSED;
            case "on_destroy_called" -> AppSign.Kind.ACTIVITY_DESTROYED;
            default -> null;
        };
        return kind == null || fields.length < 2
                ? null
                : new AppSign(EvidenceCollector.origin(line), kind, null, fields[1], null);
    }

    // START u0 {act=android.intent.action.MAIN cmp=com.shop/.Cart} from uid 10081
    // Displayed com.shop/.Cart for user 0: +1s204ms
    // Background execution not allowed: receiving Intent { act=com.shop.PING flg=0x10 } to com.shop/.Pings
    private static @Nullable AppSign ofSystem(Line line) {
        String text = line.message();
        if (text.startsWith("START u")) {
            return about(
                    line,
                    AppSign.Kind.ACTIVITY_STARTED,
                    LineValues.before(Objects.requireNonNullElse(LineValues.value(text, "cmp="), ""), "}"),
                    null,
                    null);
        } else if (text.startsWith("Displayed ")) {
            String activity = LineValues.before(LineValues.word(text, "Displayed ".length()), ":");
            String took = LineValues.after(text, ": ");
            return about(
                    line,
                    AppSign.Kind.ACTIVITY_DISPLAYED,
                    activity,
                    null,
                    took == null ? null : Times.millis(LineValues.word(took, 0)));
        } else if (text.startsWith("Background execution not allowed: receiving ")) {
            return about(
                    line,
                    AppSign.Kind.BROADCAST_REFUSED,
                    LineValues.after(text, "} to "),
                    LineValues.value(text, "act="),
                    null);
        }
        return null;
    }

    private static @Nullable AppSign about(
            Line line, AppSign.Kind kind, @Nullable String name, @Nullable String subject, @Nullable Long durationMs) {
        Component component = name == null ? null : Component.parse(name);
        return component == null
                ? null
                : new AppSign(
                        EvidenceCollector.origin(line),
                        kind,
                        component.packageName(),
                        subject == null ? component.className() : subject,
                        durationMs);
    }

    // Background concurrent copying GC freed 79359(5234KB) AllocSpace objects, 29% free, 13MB/18MB, paused 317us total
    // 135.537ms
    private static @Nullable AppSign ofRuntime(Line line) {
        int freed = line.message().indexOf(" GC freed ");
        Long totalMs = freed < 0 ? null : Times.millis(LineValues.value(line.message(), "total "));
        return totalMs == null
                ? null
                : new AppSign(
                        EvidenceCollector.origin(line),
                        AppSign.Kind.COLLECTION,
                        null,
                        line.message().substring(0, freed),
                        totalMs);
    }
}
