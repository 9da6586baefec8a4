package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.finding.Explanation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A retraced stack of one app, innermost frame first. */
public final class CallStack {
    // A compiled Java method in a native backtrace: "android.os.MessageQueue.next".
    private static final Pattern JAVA_SYMBOL = Pattern.compile("([\\w$]++(?:\\.[\\w$]++(?=\\.))++)\\.([\\w$<>-]++)");

    private final List<Frame> frames = new ArrayList<>();
    private final List<Frame.Java> javaFrames = new ArrayList<>();
    private final List<Authorship> authors = new ArrayList<>();
    private final List<Frame.Native> nativeTop = new ArrayList<>();
    private final @Nullable String appPackage;
    private final int blamedIndex;

    public CallStack(List<? extends Frame> raw, @Nullable String appPackage, Mapping mapping) {
        this.appPackage = appPackage;
        boolean nativeOnly = raw.stream().noneMatch(Frame.Java.class::isInstance);
        for (Frame frame : mapping.retraceStack(
                nativeOnly ? raw.stream().map(CallStack::asJava).toList() : raw)) {
            if (frame instanceof Frame.Java java) {
                frames.add(java);
                javaFrames.add(java);
                authors.add(authorOf(java));
            } else if (frame instanceof Frame.Native code) {
                frames.add(code);
                if (javaFrames.isEmpty()) {
                    nativeTop.add(code);
                }
            }
        }
        Authorship closest = authors.isEmpty() ? Authorship.PLATFORM : Collections.min(authors);
        blamedIndex = switch (closest) {
            case PLATFORM -> -1;
            case UNFAMILIAR -> topOfEntrysAuthor();
            case SUPPORT -> firstNotCompat();
            default -> authors.indexOf(closest);
        };
    }

    /** Google's closed libraries are shrunken, and name their module in place of a file. */
    private Authorship authorOf(Frame.Java frame) {
        Authorship byName = isCompat(frame) ? Authorship.SUPPORT : Authorship.of(frame.className(), appPackage);
        boolean ofPlayServices = frame.location().startsWith(":com.google.android.gms")
                && !String.valueOf(appPackage).startsWith("com.google.android.gms");
        return byName == Authorship.UNFAMILIAR && ofPlayServices ? Authorship.LIBRARY : byName;
    }

    /** Jetpack's ContextCompat and its like only pass a call on. A shrinker may leave them nothing but their file's name. */
    private static boolean isCompat(Frame.Java frame) {
        String className = frame.className();
        if (ShortNames.isApiOutline(className)) {
            return true;
        }
        return ShortNames.obfuscated(className)
                ? frame.location().contains("Compat.java")
                : ShortNames.outer(className).endsWith("Compat")
                        && Authorship.of(className, null) == Authorship.SUPPORT;
    }

    private int firstNotCompat() {
        return IntStream.range(0, authors.size())
                .filter(i -> authors.get(i) == Authorship.SUPPORT && !isCompat(javaFrames.get(i)))
                .findFirst()
                .orElse(authors.indexOf(Authorship.SUPPORT));
    }

    /** With no frame in the app's package, the code that the platform called is taken for the app's. */
    private int topOfEntrysAuthor() {
        for (int entry = authors.size() - 1; entry >= 0; entry--) {
            String className = javaFrames.get(entry).className();
            if (authors.get(entry) == Authorship.UNFAMILIAR && !ShortNames.obfuscated(className)) {
                String prefix = Authorship.organisation(className);
                return IntStream.rangeClosed(0, entry)
                        .filter(i -> authors.get(i) == Authorship.UNFAMILIAR
                                && javaFrames.get(i).className().startsWith(prefix))
                        .findFirst()
                        .orElse(entry);
            }
        }
        return authors.indexOf(Authorship.UNFAMILIAR);
    }

    private static Frame asJava(Frame frame) {
        if (frame instanceof Frame.Native code) {
            Matcher name = JAVA_SYMBOL.matcher(code.symbol());
            if (name.matches()) {
                return new Frame.Java(name.group(1), name.group(2), "", List.of(), code.quote());
            }
        }
        return frame;
    }

    public boolean isEmpty() {
        return frames.isEmpty();
    }

