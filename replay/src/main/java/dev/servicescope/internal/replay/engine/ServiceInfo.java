package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.parser.capture.Component;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A service as its manifest declares it. */
public record ServiceInfo(
        Component component,
        String process,
        Set<Attribute> attributes,
        @Nullable String permission,
        List<String> actions,
        Set<ForegroundType> foregroundTypes) {
    public enum Attribute {
        NOT_EXPORTED,
        SINGLE_USER,
        ISOLATED,
        EXTERNAL,
        STOP_WITH_TASK
    }

    /** An exported service that anyone may call, and that may go foreground with no time limit. */
    public static ServiceInfo of(Component component, String process) {
        return new ServiceInfo(component, process, Set.of(), null, List.of(), Set.of(ForegroundType.OTHER));
    }

    public boolean is(Attribute attribute) {
        return attributes.contains(attribute);
    }
}
