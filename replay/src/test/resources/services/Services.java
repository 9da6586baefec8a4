// Made-up services, one for each pattern. Services.kt has the same ones. A comment marks the line to be named.
package com.example.shop;

import android.app.IntentService;
import android.app.Notification;
import android.app.PendingIntent;
import android.app.Service;
import android.content.Context;
import android.content.Intent;
import android.os.Build;
import android.os.Handler;

class Account {
    static Account signedIn;

    static Account current() {
        return signedIn;
    }

    static native boolean isOnline();

    static native void load(Runnable done);

    static native Notification notification();

    static void refresh() {
        try {
            Thread.sleep(100);
        } catch (InterruptedException e) {
            signedIn = null;
        }
    }

    static synchronized void locked(Runnable work) {
        work.run();
    }
}

class Compat {
    static void start(Context context, Intent intent) {
        if (Build.VERSION.SDK_INT >= 26) {
            context.startForegroundService(intent);
        } else {
            context.startService(intent);
        }
    }

    static void promote(Service service) {
        if (Build.VERSION.SDK_INT >= 29) {
            service.startForeground(1, Account.notification(), -1);
        } else {
            service.startForeground(1, Account.notification());
        }
    }
}

class Sound extends Service {
    private boolean shown;

    static void start(Context context) {
        Compat.start(context, new Intent(context, Sound.class).setAction("start"));
    }

    static void pause(Context context) {
        context.startService(new Intent(context, Sound.class).setAction("pause"));
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if (intent == null || getSystemService("notification") == null) {
            return 0;
        }
        switch (intent.getAction()) {
            case "start":
                if (!shown && Build.VERSION.SDK_INT >= 26) {
                    shown = true;
                    Account.locked(() -> Compat.promote(this));
                }
                break;
            case "pause":
                Account.isOnline();
                break;
            default:
                break;
        }
        return 0;
    }
}

class Guarded extends Service {
    static void start(Context context) {
        Compat.start(context, new Intent(context, Guarded.class));
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if (Account.current() == null) { // Guarded
            return 0;
        }
        Compat.promote(this);
        return 0;
    }
}

class StaticFlag extends Service {
    static boolean started;

    static void start(Context context) {
        context.startForegroundService(new Intent(context, StaticFlag.class));
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if (!started) { // StaticFlag
            started = true;
            startForeground(1, Account.notification());
        }
        return 0;
    }
}

class StopAction extends Service {
    static void send(Context context, String action) {
        Compat.start(context, new Intent(context, StopAction.class).setAction(action));
    }

    static void start(Context context) {
        send(context, "start");
    }

    static void stop(Context context) {
        send(context, "stop");
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if ("stop".equals(intent.getAction())) { // StopAction
            stopSelf();
            return 0;
        }
        startForeground(1, Account.notification());
        return 0;
    }
}

class StopButton extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, StopButton.class));
        PendingIntent.getForegroundService(context, 0, new Intent(context, StopButton.class).setAction("stop"), 0);
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if ("stop".equals(intent.getAction())) { // StopButton
            stopSelf();
        } else {
            startForeground(1, Account.notification());
        }
        return 0;
    }
}

enum Command {
    PLAY,
    PAUSE,
    QUIT
}

class ByEnum extends Service {
    static void send(Context context, Command command) {
        Compat.start(context, new Intent(context, ByEnum.class).setAction(command.name()));
    }

    static void play(Context context) {
        send(context, Command.PLAY);
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        switch (Command.valueOf(intent.getAction())) {
            case PLAY:
                startForeground(1, Account.notification());
                break;
            case QUIT:
                stopSelf(startId);
                break;
            default:
                break;
        }
        return 0;
    }
}

class GuardInExtra extends Service {
    static void start(Context context) {
        boolean online = Account.isOnline();
        Intent intent = new Intent(context, GuardInExtra.class).putExtra("foreground", online);
        if (online) {
            context.startForegroundService(intent);
        } else {
            context.startService(intent);
        }
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if (intent.getBooleanExtra("foreground", false)) {
            startForeground(1, Account.notification());
        }
        return 0;
    }
}

