package dev.servicescope.internal.web.search.query;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.web.search.corpus.Fields;
import dev.servicescope.internal.web.search.corpus.Trait;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The meaning of each key. */
final class Terms {
    private static final Pattern AGE = Pattern.compile("(\\d{1,7})([smhd])");
    private static final Query ANY_TIME = new Query.During(Long.MIN_VALUE, Long.MAX_VALUE);

    private final @Nullable Clock clock;

    /** @param clock null when the query is only being checked */
    Terms(@Nullable Clock clock) {
        this.clock = clock;
    }

    Query of(Token term) {
        return switch (term.key()) {
            case "", "line" -> new Query.Text(pattern(term), false);
            case "message" -> new Query.Text(pattern(term), true);
            case "tag" -> named(term, Fields::tag, false);
            case "section" ->
                new Query.Any(List.of(named(term, Fields::section, false), named(term, Fields::dumpsys, false)));
            case "process" -> named(term, Fields::process, true);
            case "package" -> packageName(term);
            case "service" -> service(term);
            default -> plain(term);
        };
    }

    private Query plain(Token term) {
        if (term.mode().equals("~")) {
            throw new QueryException(term.key() + ": takes no regular expression", term);
        }
        return switch (term.key()) {
            case "level" -> level(term);
            case "is" -> trait(term);
            // Studio labels a saved filter with it.
            case "name" -> new Query.All(List.of());
            case "pid" -> id(term, Fields::pid);
            case "tid" -> id(term, Fields::tid);
            case "age" -> age(term);
            default -> bound(term);
        };
    }

    private static TextPattern pattern(Token term) {
        return switch (term.mode()) {
            case "~" -> new Regex(term);
            case "=" -> new WholeText(new Substring(term.value()));
            default -> new Substring(term.value());
        };
    }

    /** Names repeat a great deal, so each is tested once. */
    private static Predicate<String> nameTest(Token term) {
        TextPattern pattern = pattern(term);
        Map<String, Boolean> tested = new ConcurrentHashMap<>();
        return name -> tested.computeIfAbsent(name, pattern::test);
    }

    private interface NameField {
        @Nullable
        String of(Fields fields);
    }

    private static Query named(Token term, NameField field, boolean needsReplay) {
        Predicate<String> test = nameTest(term);
        return new Query.Field(
                fields -> {
                    String name = field.of(fields);
                    return name != null && test.test(name);
                },
                needsReplay);
    }

    private static Query packageName(Token term) {
        if (term.mode().isEmpty() && term.value().equals("mine")) {
            throw new QueryException("package:mine needs a Studio project; give the package's name", term);
        }
        return named(term, Fields::packageName, true);
    }

    private static Query service(Token term) {
        Predicate<String> test = nameTest(term);
        return new Query.Field(fields -> fields.services().stream().anyMatch(test), true);
    }

    private static Query level(Token term) {
        Level wanted = levelNamed(term.value());
        if (wanted == null) {
            throw new QueryException("level: takes verbose, debug, info, warn, error or assert", term);
        }
        return levels(wanted, term.mode().equals("=") ? wanted : Level.ASSERT);
    }

    private static @Nullable Level levelNamed(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "v", "verbose" -> Level.VERBOSE;
            case "d", "debug" -> Level.DEBUG;
            case "i", "info" -> Level.INFO;
            case "w", "warn", "warning" -> Level.WARN;
            case "e", "error" -> Level.ERROR;
            case "a", "assert", "f", "fatal" -> Level.ASSERT;
            default -> null;
        };
    }

    private static Query levels(Level lowest, Level highest) {
        Set<Level> levels = EnumSet.range(lowest, highest);
        return new Query.Field(fields -> levels.contains(fields.level()), false);
    }

    private static Query trait(Token term) {
        for (Trait trait : Trait.values()) {
            if (trait.name().equalsIgnoreCase(term.value())) {
                return new Query.Field(fields -> fields.traits().contains(trait), false);
            }
        }
        Level level = levelNamed(term.value());
        if (level == null) {
            throw new QueryException("is: takes crash, stacktrace, anr or a level such as warn", term);
        }
        return levels(level, level);
    }

    private static Query id(Token term, ToLongFunction<Fields> field) {
        if (!term.value().matches("\\d{1,10}")) {
            throw new QueryException(term.key() + ": takes a number", term);
        }
        long id = Long.parseLong(term.value());
        return new Query.Field(fields -> field.applyAsLong(fields) == id, false);
    }

    private Query age(Token term) {
        Matcher age = AGE.matcher(term.value().toLowerCase(Locale.ROOT));
        if (!age.matches()) {
            throw new QueryException("age: takes a number and s, m, h or d, such as 5m", term);
        }
        TimeUnit unit = switch (age.group(2)) {
            case "s" -> TimeUnit.SECONDS;
            case "m" -> TimeUnit.MINUTES;
            case "h" -> TimeUnit.HOURS;
            default -> TimeUnit.DAYS;
        };
        if (clock == null) {
            return ANY_TIME;
        }
        return new Query.During(
                end(clock, term).micros() - unit.toMicros(Long.parseLong(age.group(1))), Long.MAX_VALUE);
    }

    private Query bound(Token term) {
        if (clock == null) {
            return ANY_TIME;
        }
        end(clock, term);
        long micros;
        try {
            micros = clock.parse(term.value()).micros();
        } catch (IllegalArgumentException e) {
            throw new QueryException(String.valueOf(e.getMessage()), term, e);
        }
        return term.key().equals("after")
                ? new Query.During(micros, Long.MAX_VALUE)
                : new Query.During(Long.MIN_VALUE, micros - 1);
    }

    private static Moment end(Clock clock, Token term) {
        Moment end = clock.end();
        if (end == null || !end.timed()) {
            throw new QueryException(term.key() + ": needs log lines with times, and this capture has none", term);
        }
        return end;
    }
}
