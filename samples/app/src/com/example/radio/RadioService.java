// Made up for ServiceScope: this app does not exist.
package com.example.radio;

import android.app.Notification;
import android.app.Service;
import android.content.Context;
import android.content.Intent;

public class RadioService extends Service {
    private static final String PLAY = "com.example.radio.PLAY";
    private static final String STOP = "com.example.radio.STOP";

    static void play(Context context) {
        context.startForegroundService(new Intent(context, RadioService.class).setAction(PLAY));
    }

    static void stop(Context context) {
        context.startService(new Intent(context, RadioService.class).setAction(STOP));
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        if (STOP.equals(intent.getAction())) {
            stopSelf();
            return START_NOT_STICKY;
        }
        Station station = Station.lastPlayed();
        if (station == null) {
            return START_NOT_STICKY;
        }
        startForeground(1, new Notification.Builder(this, "playback").setContentTitle(station.name).build());
        return START_NOT_STICKY;
    }
}
