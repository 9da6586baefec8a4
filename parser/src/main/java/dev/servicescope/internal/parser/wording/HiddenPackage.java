package dev.servicescope.internal.parser.wording;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** AppsFilter's line for a debuggable caller that may not see a package: "PackageSetting{...} -> PackageSetting{...} BLOCKED". */
public record HiddenPackage(String caller, String target) {
    private static final Pattern LINE = Pattern.compile(
            "PackageSetting\\{\\w++ ([\\w.]++)/\\d++} -> PackageSetting\\{\\w++ ([\\w.]++)/\\d++} BLOCKED");

    /** Null for any other line. */
    public static @Nullable HiddenPackage in(String line) {
        Matcher found = LINE.matcher(line);
        return line.contains("BLOCKED") && found.find() ? new HiddenPackage(found.group(1), found.group(2)) : null;
    }
}
