package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import java.util.Map;

/** Advice on the client's side of a binding. */
final class ConnectionAdvice {
    /** Classes that bind on the app's behalf, with the call that makes them unbind. */
    private static final Map<String, String> RELEASED_BY = Map.of(
            "TextToSpeech", "shutdown()",
            "SpeechRecognizer", "destroy()",
            "MediaScannerConnection", "disconnect()",
            "MediaBrowser", "disconnect()",
            "BillingClientImpl", "endConnection()",
            "InstallReferrerClientImpl", "endConnection()",
            "LicenseChecker", "onDestroy()",
            "BluetoothAdapter", "closeProfileProxy()");

    private ConnectionAdvice() {}

    static Advice leak(Failure failure) {
        String leaker = failure.statement().leaker();
        String owner = leaker == null ? "a component" : ShortNames.simple(leaker);
        Frame.Java client = failure.stack() == null
                ? null
                : failure.stack().find(frame -> RELEASED_BY.containsKey(simpleName(frame)));
        String helper = client == null ? "" : simpleName(client);
        return Advice.of(
                owner + " leaked a ServiceConnection",
                owner + " was destroyed while the connection made in " + failure.codeOr("it")
                        + " was still bound, so Android unbound it",
                new Fix()
                        .when(
                                client != null,
                                helper + " made the binding. Call its " + RELEASED_BY.get(helper) + " before " + owner
                                        + " is destroyed, or create it with the application's Context.")
                        .otherwiseWhen(
                                failure.calledByLibrary(),
                                "A library made the binding with the Context that it was given. Release the library's client before "
                                        + owner + " is destroyed, or give it the application's Context.")
                        .otherwise("Call unbindService() on the same Context in "
                                + (failure.statement().leakedByService()
                                        ? "the service's onDestroy at the latest"
                                        : "the matching callback: onStop for a bind in onStart, onDestroy for one in onCreate")
                                + ". Do so even if bindService() returned false or never connected."));
    }

    private static String simpleName(Frame.Java frame) {
        return ShortNames.simple(ShortNames.outer(frame.className()));
    }

    static Advice unbind(Failure failure) {
        String code = failure.codeOr("the app");
        return Advice.of(
                code + " unbound a connection that was not bound",
                code
                        + " called unbindService() with a connection that this Context does not hold: it was never bound, was already unbound, or was bound through another Context",
                new Fix()
                        .when(
                                failure.calledByLibrary() && !failure.fatal(),
                                "Nothing in the app: a library made the call, and the exception was caught. A newer version may stop logging it.")
                        .otherwiseWhen(
                                failure.calledByLibrary()
                                        && failure.stack() != null
                                        && failure.stack().blamesKnownLibrary(),
                                "A library made the call by itself. Look for a newer version, or send this report to its authors.")
                        .otherwiseWhen(
                                failure.calledByLibrary(),
                                "A library or the framework made the call. Release its client only once, and before the Context that it was given is destroyed.")
                        .otherwise(
                                "Set a flag when you call bindService(), not in onServiceConnected. Unbind only while it is set, on the same Context, and clear it."));
    }

    static Advice tooMany(Failure failure) {
        String code = failure.codeOr("the app");
        return Advice.of(
                code + " bound to " + failure.service() + " too many times",
                code + " tried to bind to " + failure.service()
                        + " when the app had reached the device's limit of bindings to it, so earlier ones were never unbound",
                new Fix()
                        .when(
                                failure.passesThrough("onServiceDisconnected"),
                                "Do not bind again in onServiceDisconnected: the binding stays, and Android reconnects it when the service is back.")
                        .when(
                                failure.calledByLibrary(),
                                "A library makes the binding: keep one client, end its connection before each retry, and limit the retries.")
                        .when(
                                !failure.calledByLibrary(),
                                "Keep one connection, and call unbindService() for every bindService(), even one that returned false."));
    }

    static Advice fromReceiver(Failure failure) {
        String code = failure.codeOr("the app");
        return Advice.of(
                code + " tried to bind from a broadcast receiver",
                code
                        + " called bindService() on the Context that a receiver in the manifest is given, which may not bind",
                new Fix()
                        .always(
                                "Use context.getApplicationContext(), also for a library's client, and keep the receiver alive with goAsync(). For longer work, hand over to WorkManager."));
    }
}
