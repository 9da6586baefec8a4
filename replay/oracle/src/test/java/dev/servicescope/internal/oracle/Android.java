package dev.servicescope.internal.oracle;

import dev.servicescope.internal.replay.engine.Restriction;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;

/** One API level's classes, with the hooks that tie them to the {@link RealSystem} that is running now. */
final class Android {
    static final String AM = "com.android.server.am.";

    private static final int OP_START_FOREGROUND = 76;
    private static final int OP_RUN_ANY_IN_BACKGROUND = 70;
    private static final Map<Long, Integer> COMPAT_CHANGE_SINCE =
            Map.of(170668199L, 31, 174041399L, 31, 255038118L, 34, 311208749L, 35, 317799821L, 35);

    final int api;
    final AndroidLoader loader;
    RealSystem system;
    private List<Field> hollowFields;
    private final Properties properties = new Properties();

    Android(int api) {
        this.api = api;
        try {
            loader = new AndroidLoader(Path.of(System.getProperty("oracle.jars"), "android-" + api + ".jar"));
            properties.load(new ByteArrayInputStream(loader.read("build.prop")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        hookPlatform();
        hookAnrTimers();
        hookOrder();
        hookProcesses();
        hookPackages();
        hookPolicy();
    }

    /** The levels to run. From 36 Android's classes need JDK 21. */
    static List<Integer> levels() {
        return Arrays.stream(
                        System.getProperty("oracle.levels", "28,34,35,36,37").split(","))
                .map(Integer::valueOf)
                .filter(level -> level < 36 || Runtime.version().feature() >= 21)
                .toList();
    }

    /** Android 9 throws, which would end system_server, when a delayed service's turn comes and its starts are gone. */
    boolean isKnownCrash(Throwable thrown) {
        Throwable root = thrown;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return !modern()
                && root instanceof IndexOutOfBoundsException
                && Arrays.stream(root.getStackTrace())
                        .anyMatch(frame -> frame.getMethodName().equals("rescheduleDelayedStartsLocked"));
    }

    boolean modern() {
        return api >= 34;
    }

    /** The fields of ActivityManagerService that hold its hollow neighbours. */
    List<Field> hollowFields() {
        if (hollowFields == null) {
            hollowFields = Mirror.fields(loader.type(AM + "ActivityManagerService")).stream()
                    .filter(field -> !Modifier.isStatic(field.getModifiers())
                            && AndroidLoader.isHollow(field.getType().getName()))
                    .toList();
        }
        return hollowFields;
    }

    private void hookPlatform() {
        on("SystemClock.uptimeMillis SystemClock.elapsedRealtime", args -> system.uptime());
        on("SystemProperties.native_get", args -> property((String) args[0], args.length > 1 ? (String) args[1] : ""));
        on("SystemProperties.native_get_int", args -> Integer.valueOf(property((String) args[0], args[1].toString())));
        on("SystemProperties.native_get_long SystemProperties.native_get_boolean", args -> args[1]);
        on("VMRuntime.newUnpaddedArray", args -> Array.newInstance((Class<?>) args[0], (Integer) args[1]));
        on("Binder.getCallingUid ActivityManagerService$Injector.getCallingUid", args -> system.callingUid);
        on("Binder.getCallingPid ActivityManagerService$Injector.getCallingPid", args -> system.callingPid);
        on("Log.println_native", args -> system.log.text((Integer) args[1], (String) args[2], (String) args[3]));
        on(
                "EventLog.writeEvent",
                args -> system.event(
                        (Integer) args[0], args[1] instanceof Object[] many ? many : new Object[] {args[1]}));
        on("Slog.wtf Slog.wtfStack Log.wtf", args -> system.wtf(String.valueOf(args[1])));
        on(
                "ConnectionRecord.startAssociationIfNeeded ActiveServices.notifyBindingServiceEventLocked  Slog.wtfQuiet ActivityManager.isLowRamDeviceStatic",
                args -> null);
        on(
                "ServiceRecord.postNotification ServiceRecord.cancelNotification "
                        + "ServiceRecord.stripForegroundServiceFlagFromNotification ServiceRecord.updateFgsHasNotificationPermission "
                        + "ActiveServices.applyForegroundServiceNotificationLocked ActiveServices.updateForegroundApps",
                args -> null);
        on("Resources.getStringArray PackageManagerInternal.getKnownPackageNames", args -> new String[0]);
        on("PermissionChecker.checkPermissionForPreflight", args -> 0);
        // The daily budgets of foreground types depend on the uptime and on the OOM adjuster, and are not compared.
        on("ActiveServices.maybeUpdateFgsTrackingLocked", args -> null);
        on("Resources.getIntArray", args -> new int[0]);
        on("ActivityManagerUtils.shouldSamplePackageForAtom", args -> true);
        loader.keep("EventLogTags.writeAmStopIdleService");
        loader.keep("ProcessList.makeProcStateString");
    }

    /** On API 35 such a timer is a handler's message. From 36 it is native code, which keeps one timer for each subject. */
    private void hookAnrTimers() {
        loader.hook("AnrTimer.<init>", (self, args) -> {
            Mirror.set(self, "mHandler", args[0]);
            Mirror.set(self, "mWhat", args[1]);
            return null;
        });
        AndroidLoader.Hook cancel = (self, args) ->
                Mirror.call(Mirror.get(self, "mHandler"), "removeMessages", Mirror.get(self, "mWhat"), args[0]);
        loader.hook("AnrTimer.cancel", cancel);
        loader.hook("AnrTimer.start", (self, args) -> {
            if (api >= 36) {
                cancel.call(self, args);
            }
            Object handler = Mirror.get(self, "mHandler");
            Object message = Mirror.call(handler, "obtainMessage", Mirror.get(self, "mWhat"), args[0]);
            return Mirror.call(handler, "sendMessageDelayed", message, args[args.length - 1]);
        });
    }

    /** Android's order within its sets is that of hashes. These make it the order that the engine has chosen. */
    private void hookOrder() {
        loader.hook("*.identity", (self, args) -> system.identity(self));
        on("ComponentName.hashCode", args -> 0);
        loader.hook("Intent.filterHashCode", (self, args) -> {
            String action = (String) Mirror.get(self, "mAction");
            return action == null ? -1000 : -2 * action.charAt(0) - (Mirror.get(self, "mPackage") == null ? 0 : 1);
        });
    }

    private void hookProcesses() {
        on(
                "ActivityManagerService.getRecordForAppLocked ActivityManagerService.getRecordForAppLOSP",
                args -> system.processes.byThread(args[0]));
        on(
                "ActivityManagerService.getProcessRecordLocked",
                args -> system.processes.byName((String) args[0], (Integer) args[1]));
        on(
                "ActivityManagerService.startProcessLocked",
                args -> modern()
                        ? system.processes.launch(
                                (String) args[0],
                                args[1],
                                (Integer) args[3],
                                (String) Mirror.call(args[4], "getName"),
                                (Boolean) args[7])
                        : system.processes.launch(
                                (String) args[0],
                                args[1],
                                (Integer) args[3],
                                (String) Mirror.call(args[5], "flattenToShortString"),
                                (Boolean) args[7]));
        on("ActivityManagerService$PidMap.get", args -> null);
        on(
                "ProcessStateController.runUpdate ProcessStateController.runPendingUpdate ProcessStateController.enqueueUpdateTarget ProcessStateController.startServiceBatchSession ProcessStateController.getBoundServiceSessionFor",
                args -> null);
        on("ProcessList.isInLruListLOSP", args -> true);
        on("ProcessList.getUidRecordLOSP", args -> system.processes.uidRecord((Integer) args[0]));
        on(
                "ActivityManagerService.removeProcessLocked ProcessList.removeProcessLocked",
                args -> system.processes.removedAsBad((Boolean) args[2]));
        on("AppErrors.appNotResponding", args -> system.notResponding(args[0], (String) args[4]));
        on(
                "AnrHelper.appNotResponding ActivityManagerService.appNotResponding",
                args -> system.notResponding(args[0], (String) Mirror.get(args[1], "mReason")));
        on(
                "ActivityManagerService.crashApplication ActivityManagerService.crashApplicationWithTypeWithExtras",
                args -> system.crashRequested((Integer) args[1], (String) args[4]));
        on("AppProfiler.getLastMemoryLevelLocked", args -> system.memoryPressure);
    }

    private void hookPackages() {
        on("PackageManagerInternal.resolveService", args -> system.packages.resolve(args[0], (Integer) args[3]));
        on(
                "PackageManagerInternal.isSameApp ActivityManagerService.isValidSingletonCall IntentFirewall.checkService "
                        + "ActivityManagerService.validateAssociationAllowedLocked UserController.exists",
                args -> true);
        on(
                "AppGlobals.getPackageManager",
                args -> loader.proxy(
                        loader.type("android.content.pm.IPackageManager"),
                        (method, given) -> method.equals("getApplicationInfo")
                                ? system.packages.application((String) given[0], (Integer) given[2])
                                : null));
        on(
                "ActivityManagerService.getAppInfoForUser",
                args -> system.packages.application((String) Mirror.get(args[0], "packageName"), (Integer) args[1]));
        on("ActivityManagerService.isSingleton", args -> ((Integer) args[3] & Packages.SINGLE_USER) != 0);
        on(
                "ActivityManagerService.checkComponentPermission",
                args -> system.packages.mayCall(
                                (String) args[0], (Integer) args[2], (Integer) args[3], (Boolean) args[4])
                        ? 0
                        : -1);
        on("UserController.handleIncomingUser", args -> args[2]);
        on("UserController.getUsers", args -> new int[] {0, 10});
        on(
                "UserController.hasStartedUserState UserController.isUserRunning",
                args -> !system.stoppedUsers.contains((Integer) args[0]));
        on("AppOpsManager.permissionToOpCode", args -> -1);
        on(
                "CompatChanges.isChangeEnabled",
                args -> args.length == 2
                        && system.packages.targetSdk(system.processes.owner((Integer) args[1]))
                                >= COMPAT_CHANGE_SINCE.getOrDefault((Long) args[0], Integer.MAX_VALUE));
        on(
                "PackageManager.getTargetSdkVersion",
                args -> system.packages.targetSdk(system.packages.uid((String) args[0], 0)));
    }

    /** What other parts of Android decide is an input to ActiveServices, and so to the comparison. */
    private void hookPolicy() {
        on(
                "ActivityManagerService.isUidActiveLocked ActivityManagerService.isUidActiveLOSP",
                args -> !restricted(args[0], Restriction.IDLE));
        on("ActivityManagerService.getAppStartModeLocked ActivityManagerService.getAppStartModeLOSP", args -> {
            if (!restricted(args[0], Restriction.IDLE)) {
                return 0;
            }
            return (Integer) args[2] >= 26 ? 2 : restricted(args[0], Restriction.BACKGROUND_RESTRICTED) ? 1 : 0;
        });
        on("AppOpsService.checkOperation AppOpsManager.checkOpNoThrow", args -> appOp((Integer) args[0], args[1]));

        on(
                "ActiveServices.getAppStateTracker",
                args -> loader.proxy(
                        loader.type("com.android.server.AppStateTracker"),
                        (method, given) -> restricted(given[0], Restriction.BACKGROUND_RESTRICTED)));
        on("ActivityManagerService.enforcePermission", args -> {
            if (restricted(args[2], Restriction.NO_FOREGROUND_PERMISSION)) {
                throw new SecurityException("Permission Denial: startForeground requires " + args[0]);
            }
            return null;
        });
        on(
                "ActiveServices.shouldAllowFgsWhileInUsePermissionLocked ActiveServices.shouldAllowFgsStartForegroundNoBindingCheckLocked",
                args -> system.processes.foregroundUids.contains((Integer) args[2])
                                || system.nowMs() < system.allowlistedUntilMs.getOrDefault((Integer) args[2], 0L)
                        ? 12
                        : -1);
        on(
                "ActivityManagerService.tempAllowlistUidLocked",
                args -> system.allowlistedUntilMs.put((Integer) args[0], system.nowMs() + (Long) args[1]));
        on(
                "ActivityManagerService.getUidStateLocked",
                args -> system.processes.foregroundUids.contains((Integer) args[0]) ? 2 : 19);
        on(
                "ActiveServices.canBindingClientStartFgsLocked ActivityManagerService.isAllowlistedForFgsStartLOSP ComponentAliasResolver$Resolution.getAlias",
                args -> null);
    }

    private int appOp(int op, Object uid) {
        if (op == OP_START_FOREGROUND) {
            return restricted(uid, Restriction.FOREGROUND_OP_DENIED)
                    ? 2
                    : restricted(uid, Restriction.FOREGROUND_OP_IGNORED) ? 1 : 0;
        }
        return op == OP_RUN_ANY_IN_BACKGROUND && restricted(uid, Restriction.BACKGROUND_RESTRICTED) ? 1 : 0;
    }

    private boolean restricted(Object uid, Restriction restriction) {
        return system.packages.restrictions((Integer) uid).contains(restriction);
    }

    private String property(String key, String otherwise) {
        return key.equals("ro.config.max_starting_bg")
                ? system.backgroundSlots
                : properties.getProperty(key, otherwise);
    }

    private void on(String methods, Function<Object[], Object> answer) {
        for (String method : methods.split(" ", -1)) {
            loader.hook(method, (self, args) -> answer.apply(args));
        }
    }
}
