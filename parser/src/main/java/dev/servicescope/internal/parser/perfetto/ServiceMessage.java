package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A slice in which an app's main thread handles a message to a service, with what is learned about it. */
final class ServiceMessage {
    enum Kind {
        CREATE("serviceCreate", "scheduleCreateService.", "onCreate"),
        START("serviceStart", "scheduleServiceArgs.", "onStartCommand"),
        BIND("serviceBind", "scheduleBindService.", "onBind"),
        UNBIND("serviceUnbind", "scheduleUnbindService.", "onUnbind"),
        STOP("serviceStop", "scheduleStopService.", "onDestroy"),
        TIMEOUT("serviceTimeout", "scheduleTimeoutService.", "onTimeout"),
        TIMEOUT_FOR_TYPE("serviceTimeoutForType", "scheduleTimeoutServiceForType.", "onTimeout");

        final String slice;
        /** The instant at which a binder thread queued the message; from API 35. */
        final String scheduled;

        final String callback;

        Kind(String slice, String scheduled, String callback) {
            this.slice = slice;
            this.scheduled = scheduled;
            this.callback = callback;
        }
    }

    static final Pattern BIND_SEQ = Pattern.compile("bindSeq=(\\d+)");

    private static final Pattern TOKEN = Pattern.compile("(BinderProxy@\\p{XDigit}+|ServiceRecord\\{\\p{XDigit}+)");
    private static final Pattern START_ID = Pattern.compile("startId=(\\d{1,9})\\b");
    // serviceCreate: CreateServiceData{token=T className=com.shop.Sync packageName=com.shop intent=null}
    private static final Pattern CREATED = Pattern.compile("className=(\\S+) packageName=(\\S+) ");

    final Slice slice;
    final Kind kind;

    /** Names one instance of a service within its process. */
    @Nullable
    String token;

    @Nullable
    Component component;

    @Nullable
    Long queuedAt;

    private ServiceMessage(Slice slice, Kind kind) {
        this.slice = slice;
        this.kind = kind;
        token = slice.find(TOKEN);
        Matcher created = CREATED.matcher(slice.name());
        component = kind == Kind.CREATE && created.find()
                ? new Component(created.group(2), created.group(1))
                : slice.intentTarget();
    }

    /** Null for any other slice, such as system_server's {@code serviceTimeout()}. */
    static @Nullable ServiceMessage of(Slice slice) {
        for (Kind kind : Kind.values()) {
            if (slice.name().equals(kind.slice) || slice.name().startsWith(kind.slice + ": ")) {
                return new ServiceMessage(slice, kind);
            }
        }
        return null;
    }

    /** What a message's slice and the instant that queued it have in common. */
    static String key(Kind kind, Slice slice) {
        return kind + " " + slice.thread().pid() + " " + slice.find(TOKEN) + " " + slice.find(START_ID) + " "
                + (kind == Kind.BIND ? slice.find(BIND_SEQ) : "");
    }

    void belongsWith(ServiceMessage other) {
        token = other.token;
        component = other.component;
    }

    TraceEvidence.Callback place(Placement placement) {
        String startId = slice.find(START_ID);
        return new TraceEvidence.Callback(
                placement.originOf(slice),
                slice.thread().pid(),
                slice.thread().process(),
                kind.callback,
                component,
                startId == null ? null : Integer.valueOf(startId),
                slice.durationMicros(),
                queuedAt == null ? null : (slice.start() - queuedAt) / 1_000);
    }
}
