package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.Command;
import dev.servicescope.internal.replay.engine.ForegroundType;
import dev.servicescope.internal.replay.engine.ServiceInfo;
import dev.servicescope.internal.replay.engine.ServiceInfo.Attribute;
import dev.servicescope.internal.replay.engine.StartResult;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A service as a scenario declares it: its manifest entry, and what its code does.
 *
 * @param durations by callback
 * @param prefsWriteMs how long the preference write that each onStartCommand leaves behind takes
 */
record DeclaredService(
        ServiceInfo info, Command.Reply reply, Map<String, Long> durations, List<Act> acts, long prefsWriteMs) {
    static final Map<String, ForegroundType> TYPES = Map.of(
            "none", ForegroundType.NONE,
            "shortService", ForegroundType.SHORT_SERVICE,
            "dataSync", ForegroundType.DATA_SYNC,
            "mediaProcessing", ForegroundType.MEDIA_PROCESSING,
            "other", ForegroundType.OTHER);

    private static final List<String> CALLBACKS = List.of(
            "onCreate", "onStartCommand", "onBind", "onRebind", "onUnbind", "onDestroy", "onTaskRemoved", "onTimeout");
    private static final Map<String, StartResult> RESULTS = Map.of(
            "sticky", StartResult.STICKY,
            "not-sticky", StartResult.NOT_STICKY,
            "redeliver", StartResult.REDELIVER,
            "sticky-compat", StartResult.STICKY_COMPAT);

    enum Deed {
        START_FOREGROUND,
        STOP_SELF,
        CRASH
    }

    /** Something that the service does, so long after a callback begins. */
    record Act(Deed deed, String callback, long afterMs) {}

    static DeclaredService read(LineTokens line) {
        ServiceInfo info = manifest(line);
        Command.Reply reply = new Command.Reply(
                line.option("startResult", StartResult.STICKY, value -> line.oneOf(value, RESULTS)),
                line.option("bindResult", true, value -> line.oneOf(value, Map.of("binder", true, "null", false))),
                line.flag("unbindResult", false));
        Map<String, Long> durations = new HashMap<>();
        for (String callback : CALLBACKS) {
            String value = line.option(callback);
            if (value != null) {
                durations.put(callback, line.durationOrForever(value));
            }
        }
        List<Act> acts = new ArrayList<>();
        readAct(line, "startForeground", Deed.START_FOREGROUND, acts);
        readAct(line, "stopSelf", Deed.STOP_SELF, acts);
        readAct(line, "crash", Deed.CRASH, acts);
        return new DeclaredService(
                info, reply, durations, acts, line.option("prefsWrite", 0L, line::durationOrForever));
    }

    private static ServiceInfo manifest(LineTokens line) {
        Component component = line.component(line.next("a component such as com.shop/.Sync"));
        String packageName = component.packageName();
        String process = line.option("process", packageName, name -> {
            ProcessName.read(line, name.startsWith(":") ? packageName + name : name);
            return name.startsWith(":") ? packageName + name : name;
        });
        Set<Attribute> attributes = EnumSet.noneOf(Attribute.class);
        readAttribute(line, "exported", true, Attribute.NOT_EXPORTED, attributes);
        readAttribute(line, "singleUser", false, Attribute.SINGLE_USER, attributes);
        readAttribute(line, "isolated", false, Attribute.ISOLATED, attributes);
        readAttribute(line, "external", false, Attribute.EXTERNAL, attributes);
        readAttribute(line, "stopWithTask", false, Attribute.STOP_WITH_TASK, attributes);
        Set<ForegroundType> types = EnumSet.noneOf(ForegroundType.class);
        line.list("foregroundType").forEach(name -> types.add(line.oneOf(name, TYPES)));
        if (types.isEmpty()) {
            types.add(ForegroundType.OTHER);
        }
        types.remove(ForegroundType.NONE);
        return new ServiceInfo(component, process, attributes, line.option("permission"), line.list("action"), types);
    }

    private static void readAttribute(
            LineTokens line, String key, boolean usual, Attribute unusual, Set<Attribute> into) {
        if (line.flag(key, usual) != usual) {
            into.add(unusual);
        }
    }

    private static void readAct(LineTokens line, String key, Deed deed, List<Act> into) {
        String value = line.option(key);
        if (value == null || value.equals("never")) {
            return;
        }
        int plus = value.indexOf('+');
        String callback = plus < 0 ? value : value.substring(0, plus);
        if (!CALLBACKS.contains(callback)) {
            throw line.expected("never or one of " + String.join(", ", CALLBACKS), value);
        }
        into.add(new Act(deed, callback, plus < 0 ? 0 : line.duration(value.substring(plus + 1))));
    }
}
