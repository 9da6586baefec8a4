package dev.servicescope.internal.replay.diagnosis.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whose code a class is, in the order in which frames are blamed. */
public enum Authorship {
    /** In the app's package, or a sibling of it. */
    APP,
    /** Neither the app's package nor anything well known: renamed code, another namespace or a small library. */
    UNFAMILIAR,
    LIBRARY,
    /** Jetpack and the language runtimes, which mostly pass on someone else's call. */
    SUPPORT,
    PLATFORM;

    private static final List<String> PLATFORM_PREFIXES = prefixes("""
            android java javax jdk sun dalvik libcore com.android org.apache.harmony org.apache.http org.json org.xml
            org.xmlpull org.kxml2 org.w3c com.google.android.collect com.google.android.gles_jni com.samsung.android
            com.sec.android com.mediatek com.qualcomm com.huawei.android huawei miui com.miui oplus com.oplus com.oppo
            com.vivo vendor""");
    private static final List<String> SUPPORT_PREFIXES =
            prefixes("androidx android.support android.arch kotlin kotlinx j$ okio dagger com.google.common");
    private static final List<String> LIBRARY_PREFIXES = prefixes("""
            com.google org.chromium J WV okhttp3 retrofit2 com.squareup io.reactivex rx io.sentry com.bugsnag
            com.crashlytics io.fabric org.acra com.newrelic com.datadog com.instabug io.embrace com.facebook io.flutter
            com.unity3d mono org.apache org.greenrobot org.koin org.bouncycastle org.conscrypt org.webrtc io.realm
            io.grpc io.ktor io.netty io.objectbox net.sqlcipher net.zetetic com.fasterxml com.bumptech coil
            com.airbnb.lottie com.appsflyer com.adjust com.applovin com.ironsource com.onesignal com.amplitude
            com.mixpanel com.braze com.amazonaws com.microsoft.appcenter com.tencent.bugly com.tencent.mmkv com.umeng
            com.android.volley com.android.billingclient com.android.installreferrer com.getcapacitor expo timber
            leakcanary com.github.anrwatchdog io.appmetrica com.yandex.metrica""");
    /** Namespaces that many unrelated authors share. */
    private static final Set<String> SHARED_ROOTS = Set.of(
            "com.android",
            "com.google",
            "com.google.android",
            "com.github",
            "io.github",
            "co.uk",
            "uk.co",
            "jp.co",
            "br.com",
            "cn.com",
            "com.cn",
            "au.com",
            "kr.co");

    /** @param appPackage null when the capture does not name the app */
    public static Authorship of(String className, @Nullable String appPackage) {
        if (appPackage != null && appPackage.contains(".") && className.startsWith(appPackage + ".")) {
            return APP;
        }
        // A vendor's own app lives under the same prefix as the libraries that it publishes.
        int parent = appPackage == null ? 0 : appPackage.lastIndexOf('.');
        if (appPackage != null
                && parent > organisation(appPackage).length()
                && className.startsWith(appPackage.substring(0, parent + 1))) {
            return APP;
        }
        if (startsWithAny(className, SUPPORT_PREFIXES)) {
            return SUPPORT;
        }
        // The longer prefix decides between com.android and com.android.volley, or com.google and its platform parts.
        int platform = longestMatch(className, PLATFORM_PREFIXES);
        int library = longestMatch(className, LIBRARY_PREFIXES);
        if (platform > 0 || library > 0) {
            return platform > library ? PLATFORM : LIBRARY;
        }
        return appPackage != null && className.startsWith(organisation(appPackage) + ".") ? APP : UNFAMILIAR;
    }

    /** {@code com.shop} for {@code com.shop.android.debug}. */
    static String organisation(String appPackage) {
        int end = appPackage.indexOf('.', appPackage.indexOf('.') + 1);
        while (end > 0 && SHARED_ROOTS.contains(appPackage.substring(0, end))) {
            end = appPackage.indexOf('.', end + 1);
        }
        return end > 0 ? appPackage.substring(0, end) : appPackage;
    }

    private static boolean startsWithAny(String className, List<String> prefixes) {
        return longestMatch(className, prefixes) > 0;
    }

    private static int longestMatch(String className, List<String> prefixes) {
        int longest = 0;
        for (String prefix : prefixes) {
            if (prefix.length() > longest && className.startsWith(prefix)) {
                longest = prefix.length();
            }
        }
        return longest;
    }

    private static List<String> prefixes(String packages) {
        List<String> prefixes = new ArrayList<>();
        for (String name : packages.replace('\n', ' ').split(" ", -1)) {
            prefixes.add(name + ".");
        }
        return List.copyOf(prefixes);
    }
}
