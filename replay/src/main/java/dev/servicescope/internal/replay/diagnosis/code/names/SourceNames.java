package dev.servicescope.internal.replay.diagnosis.code.names;

import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.app.code.AppClass;
import dev.servicescope.internal.parser.app.code.AppCode;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.Authorship;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The source's names for classes, members and lines, with the mapping where there is one. */
public final class SourceNames {
    private static final Map<String, String> PRIMITIVES = Map.of(
            "Z", "boolean", "B", "byte", "C", "char", "S", "short", "I", "int", "J", "long", "F", "float", "D",
            "double");

    private final AppCode code;
    private final Mapping mapping;
    private final String appName;

    public SourceNames(App app, Mapping mapping) {
        this.mapping = mapping;
        code = app.code();
        appName = app.name();
    }

    /** As a stack on a device shows it. */
    public Frame.Java compiled(Site site) {
        AppClass type = code.find(site.className());
        String file = type == null || site.body().numberedByAddress() ? null : type.sourceFile();
        boolean numbered = site.line() > 0 || site.body().numberedByAddress();
        String location = Objects.requireNonNullElse(file, "Unknown Source") + (numbered ? ":" + site.line() : "");
        return new Frame.Java(
                site.className(),
                site.method().member().name(),
                location,
                List.of(),
                new Quote(appName, -1, null, site.method() + "(" + location + ")"));
    }

    /** Innermost first: several where methods were inlined. */
    public List<Frame.Java> frames(Site site) {
        return mapping.retrace(compiled(site));
    }

    /** The innermost frame that is not an inlined helper of Jetpack or Kotlin. */
    public Frame.Java frame(Site site) {
        List<Frame.Java> frames = frames(site);
        return frames.stream()
                .filter(frame -> Authorship.of(frame.className(), null).compareTo(Authorship.SUPPORT) < 0)
                .findFirst()
                .orElse(frames.get(0));
    }

    /** {@code Sync.start(Sync.kt:12)}: the method into which any helpers were inlined. */
    public String place(Site site) {
        List<Frame.Java> frames = frames(site);
        Frame.Java frame = frames.get(frames.size() - 1);
        return ShortNames.of(frame) + "(" + frame.location() + ")";
    }

    /** The first operation of a method that has a line in the source. */
    public Site firstLine(AppMethod method) {
        return Site.in(method)
                .filter(site -> frame(site).location().contains(":"))
                .findFirst()
                .orElse(new Site(method, 0));
    }

    public String simpleClass(String className) {
        return simple(mapping.className(className));
    }

    /** {@code Account.current}. */
    public String method(MemberRef method) {
        List<String> parameters =
                method.parameters().stream().map(SourceNames::javaType).toList();
        String name = mapping.methodName(method.owner(), method.name(), parameters);
        int dot = name.lastIndexOf('.');
        return simple(name.substring(0, dot)) + name.substring(dot);
    }

    public String field(MemberRef field) {
        // A field that R8 moved keeps the name of its first class.
        return ShortNames.simple(mapping.fieldName(field.owner(), field.name()));
    }

    private static String simple(String className) {
        return ShortNames.simple(className).replace("$Companion", "");
    }

    private static String javaType(String descriptor) {
        if (descriptor.startsWith("[")) {
            int dimensions = descriptor.lastIndexOf('[') + 1;
            return javaType(descriptor.substring(dimensions)) + "[]".repeat(dimensions);
        }
        return PRIMITIVES.getOrDefault(descriptor, MemberRef.className(descriptor));
    }

    public CodeVerdict.Suspect suspect(CodeVerdict.Flaw flaw, Site site, String why, boolean weak) {
        Frame.Java frame = frame(site);
        String[] location = frame.location().split(":", -1);
        boolean inSource = location[0].endsWith(".java") || location[0].endsWith(".kt");
        String folder = frame.className().substring(0, frame.className().lastIndexOf('.') + 1);
        return new CodeVerdict.Suspect(
                flaw,
                frame.toString(),
                why,
                weak,
                inSource ? folder.replace('.', '/') + location[0] : null,
                inSource && location.length == 2 && location[1].matches("[1-9]\\d{0,8}")
                        ? Integer.valueOf(location[1])
                        : null);
    }
}
