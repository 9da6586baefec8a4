package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Component;
import org.jspecify.annotations.Nullable;

/** The names under which the system records jobs. */
final class JobTags {
    private JobTags() {}

    /**
     * The service in {@code com.shop/.SyncJob} or {@code #Upload#@namespace@com.shop/.SyncJob}. Null for a job that runs on
     * an app's behalf, such as the sync {@code com.shop.orders/com.shop.account:android}.
     */
    static @Nullable Component serviceIn(String tag) {
        String name = tag.substring(Math.max(tag.lastIndexOf('#'), tag.lastIndexOf('@')) + 1);
        Component service = name.contains(":") ? null : Component.parse(name);
        return service != null
                        && service.className().contains(".")
                        && !service.className().contains("/")
                ? service
                : null;
    }
}
