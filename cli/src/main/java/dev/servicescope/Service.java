package dev.servicescope;

import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.history.ServiceState;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.json.StateJson;
import org.jspecify.annotations.Nullable;

/** A ServiceRecord at one moment. Names and values are those of {@code state --json}; null stands for unknown. */
public final class Service {
    private final ServiceState state;

    Service(ServiceState state) {
        this.state = state;
    }

    public @Nullable String component() {
        return state.life().component() == null
                ? null
                : state.life().component().toString();
    }

    public @Nullable Integer pid() {
        return state.pid();
    }

    public @Nullable Boolean started() {
        return state.started();
    }

    public @Nullable Boolean foreground() {
        return state.foreground();
    }

    public String basis() {
        return Ids.of(state.basis());
    }

    /** The whole record, connections and deadlines included, as {@code state --json} prints it. */
    public String toJson() {
        return Json.toText(state, StateJson::service);
    }

    @Override
    public String toString() {
        return state.life().displayName();
    }
}
