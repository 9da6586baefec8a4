package dev.servicescope.internal.replay.engine;

/** A state of an app that changes what its services may do. */
public enum Restriction {
    /** In the background for long enough that the background limits apply. */
    IDLE,
    /** The user chose "restrict background usage". */
    BACKGROUND_RESTRICTED,
    FOREGROUND_OP_IGNORED,
    FOREGROUND_OP_DENIED,
    /** The manifest lacks the FOREGROUND_SERVICE permission. */
    NO_FOREGROUND_PERMISSION,
    PERMISSION_REVIEW,
    DEBUGGED
}
