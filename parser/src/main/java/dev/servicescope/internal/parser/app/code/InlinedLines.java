package dev.servicescope.internal.parser.app.code;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Kotlin numbers the code of an inline function past the end of the calling file. A class's source map says from which
 * line of that file each such number was called.
 */
final class InlinedLines {
    private static final String CALLS = "*S KotlinDebug";
    // 41#1:212,3 says that the 3 numbers from 212 were called from line 41.
    private static final Pattern RANGE =
            Pattern.compile("(\\d{1,8})(?:#\\d+)?(?:,(\\d{1,4}))?:(\\d{1,8})(?:,(\\d{1,4}))?");

    private record Call(int line, int end) {}

    private final TreeMap<Integer, Call> byFirstNumber = new TreeMap<>();

    InlinedLines(@Nullable String sourceMap) {
        int start = sourceMap == null ? -1 : sourceMap.indexOf(CALLS);
        if (sourceMap == null || start < 0) {
            return;
        }
        sourceMap
                .substring(start)
                .lines()
                .map(RANGE::matcher)
                .filter(Matcher::matches)
                .forEach(range -> {
                    int first = Integer.parseInt(range.group(3));
                    int count = countIn(range.group(2)) * countIn(range.group(4));
                    byFirstNumber.put(first, new Call(Integer.parseInt(range.group(1)), first + count));
                });
    }

    private static int countIn(@Nullable String digits) {
        return digits == null ? 1 : Integer.parseInt(digits);
    }

    int sourceLine(int number) {
        Map.Entry<Integer, Call> call = byFirstNumber.floorEntry(number);
        return call != null && number < call.getValue().end() ? call.getValue().line() : number;
    }
}
