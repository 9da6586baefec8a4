package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ProcessState;
import dev.servicescope.internal.replay.history.ServiceEvent;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.replay.history.ServiceState;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.json.ProcessJson;
import dev.servicescope.internal.report.json.StateJson;
import dev.servicescope.internal.report.json.TimelineJson;
import dev.servicescope.internal.web.library.OpenCapture;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The records at the cursor, with the last event and what its service was before it. */
final class StateRoute {
    private StateRoute() {}

    static void answer(Call call, OpenCapture capture) {
        History history = capture.analysis().history();
        if (call.has("step") == call.has("at")) {
            throw ApiException.badRequest("give either 'step' or 'at'");
        }
        if (call.has("step")) {
            ServiceEvent event = history.events()
                    .get(call.between("step", 0, history.events().size() - 1));
            reply(call, history, event.time(), event, history.stateAfter(event.step()));
        } else {
            Moment moment = capture.analysis().capture().clock().at(call.number("at"));
            reply(call, history, moment, lastEvent(history, moment, call.text("app")), history.stateAt(moment));
        }
    }

    /** @param app empty for any */
    private static @Nullable ServiceEvent lastEvent(History history, Moment moment, String app) {
        for (int step = history.stepAt(moment); step >= 0; step--) {
            ServiceEvent event = history.events().get(step);
            if (app.isEmpty() || belongsTo(history.services().get(event.serviceId()), app)) {
                return event;
            }
        }
        return null;
    }

    private static void reply(
            Call call, History history, Moment at, @Nullable ServiceEvent last, List<ServiceState> alive) {
        int changed = last == null ? -1 : last.serviceId();
        String filter = call.text("filter").toLowerCase(Locale.ROOT);
        String app = call.text("app");
        int limit = call.count("limit", 100, Integer.MAX_VALUE);
        List<ServiceState> matching = alive.stream()
                .filter(state -> app.isEmpty() || belongsTo(state.life(), app))
                .filter(state -> filter.isEmpty() || mentions(state, filter))
                .toList();
        List<ServiceState> shown = matching.stream()
                .sorted(Comparator.comparingInt(state -> rank(state, changed)))
                .limit(limit)
                .toList();
        List<ServiceState> before = last == null || last.step() == 0 ? List.of() : history.stateAfter(last.step() - 1);
        List<ProcessState> processes = history.processesAt(at).stream()
                .filter(state -> app.isEmpty() || runs(state.life().name(), app))
                .filter(state -> (state.life().name() + " " + state.life().pid())
                        .toLowerCase(Locale.ROOT)
                        .contains(filter))
                .sorted(Comparator.comparingInt(state -> -state.chain().size()))
                .toList();
        call.reply(json -> {
            Json.time(json, "at", at);
            json.writeNumberField("micros", at.micros());
            json.writeFieldName("event");
            if (last == null) {
                json.writeNull();
            } else {
                event(json, last, history);
            }
            one(json, "before", before, changed);
            one(json, "after", alive, changed);
            json.writeNumberField("alive", alive.size());
            json.writeNumberField("matching", matching.size());
            Json.list(json, "services", shown, StateRoute::service);
            json.writeNumberField("processesMatching", processes.size());
            Json.list(json, "processes", processes.stream().limit(limit).toList(), ProcessJson::state);
        });
    }

    private static boolean belongsTo(ServiceLife life, String app) {
        Component component = life.component();
        return runs(life.process(), app)
                || (component != null && component.packageName().equals(app));
    }

    private static boolean runs(@Nullable String process, String app) {
        return process != null && (process.equals(app) || process.startsWith(app + ":"));
    }

    private static boolean mentions(ServiceState state, String filter) {
        ServiceLife life = state.life();
        return (life.displayName() + " " + life.component() + " " + life.process())
                .toLowerCase(Locale.ROOT)
                .contains(filter);
    }

    private static int rank(ServiceState state, int changed) {
        if (state.life().id() == changed) {
            return 0;
        }
        if (state.executing() != null || !state.timers().isEmpty()) {
            return 1;
        }
        return state.restartAt() != null || Boolean.TRUE.equals(state.foreground()) ? 2 : 3;
    }

    static void event(JsonGenerator json, ServiceEvent event, History history) throws IOException {
        json.writeStartObject();
        json.writeNumberField("step", event.step());
        json.writeNumberField("micros", event.time().micros());
        json.writeNumberField("service", event.serviceId());
        json.writeStringField("name", history.services().get(event.serviceId()).displayName());
        TimelineJson.eventFields(json, event);
        json.writeEndObject();
    }

    private static void one(JsonGenerator json, String name, List<ServiceState> states, int id) throws IOException {
        json.writeFieldName(name);
        for (ServiceState state : states) {
            if (state.life().id() == id) {
                service(json, state);
                return;
            }
        }
        json.writeNull();
    }

    private static void service(JsonGenerator json, ServiceState state) throws IOException {
        json.writeStartObject();
        json.writeNumberField("service", state.life().id());
        json.writeStringField("name", state.life().displayName());
        StateJson.serviceFields(json, state);
        json.writeEndObject();
    }
}
