package dev.servicescope.internal.replay.engine;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Every difference between API levels, in one table. A device's own settings override the numbers. */
public final class Rules {
    public static final int OLDEST_API = 21;
    public static final int NEWEST_API = 37;

    private static final long SECOND = 1000;
    private static final long MINUTE = 60 * SECOND;
    private static final long HOUR = 60 * MINUTE;
    private static final int NEVER = Integer.MAX_VALUE;
    private static final long LARGEST_SETTING = 1000 * HOUR;

    /** A number: its key in the device's settings, then pairs of first API level and value. Times are in ms. */
    @SuppressWarnings("ImmutableEnumChecker") // The array never leaves its constant.
    public enum Limit {
        EXECUTION_FOREGROUND("", 21, 20 * SECOND),
        EXECUTION_BACKGROUND("", 21, 200 * SECOND),
        START_FOREGROUND("service_start_foreground_timeout_ms", 21, 5 * SECOND, 28, 10 * SECOND, 33, 30 * SECOND),
        START_FOREGROUND_ANR_DELAY("service_start_foreground_anr_delay_ms", 21, 0, 33, 10 * SECOND),
        /** How long a start's permission to go foreground lasts. */
        FOREGROUND_GRANT("fgs_start_foreground_timeout", 21, 10 * SECOND),
        SHORT_SERVICE("short_fgs_timeout_duration", 21, 3 * MINUTE),
        SHORT_SERVICE_DEMOTION("short_fgs_proc_state_extra_wait_duration", 21, 5 * SECOND),
        SHORT_SERVICE_ANR("short_fgs_anr_extra_wait_duration", 21, 10 * SECOND),
        DATA_SYNC("data_sync_fgs_timeout_duration", 21, 6 * HOUR),
        MEDIA_PROCESSING("media_processing_fgs_timeout_duration", 21, 6 * HOUR),
        TYPE_LIMIT_CRASH("fgs_crash_extra_wait_duration", 21, 10 * SECOND),
        TYPE_LIMIT_WINDOW("", 21, 24 * HOUR),
        ATTACH("", 21, 10 * SECOND),
        APPLICATION_START("", 21, 15 * SECOND),
        BACKGROUND_START("service_bg_start_timeout", 21, 15 * SECOND),
        BACKGROUND_START_SLOTS("ro.config.max_starting_bg", 21, 8),
        UID_IDLE("background_settle_time", 21, MINUTE),
        RESTART("service_restart_duration", 21, SECOND),
        RESTART_FACTOR("service_restart_duration_factor", 21, 4),
        RESTART_RESET("service_reset_run_duration", 21, MINUTE),
        RESTART_SPACING("service_min_restart_time_between", 21, 10 * SECOND),
        /** Added to the spacing for each level of memory pressure. */
        RESTART_PRESSURE_STEP("", 21, 0, 33, 10 * SECOND),
        CRASH_RESTART("service_crash_restart_duration", 21, 30 * MINUTE),
        SERVICE_CRASHES("service_crash_max_retry", 21, 2, 27, 16),
        CRASH_INTERVAL("min_crash_interval", 21, MINUTE, 31, 2 * MINUTE),
        PROCESS_CRASHES("process_crash_count_limit", 21, NEVER, 31, 12),
        PROCESS_CRASH_WINDOW("process_crash_count_reset_interval", 21, 12 * HOUR),
        START_DELIVERIES("", 21, 3),
        START_COMPLETIONS("", 21, 6);

        private final String setting;
        private final long[] levelsAndValues;

        Limit(String setting, long... levelsAndValues) {
            this.setting = setting;
            this.levelsAndValues = levelsAndValues;
        }

        private long on(int api) {
            int pair = levelsAndValues.length - 2;
            while (levelsAndValues[pair] > api) {
                pair -= 2;
            }
            return levelsAndValues[pair + 1];
        }

        /** Whether {@code ro.hw_timeout_multiplier} applies. */
        private boolean scaledOn(int api) {
            return switch (this) {
                case EXECUTION_FOREGROUND, EXECUTION_BACKGROUND, ATTACH, APPLICATION_START -> api >= 31;
                case START_FOREGROUND -> api == 31 || api == 32;
                default -> false;
            };
        }
    }

