package dev.servicescope.internal.parser.wording;

import dev.servicescope.internal.parser.capture.Component;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the system's own words say of a failure: an ANR's reason, or an exception's message. A value that they do not
 * give is null.
 *
 * @param record the ServiceRecord's id
 * @param text for quoting and comparing; its meaning is in the other members
 */
public record Statement(
        @Nullable Problem problem,
        @Nullable Component component,
        @Nullable String record,
        String text) {
    public static final Statement NONE = unknown("");

    /** Compiled when the first failure is met. */
    private static final class Values {
        static final Pattern COMPONENT =
                Pattern.compile("(?<![\\w./$])[a-zA-Z][\\w.]*+/(?:\\.|[a-zA-Z]\\w*+\\.)[\\w.$]*[\\w$]");
        static final Pattern RECORD =
                Pattern.compile("ServiceRecord\\{(\\p{XDigit}++) (?:u(\\d{1,6}) )?(?:[^\\s}]++ c:([\\w.]++))?");
        static final Pattern WAITED = Pattern.compile("[Ww]aited (\\d{1,12})(?:\\.\\d+)? ?ms");
        static final Pattern PROCESS = Pattern.compile("ProcessRecord\\{\\p{XDigit}++ (\\d{1,7}):([^/\\s]++)/");
        static final Pattern TYPE =
                Pattern.compile("(?:with|of|service|FGS) type (?:FOREGROUND_SERVICE_TYPE_)?(\\w++)");
        static final Pattern PERMISSION = Pattern.compile("android\\.permission\\.\\w++");
        static final Pattern REQUIRED = Pattern.compile("(?:requires|without permission) (\\w++(?:\\.\\w++)++)");
        static final Pattern MASKS = Pattern.compile(
                "Type 0x(\\p{XDigit}{1,8}) is not a subset of foregroundServiceType attribute 0x(\\p{XDigit}{1,8})");
        static final Pattern ACTION = Pattern.compile("\\bact=([^\\s}]++)");
        static final Pattern PACKAGE = Pattern.compile("\\b(?:pkg|cmp)=(\\w[\\w.]*+)");
        static final Pattern CHANNEL = Pattern.compile("channel=([^\\s)]++)");
        static final Pattern LEAKER = Pattern.compile("(?:Activity|Service) ([\\w.$]++) has leaked");
        static final Pattern DETAILS =
                Pattern.compile("\\w@\\p{XDigit}|Intent \\{|Starting FGS|not allowed|Time limit|requires |subset of");
    }

    static Statement unknown(String text) {
        return new Statement(null, null, null, text);
    }

    public static Statement of(Problem problem, String text) {
        return new Statement(problem, componentIn(text), value(Values.RECORD, 1, text), text);
    }

    static @Nullable Component componentIn(String text) {
        // An intent's action, type or data can look like a component too.
        int named = text.indexOf("cmp=");
        Matcher name = Values.COMPONENT.matcher(text);
        boolean found = (named >= 0 || !text.contains("Intent {")) && name.find(Math.max(0, named));
        return found ? Component.parse(name.group()) : null;
    }

    /** The ServiceRecord's user. */
    public @Nullable Integer user() {
        String user = value(Values.RECORD, 2, text);
        return user == null ? null : Integer.valueOf(user);
    }

    /** The package that last started or bound the service, which a ServiceRecord prints as {@code c:}. */
    public @Nullable String caller() {
        String caller = value(Values.RECORD, 3, text);
        return "null".equals(caller) ? null : caller;
    }

    /** How long the system says that it waited. */
    public @Nullable Long waitedMs() {
        String waited = value(Values.WAITED, 1, text);
        return waited == null ? null : Long.valueOf(waited);
    }

    public @Nullable String process() {
        return value(Values.PROCESS, 2, text);
    }

    public @Nullable Integer pid() {
        String pid = value(Values.PROCESS, 1, text);
        return pid == null ? null : Integer.valueOf(pid);
    }

    /** As the manifest spells it: {@code dataSync}. */
    public @Nullable String foregroundType() {
        return value(Values.TYPE, 1, text);
    }

    /** The types that startForeground was given, and those in the manifest, as {@code ForegroundServiceType} masks. */
    public record TypeMasks(int passed, int declared) {}

    public @Nullable TypeMasks typeMasks() {
        Matcher masks = Values.MASKS.matcher(text);
        return masks.find()
                ? new TypeMasks(
                        Integer.parseUnsignedInt(masks.group(1), 16), Integer.parseUnsignedInt(masks.group(2), 16))
                : null;
    }

    /** The platform's permissions that it names, in order. */
    public List<String> permissions() {
        return permissionsIn(text);
    }

    public static List<String> permissionsIn(String message) {
        return Values.PERMISSION
                .matcher(message)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    /** The permission that guards a service, which can be any app's. */
    public @Nullable String requiredPermission() {
        return value(Values.REQUIRED, 1, text);
    }

    public boolean notExported() {
        return text.contains("not exported from uid");
    }

    /** The Intent's action. */
    public @Nullable String action() {
        return value(Values.ACTION, 1, text);
    }

    /** The package that the Intent is for. */
    public @Nullable String targetPackage() {
        return component != null ? component.packageName() : value(Values.PACKAGE, 1, text);
    }

    public @Nullable String channel() {
        return value(Values.CHANNEL, 1, text);
    }

    /** The class of the activity or service that leaked a connection. */
    public @Nullable String leaker() {
        return value(Values.LEAKER, 1, text);
    }

    public boolean leakedByService() {
        return text.startsWith("Service ");
    }

    /** Whether it carries the system's own details, which a mere mention of the exception lacks. */
    public boolean detailed() {
        return component != null || Values.DETAILS.matcher(text).find();
    }

    private static @Nullable String value(Pattern pattern, int group, String text) {
        Matcher found = pattern.matcher(text);
        return found.find() ? found.group(group) : null;
    }
}
