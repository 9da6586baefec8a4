// Made up for ServiceScope: this app does not exist.
package com.example.radio;

import android.content.BroadcastReceiver;
import android.content.Context;
import android.content.Intent;

public class AlarmReceiver extends BroadcastReceiver {
    @Override
    public void onReceive(Context context, Intent intent) {
        RadioService.play(context);
    }
}
