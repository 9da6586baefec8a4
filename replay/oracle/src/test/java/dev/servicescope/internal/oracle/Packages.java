package dev.servicescope.internal.oracle;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.AppInfo;
import dev.servicescope.internal.replay.engine.ForegroundType;
import dev.servicescope.internal.replay.engine.Intent;
import dev.servicescope.internal.replay.engine.Restriction;
import dev.servicescope.internal.replay.engine.ServiceInfo;
import dev.servicescope.internal.replay.engine.ServiceInfo.Attribute;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The package manager's part: what is installed, as Android's own objects. */
final class Packages {
    static final int SINGLE_USER = 0x40000000;
    static final int PER_USER = 100_000;

    private static final int FIRST_APP_ID = 10_100;
    private static final Map<Attribute, Integer> FLAGS = Map.of(
            Attribute.STOP_WITH_TASK,
            1,
            Attribute.ISOLATED,
            2,
            Attribute.EXTERNAL,
            4,
            Attribute.SINGLE_USER,
            SINGLE_USER);
    private static final Map<ForegroundType, Integer> TYPES = Map.of(
            ForegroundType.NONE,
            0,
            ForegroundType.DATA_SYNC,
            1,
            ForegroundType.OTHER,
            2,
            ForegroundType.SHORT_SERVICE,
            2048);

    private final Android android;
    private final List<String> names = new ArrayList<>();
    private final Map<String, AppInfo> apps = new HashMap<>();
    private final List<ServiceInfo> services = new ArrayList<>();
    private final Map<Integer, Set<Restriction>> restrictions = new HashMap<>();

    Packages(Android android) {
        this.android = android;
    }

    static int bits(ForegroundType type) {
        return TYPES.get(type);
    }

    void install(AppInfo app) {
        apps.put(app.packageName(), app);
    }

    void declare(ServiceInfo service) {
        services.add(service);
    }

    int uid(String packageName, int user) {
        if (!names.contains(packageName)) {
            names.add(packageName);
        }
        return user * PER_USER + FIRST_APP_ID + names.indexOf(packageName);
    }

    int targetSdk(int uid) {
        return app(uid).targetSdk();
    }

    Set<Restriction> restrictions(int uid) {
        return restrictions.computeIfAbsent(uid, key -> EnumSet.noneOf(Restriction.class));
    }

    boolean mayCall(String permission, int uid, int owner, boolean exported) {
        return uid % PER_USER == owner % PER_USER
                || (exported && (permission == null || app(uid).permissions().contains(permission)));
    }

    Object application(String packageName, int user) {
        Object info = android.loader.make("android.content.pm.ApplicationInfo");
        int uid = uid(packageName, user);
        Mirror.set(info, "packageName", packageName);
        Mirror.set(info, "processName", packageName);
        Mirror.set(info, "uid", uid);
        Mirror.set(info, "targetSdkVersion", targetSdk(uid));
        Mirror.set(info, "sourceDir", "/data/app/" + packageName + "/base.apk");
        Mirror.set(info, "publicSourceDir", "/data/app/" + packageName + "/base.apk");
        Mirror.set(info, "dataDir", "/data/user/" + user + "/" + packageName);
        return info;
    }

    Object componentName(Component component) {
        return android.loader.make("android.content.ComponentName", component.packageName(), component.className());
    }

    Object intent(Intent intent) {
        Object real = android.loader.make("android.content.Intent");
        Mirror.set(real, "mComponent", intent.component() == null ? null : componentName(intent.component()));
        Mirror.set(real, "mPackage", intent.packageName());
        Mirror.set(real, "mAction", intent.action());
        Mirror.set(real, "mFlags", intent.fromBackground() ? RealProcesses.FROM_BACKGROUND : 0);
        return real;
    }

    Object resolve(Object intent, int user) {
        Object name = Mirror.get(intent, "mComponent");
        for (ServiceInfo service : services) {
            boolean matches = name != null
                    ? name.equals(componentName(service.component()))
                    : service.component().packageName().equals(Mirror.get(intent, "mPackage"))
                            && service.actions().contains((String) Mirror.get(intent, "mAction"));
            if (matches) {
                Object resolved = android.loader.make("android.content.pm.ResolveInfo");
                Mirror.set(resolved, "serviceInfo", manifest(service, user));
                return resolved;
            }
        }
        return null;
    }

    private Object manifest(ServiceInfo service, int user) {
        Object info = android.loader.make("android.content.pm.ServiceInfo");
        Mirror.set(info, "applicationInfo", application(service.component().packageName(), user));
        Mirror.set(info, "packageName", service.component().packageName());
        Mirror.set(info, "name", service.component().className());
        Mirror.set(info, "processName", service.process());
        Mirror.set(info, "permission", service.permission());
        Mirror.set(info, "exported", !service.is(Attribute.NOT_EXPORTED));
        Mirror.set(
                info,
                "flags",
                service.attributes().stream()
                        .mapToInt(each -> FLAGS.getOrDefault(each, 0))
                        .sum());
        if (android.modern()) {
            Mirror.set(
                    info,
                    "mForegroundServiceType",
                    service.foregroundTypes().stream().mapToInt(Packages::bits).sum());
        }
        return info;
    }

    private AppInfo app(int uid) {
        int index = uid % PER_USER - FIRST_APP_ID;
        String name = index >= 0 && index < names.size() ? names.get(index) : "isolated";
        return apps.getOrDefault(name, AppInfo.of(name, android.api));
    }
}
