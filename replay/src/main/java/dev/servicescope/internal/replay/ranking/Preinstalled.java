package dev.servicescope.internal.replay.ranking;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells by its name whether an app came with the device. */
final class Preinstalled {
    private static final List<String> NAMESPACES = List.of("""
            android com.android com.google.android com.google.process com.qualcomm com.qti org.codeaurora vendor
            com.mediatek com.sprd com.unisoc com.samsung com.sec com.huawei com.hihonor com.miui com.xiaomi com.oplus
            com.oppo com.coloros com.heytap com.oneplus com.vivo com.bbk com.motorola com.lenovo com.lge com.asus
            com.sonymobile com.sonyericsson com.transsion com.zte com.meizu org.lineageos""".split("\\s"));

    private Preinstalled() {}

    /** An app's name has a dot, so one without is a system process. */
    static boolean is(@Nullable String app) {
        return app != null
                && (!app.contains(".") || NAMESPACES.stream().anyMatch(namespace -> app.startsWith(namespace + ".")));
    }
}