    /** A behaviour, with the first and last API level that has it. */
    public enum Trait {
        PERMISSION_REVIEW(23, NEVER),
        EXTERNAL_SERVICES(24, NEVER),
        BACKGROUND_LIMITS(26, NEVER),
        START_FOREGROUND_DEADLINE(26, NEVER),
        BINDING_DIED_CALLBACK(26, NEVER),
        UNBIND_CANCELS_LAUNCH(26, NEVER),
        CRASH_BACK_OFF(27, NEVER),
        NULL_BINDING_CALLBACK(28, NEVER),
        OLD_TARGETS_OWE_NO_FOREGROUND(28, NEVER),
        FOREGROUND_APP_OP(28, NEVER),
        TASK_REMOVAL_KEEPS_START_ID(28, NEVER),
        DEBUGGER_SUSPENDS_FOREGROUND_DEADLINE(28, NEVER),
        DEBUGGER_SUSPENDS_EXECUTION_DEADLINE(29, NEVER),
        FOREGROUND_TYPES(29, NEVER),
        TOP_APP_ESCAPES_RESTRICTION(29, NEVER),
        /** A background app is killed for its ANR before a crash can reach it. */
        ANR_HOLDS_UP_CRASH(21, 29),
        DEAD_BINDING_IS_ALSO_NULL(28, 32),
        FORCE_STOP_SCHEDULES_RESTARTS(21, 29),
        RESTART_DECIDED_FIRST(30, NEVER),
        ONLY_LAST_UNBIND_CANCELS_LAUNCH(30, NEVER),
        FOREGROUND_START_LIMITS(31, NEVER),
        RESTARTS_CLOSE_RANKS(33, NEVER),
        RESTART_CANCELS_FOREGROUND_DEADLINE(33, NEVER),
        FOREGROUND_TYPE_REQUIRED(34, NEVER),
        SHORT_SERVICE(34, NEVER),
        /** A freed background slot is handed on by a posted message, not within the call. */
        SLOT_HANDED_ON_LATER(34, NEVER),
        TYPE_TIME_LIMITS(35, NEVER),
        /** Leave to go foreground is judged for the call at hand, and a bind gives none to an app that targets 35. */
        FOREGROUND_JUDGED_PER_CALL(35, NEVER),
        SERVICES_WAIT_FOR_APPLICATION(35, NEVER),
        /** Android sets the short execution timer again with the uptime as its delay, so it does not fire again. */
        SHORT_EXECUTION_TIMER_IS_LOST(35, NEVER),
        /** Setting a timer again replaces the one that runs, where older versions keep both. */
        ONE_TIMER_AT_A_TIME(36, NEVER),
        STARTED_SERVICE_KEEPS_ITS_LAUNCH(36, NEVER),
        /** Once, by the time that the main thread has waited for a CPU, and at most by its own length. */
        START_FOREGROUND_EXTENDED(36, NEVER),
        /** A late answer to onBind or onUnbind still counts after the record has been brought down. */
        BINDING_OUTLIVES_RECORD(37, NEVER);

        private final int first;
        private final int last;

        Trait(int first, int last) {
            this.first = first;
            this.last = last;
        }
    }

    private final int api;
    private final Map<Limit, Long> limits;
    private final Set<Trait> traits;

    private Rules(int api, Map<Limit, Long> limits, Set<Trait> traits) {
        this.api = api;
        this.limits = limits;
        this.traits = traits;
    }

    /** A level outside the table gets the rules of the nearest one. */
    public static Rules of(int api) {
        return of(api, Map.of());
    }

    /**
     * @param settings keys as in {@code dumpsys activity settings}, and system properties. Unknown keys and values that
     *     make no sense are ignored.
     */
    public static Rules of(int api, Map<String, String> settings) {
        int level = Math.max(OLDEST_API, Math.min(NEWEST_API, api));
        long multiplier = Math.min(1000, Math.max(1, number(settings.get("ro.hw_timeout_multiplier"), 1)));
        Map<Limit, Long> limits = new EnumMap<>(Limit.class);
        for (Limit limit : Limit.values()) {
            long standard = limit.on(level) * (limit.scaledOn(level) ? multiplier : 1);
            if (limit == Limit.BACKGROUND_START_SLOTS && "true".equals(settings.get("ro.config.low_ram"))) {
                standard = 1;
            }
            long value = limit.setting.isEmpty() ? standard : number(settings.get(limit.setting), standard);
            limits.put(limit, limit == Limit.BACKGROUND_START_SLOTS && value == 0 ? standard : value);
        }
        Set<Trait> traits = EnumSet.allOf(Trait.class);
        traits.removeIf(trait -> level < trait.first || level > trait.last);
        Rules rules = new Rules(level, limits, traits);
        String waits = settings.get("enable_wait_for_finish_attach_application");
        return waits == null || level < 34
                ? rules
                : rules.with(Trait.SERVICES_WAIT_FOR_APPLICATION, Boolean.parseBoolean(waits.strip()));
    }

    /** The keys that {@link #of(int, Map)} reads. */
    public static Set<String> settingKeys() {
        Set<String> keys = new TreeSet<>(
                List.of("ro.hw_timeout_multiplier", "ro.config.low_ram", "enable_wait_for_finish_attach_application"));
        Arrays.stream(Limit.values())
                .map(limit -> limit.setting)
                .filter(key -> !key.isEmpty())
                .forEach(keys::add);
        return keys;
    }

    public int api() {
        return api;
    }

    public long get(Limit limit) {
        return Objects.requireNonNull(limits.get(limit));
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public Rules with(Limit limit, long value) {
        Map<Limit, Long> changed = new EnumMap<>(limits);
        changed.put(limit, value);
        return new Rules(api, changed, traits);
    }

    public Rules with(Trait trait, boolean present) {
        Set<Trait> changed = EnumSet.of(trait);
        changed.addAll(traits);
        if (!present) {
            changed.remove(trait);
        }
        return new Rules(api, limits, changed);
    }

    private static long number(@Nullable String text, long otherwise) {
        if (text == null || !text.strip().matches("[0-9]{1,12}")) {
            return otherwise;
        }
        long value = Long.parseLong(text.strip());
        return value <= LARGEST_SETTING ? value : otherwise;
    }
}
