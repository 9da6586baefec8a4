package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.replay.engine.ProcessRecord;

/** A process as a scenario names it: {@code com.shop}, {@code com.shop:remote} or {@code com.shop@10}. */
record ProcessName(String packageName, String name, int user) {
    static final int LAST_USER = 99_999;

    static ProcessName read(LineTokens line, String word) {
        int at = word.indexOf('@');
        String name = at < 0 ? word : word.substring(0, at);
        int colon = name.indexOf(':');
        if (colon == name.length() - 1) {
            throw line.expected("a process such as com.shop or com.shop:remote", word);
        }
        return new ProcessName(
                line.packageName(colon < 0 ? name : name.substring(0, colon)),
                name,
                at < 0 ? 0 : line.number(word.substring(at + 1), 0, LAST_USER));
    }

    static ProcessName of(ProcessRecord process) {
        return new ProcessName(
                process.uid().app().packageName(), process.name(), process.uid().user());
    }

    /** The app's main process, which also stands for the app. */
    ProcessName app() {
        return new ProcessName(packageName, packageName, user);
    }

    @Override
    public String toString() {
        return user == 0 ? name : name + "@" + user;
    }
}