class MissingExtra extends IntentService {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, MissingExtra.class).putExtra("file", "a.txt"));
    }

    @Override
    protected void onHandleIntent(Intent intent) {
        if (intent.getStringExtra("path") == null) { // MissingExtra
            return;
        }
        startForeground(1, Account.notification());
    }
}

class Posted extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, Posted.class));
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        new Handler().post(new Runnable() {
            @Override
            public void run() {
                startForeground(1, Account.notification()); // Posted
            }
        });
        return 0;
    }
}

class AfterLoading extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, AfterLoading.class));
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        Account.load(() -> {
            Compat.promote(this); // AfterLoading
        });
        return 0;
    }
}

class Silent extends Service {
    private Intent again;

    void prepare() {
        again = new Intent(this, getClass());
    }

    void restart() {
        startForegroundService(again);
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        return 0; // Silent
    }
}

class OwnName extends Service {
    void startForegroundService() {}

    void startForeground() {}

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        startForegroundService(); // OwnName
        startForeground();
        return 0;
    }
}

class Swallowing extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, Swallowing.class));
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        try {
            startForeground(1, Account.notification());
        } catch (SecurityException e) { // Swallowing
            Account.isOnline();
        }
        return 0;
    }
}

class CatchReturns extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, CatchReturns.class));
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        Notification notification;
        try {
            notification = Account.notification();
        } catch (IllegalStateException e) { // CatchReturns
            return 0;
        }
        startForeground(1, notification);
        return 0;
    }
}

class Slow extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, Slow.class));
    }

    @Override
    public void onCreate() {
        Account.refresh(); // Slow
        startForeground(1, Account.notification());
        Account.refresh();
    }
}

class Raced extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, Raced.class));
    }

    static void stop(Context context) {
        context.stopService(new Intent(context, Raced.class)); // Raced
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        startForeground(1, Account.notification());
        return 0;
    }
}

class RacedByIntent extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, RacedByIntent.class).setAction("start"));
    }

    static void stop(Context context) {
        context.startService(new Intent(context, RacedByIntent.class).setAction("stop"));
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if ("stop".equals(intent.getAction())) {
            stopSelf(); // RacedByIntent
        } else {
            startForeground(1, Account.notification());
        }
        return 0;
    }
}

class Demoted extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, Demoted.class));
    }

    @Override
    public void onCreate() {
        startForeground(1, Account.notification()); // Demoted
    }

    public void pause() {
        stopForeground(false);
    }
}

class AfterBinding extends Service {
    private Account account;

    static void start(Context context) {
        context.startForegroundService(new Intent(context, AfterBinding.class));
    }

    public void attach(Account bound) {
        account = bound;
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if (account != null) { // AfterBinding
            startForeground(1, Account.notification());
        }
        return 0;
    }
}

class SelfStarted extends Service {
    public void play() {
        startForegroundService(new Intent(this, SelfStarted.class));
        startForeground(1, Account.notification());
    }
}

class StopIfRunning extends Service {
    static void start(Context context) {
        context.startForegroundService(new Intent(context, StopIfRunning.class));
    }

    static void stop(Context context) {
        if (Account.isOnline()) {
            context.startForegroundService(new Intent(context, StopIfRunning.class).setAction("stop"));
        }
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if (intent.getAction() == null) { // StopIfRunning
            startForeground(1, Account.notification());
        }
        return 0;
    }
}

class FilledByLambda extends Service {
    static void start(Context context, java.util.Map<String, String> extras) {
        Intent intent = new Intent(context, FilledByLambda.class);
        extras.forEach((name, value) -> intent.putExtra(name, value));
        context.startForegroundService(intent);
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if (intent.getStringExtra("path") != null) { // FilledByLambda
            startForeground(1, Account.notification());
        }
        return 0;
    }
}
