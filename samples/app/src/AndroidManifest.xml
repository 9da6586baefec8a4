<?xml version="1.0" encoding="utf-8"?>
<!-- Made up for ServiceScope: this app does not exist. -->
<manifest xmlns:android="http://schemas.android.com/apk/res/android"
    package="com.example.radio" android:versionCode="140" android:versionName="1.4.0">
  <uses-sdk android:minSdkVersion="26" android:targetSdkVersion="35"/>
  <uses-permission android:name="android.permission.FOREGROUND_SERVICE"/>
  <uses-permission android:name="android.permission.FOREGROUND_SERVICE_MEDIA_PLAYBACK"/>
  <application>
    <receiver android:name=".AlarmReceiver" android:exported="false"/>
    <service android:name=".RadioService" android:exported="false" android:foregroundServiceType="mediaPlayback"/>
  </application>
</manifest>
