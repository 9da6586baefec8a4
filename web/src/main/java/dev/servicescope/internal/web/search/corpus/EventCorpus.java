package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ServiceEvent;
import dev.servicescope.internal.replay.history.ServiceLife;
import java.util.List;
import java.util.Set;

/** The rebuilt events, by step. Each reads as its service, its type and its explanation. */
public final class EventCorpus implements Corpus {
    private final History history;

    public EventCorpus(History history) {
        this.history = history;
    }

    @Override
    public int size() {
        return history.events().size();
    }

    @Override
    public Entry entry(int step) {
        ServiceEvent event = history.events().get(step);
        return new EventEntry(event, history.services().get(event.serviceId()));
    }

    private record EventEntry(ServiceEvent event, ServiceLife life) implements Entry {
        @Override
        public String text() {
            return life.displayName() + " " + event.type().id() + ": " + event.why();
        }

        @Override
        public String message() {
            return event.why();
        }

        @Override
        public long micros() {
            return event.time().micros();
        }

        @Override
        public Fields fields() {
            Component component = life.component();
            List<String> names =
                    component == null ? List.of(life.displayName()) : List.of(life.displayName(), component.toString());
            Set<Trait> traits = event.type() == EventType.TIMEOUT ? Set.of(Trait.ANR) : Set.of();
            return new Fields(
                    null, null, LogHeader.UNKNOWN, LogHeader.UNKNOWN, life.process(), null, null, names, traits);
        }
    }
}
