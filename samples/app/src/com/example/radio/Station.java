// Made up for ServiceScope: this app does not exist.
package com.example.radio;

class Station {
    private static Station last;

    final String name;

    Station(String name) {
        this.name = name;
    }

    void choose() {
        last = this;
    }

    /** Null once the process has been killed. */
    static Station lastPlayed() {
        return last;
    }
}