    public List<Frame.Java> javaFrames() {
        return javaFrames;
    }

    /** The native frames above the innermost Java frame. */
    public List<Frame.Native> nativeTop() {
        return nativeTop;
    }

    /** The frames that the app's innermost frame called into: they tell what it asked for. */
    List<Frame.Java> calledByApp() {
        int end = 0;
        while (end < authors.size() && authors.get(end).compareTo(Authorship.UNFAMILIAR) > 0) {
            end++;
        }
        return javaFrames.subList(0, end);
    }

    /** The innermost frame that passes a test. */
    public Frame.@Nullable Java find(Predicate<Frame.Java> test) {
        for (Frame.Java frame : javaFrames) {
            if (test.test(frame)) {
                return frame;
            }
        }
        return null;
    }

    /** The topmost frame of the app's own code, else of any code that is not the platform's. */
    public Frame.@Nullable Java blamed() {
        return blamedIndex < 0 ? null : javaFrames.get(blamedIndex);
    }

    /** Whether this stack's blamed frame is more surely the app's own than the other's. */
    public boolean nearerToAppThan(CallStack other) {
        return blamedAuthor().compareTo(other.blamedAuthor()) < 0;
    }

    private Authorship blamedAuthor() {
        return blamedIndex < 0 ? Authorship.PLATFORM : authors.get(blamedIndex);
    }

    /** Whether the blamed frame is in a library that is known by name, and not merely outside the app's package. */
    public boolean blamesKnownLibrary() {
        return blamesLibrary() && blamedAuthor() != Authorship.UNFAMILIAR;
    }

    /** A shrinker moves the app's classes and its libraries' to the same packages. */
    public boolean blamesShrunkenCode() {
        return blamedAuthor() == Authorship.UNFAMILIAR
                && ShortNames.obfuscated(javaFrames.get(blamedIndex).className());
    }

    /** Whether renamed code is blamed, or stands above the blamed frame and might be blamed under its real name. */
    public boolean obfuscatedNearBlame() {
        return IntStream.rangeClosed(0, blamedIndex)
                .anyMatch(i -> authors.get(i) != Authorship.PLATFORM
                        && ShortNames.obfuscated(javaFrames.get(i).className()));
    }

    /** False for a stack that was cut short, which may hide the callback that it is in. */
    public boolean reachesLooper() {
        return find(frame -> frame.className().equals("android.os.Looper")) != null;
    }

    /** Whether the blamed frame lies outside the app's own code, as far as its name tells. */
    public boolean blamesLibrary() {
        return blamedIndex >= 0 && ownerAt(blamedIndex) == Explanation.Owner.LIBRARY;
    }

    public List<Explanation.ShownFrame> shown() {
        List<Explanation.ShownFrame> shown = new ArrayList<>();
        int index = 0;
        for (Frame frame : frames) {
            if (frame instanceof Frame.Native code) {
                String library = code.library().substring(code.library().lastIndexOf('/') + 1);
                String named = library.isEmpty() ? code.symbol() : code.symbol() + " (" + library + ")";
                String text =
                        !code.symbol().isEmpty() ? named : library.isEmpty() ? "(native code with no name)" : library;
                Explanation.Owner owner =
                        code.library().startsWith("/data/app/") ? Explanation.Owner.APP : Explanation.Owner.PLATFORM;
                shown.add(new Explanation.ShownFrame(text, owner, false, true, code.quote()));
            } else {
                shown.add(new Explanation.ShownFrame(
                        frame.toString(), ownerAt(index), index == blamedIndex, false, frame.quote()));
                index++;
            }
        }
        return shown;
    }

    private Explanation.Owner ownerAt(int index) {
        return switch (authors.get(index)) {
            case APP -> Explanation.Owner.APP;
            case UNFAMILIAR ->
                appPackage == null
                                || ShortNames.obfuscated(javaFrames.get(index).className())
                        ? Explanation.Owner.APP
                        : Explanation.Owner.LIBRARY;
            case LIBRARY, SUPPORT -> Explanation.Owner.LIBRARY;
            case PLATFORM -> Explanation.Owner.PLATFORM;
        };
    }
}
