package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Time that the main thread spent on one thing during a wait, as a trace or the log measured it.
 *
 * @param phrase completes "the main thread was"
 * @param code the blocked method of a lock wait, or the slice that the thread was in
 * @param holderCode the method in which the holder of that lock took it
 */
public record MeasuredTime(
        Use use,
        long millis,
        String phrase,
        Source source,
        @Nullable String code,
        @Nullable String holderCode,
        Quote quote) {

    public enum Source {
        TRACE("the trace"),
        LOG("the log"),
        DEBUG_STORE("the app's Debug Store");

        private final String label;

        Source(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    public enum Use {
        IDLE,
        WORK,
        /** Not free, and that is all that is known. */
        OCCUPIED,
        WAITING_FOR_CPU,
        DISK,
        BINDER,
        LOCK,
        SLEEP,
        GARBAGE_COLLECTION
    }

    /** A sign is written when the delay is over, which can be long after the ANR. */
    public static final long SIGN_DELAY_MS = 300_000;

    private static final Pattern METHOD = Pattern.compile("([\\w.$]+)\\.([\\w$<>-]++)\\(([^()]*+)\\)");

    public boolean traced() {
        return source == Source.TRACE;
    }

    /** Whether any blocking call or long piece of work would look like this from outside. */
    public boolean vague() {
        return use == Use.OCCUPIED || use == Use.SLEEP;
    }

    /** The method that waited, where a trace names one. */
    public Frame.@Nullable Java frame() {
        return frameOf(use == Use.LOCK ? code : null, quote);
    }

    public Frame.@Nullable Java holderFrame() {
        return frameOf(holderCode, quote);
    }

    private static Frame.@Nullable Java frameOf(@Nullable String text, Quote quote) {
        Matcher method = METHOD.matcher(text == null ? "" : text);
        return method.matches()
                ? new Frame.Java(method.group(1), method.group(2), method.group(3), List.of(), quote)
                : null;
    }

    /** One entry for each use, longest first. A trace knows better than the log. */
    public static List<MeasuredTime> during(DiagnosisContext context, @Nullable Integer pid, Window window) {
        Map<Use, Total> totals = new EnumMap<>(Use.class);
        for (TraceEvidence.Span span : context.mainThread(pid, window)) {
            long micros =
                    window.sharedMicros(new Window(span.start(), span.start().plusMicros(span.durationMicros())));
            totals.computeIfAbsent(useOf(span.activity()), use -> new Total())
                    .add(micros, phraseOf(span), span, span.quote());
        }
        boolean traced = totals.values().stream().anyMatch(total -> total.micros > 0);
        if (!traced) {
            List<MainThreadSign> signs = context.about(pid, MainThreadSign.class, window.widened(0, SIGN_DELAY_MS));
            for (int index = signs.size() - 1; index >= 0; index--) {
                MainThreadSign sign = signs.get(index);
                totals.computeIfAbsent(useOf(sign.kind()), use -> new Total()).addEarlier(sign, window);
            }
        }
        List<MeasuredTime> spent = new ArrayList<>();
        totals.forEach((use, total) -> {
            if (total.micros >= 1_000 && total.quote != null) {
                spent.add(new MeasuredTime(
                        use,
                        Math.min(total.micros / 1_000, window.millis()),
                        total.phrase,
                        traced ? Source.TRACE : Source.LOG,
                        total.span == null ? null : total.span.code(),
                        total.span == null ? null : total.span.peerCode(),
                        total.quote));
            }
        });
        spent.sort(Comparator.comparingLong(MeasuredTime::millis).reversed());
        return spent;
    }

    /** A sum that is described by its longest part. */
    private static final class Total {
        private long micros;
        private long longest;
        private String phrase = "";
        private TraceEvidence.@Nullable Span span;
        private @Nullable Quote quote;

        private @Nullable Moment countedFrom;

        /** Several lines can report one delay, such as skipped frames and a slow message, and it must count once. */
        void addEarlier(MainThreadSign sign, Window window) {
            Window delay = Window.before(sign.time(), sign.durationMs());
            add(window.sharedMicros(delay), phraseOf(sign), null, sign.quote());
            if (countedFrom != null && countedFrom.compareTo(delay.to()) < 0) {
                micros -= window.sharedMicros(
                        new Window(countedFrom.compareTo(delay.from()) > 0 ? countedFrom : delay.from(), delay.to()));
            }
            if (countedFrom == null || delay.from().compareTo(countedFrom) < 0) {
                countedFrom = delay.from();
            }
        }

        void add(long partMicros, String partPhrase, TraceEvidence.@Nullable Span partSpan, Quote partQuote) {
            micros += partMicros;
            if (partMicros > longest) {
                longest = partMicros;
                phrase = partPhrase;
                span = partSpan;
                quote = partQuote;
            }
        }
    }

    private static Use useOf(TraceEvidence.Activity activity) {
        return switch (activity) {
            case IDLE -> Use.IDLE;
            case RUNNING -> Use.WORK;
            case UNKNOWN -> Use.OCCUPIED;
            case RUNNABLE -> Use.WAITING_FOR_CPU;
            case BLOCKED_ON_IO -> Use.DISK;
            case BINDER_CALL -> Use.BINDER;
            case LOCK_WAIT -> Use.LOCK;
            case SLEEPING -> Use.SLEEP;
        };
    }

    private static Use useOf(MainThreadSign.Kind kind) {
        return switch (kind) {
            case SKIPPED_FRAMES, SLOW_MESSAGE -> Use.OCCUPIED;
            case LOCK_CONTENTION -> Use.LOCK;
            case SLOW_BINDER_CALL -> Use.BINDER;
            case BLOCKING_GC -> Use.GARBAGE_COLLECTION;
        };
    }

    private static String phraseOf(TraceEvidence.Span span) {
        String peer = span.peer();
        String code = span.code();
        if (span.activity() == TraceEvidence.Activity.LOCK_WAIT) {
            return "waiting" + inMethod(code, span) + " for a lock"
                    + (peer == null ? "" : " that thread \"" + peer + "\" held" + inMethod(span.peerCode(), span));
        }
        String activity = switch (span.activity()) {
            case IDLE -> "idle";
            case RUNNING -> "running";
            case UNKNOWN -> "occupied";
            case RUNNABLE -> "ready to run and waiting for a CPU";
            case BLOCKED_ON_IO -> "blocked on I/O";
            case BINDER_CALL -> "waiting for a binder call" + (peer == null ? "" : " to " + peer);
            case LOCK_WAIT, SLEEPING -> "asleep";
        };
        if (code == null) {
            return activity;
        }
        // A slice's name can go on with its arguments.
        String place = Sentences.excerpt(code.split(": ", -1)[0]);
        return peer == null ? activity + " in " + place : activity + " (" + place + ")";
    }

    private static String inMethod(@Nullable String code, TraceEvidence.Span span) {
        Frame.Java method = frameOf(code, span.quote());
        return method == null ? "" : " in " + ShortNames.of(method);
    }

    private static String phraseOf(MainThreadSign sign) {
        String activity = switch (sign.kind()) {
            case SKIPPED_FRAMES -> "held up and skipping frames";
            case SLOW_MESSAGE -> "handling one slow message";
            case LOCK_CONTENTION -> "waiting for a lock";
            case SLOW_BINDER_CALL -> "waiting for a binder call";
            case BLOCKING_GC -> "waiting for the garbage collector";
        };
        boolean detailed = !sign.detail().isBlank() && sign.kind() != MainThreadSign.Kind.SKIPPED_FRAMES;
        return detailed ? activity + " (" + Sentences.excerpt(sign.detail()) + ")" : activity;
    }
}
