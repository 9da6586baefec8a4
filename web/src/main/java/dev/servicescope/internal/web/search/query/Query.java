package dev.servicescope.internal.web.search.query;

import dev.servicescope.internal.web.search.corpus.Entry;
import dev.servicescope.internal.web.search.corpus.Fields;
import java.util.List;
import java.util.function.Predicate;

/** A parsed query. */
public sealed interface Query {
    boolean matches(Entry entry);

    /** Whether the query asks for a process, package or service, which only the replay can tell. */
    default boolean needsReplay() {
        return false;
    }

    /** With no parts, it matches everything. */
    record All(List<Query> parts) implements Query {
        @Override
        public boolean matches(Entry entry) {
            for (Query part : parts) {
                if (!part.matches(entry)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public boolean needsReplay() {
            return parts.stream().anyMatch(Query::needsReplay);
        }
    }

    record Any(List<Query> parts) implements Query {
        @Override
        public boolean matches(Entry entry) {
            for (Query part : parts) {
                if (part.matches(entry)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public boolean needsReplay() {
            return parts.stream().anyMatch(Query::needsReplay);
        }
    }

    record Not(Query part) implements Query {
        @Override
        public boolean matches(Entry entry) {
            return !part.matches(entry);
        }

        @Override
        public boolean needsReplay() {
            return part.needsReplay();
        }
    }

    /** A test of the whole line, or of its message alone. */
    record Text(TextPattern pattern, boolean messageOnly) implements Query {
        @Override
        public boolean matches(Entry entry) {
            return pattern.test(messageOnly ? entry.message() : entry.text());
        }
    }

    record Field(Predicate<Fields> test, boolean needsReplay) implements Query {
        @Override
        public boolean matches(Entry entry) {
            return test.test(entry.fields());
        }
    }

    /** Both ends are included. */
    record During(long fromMicros, long toMicros) implements Query {
        @Override
        public boolean matches(Entry entry) {
            return includes(entry.micros());
        }

        public boolean includes(long micros) {
            return micros != Entry.NO_TIME && fromMicros <= micros && micros <= toMicros;
        }
    }
}
