package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import java.util.List;
import java.util.Set;

/** How a stack is tied to views, which only the main thread may touch. */
public enum ViewWork {
    NONE,
    /** The blamed code is inflating a layout. */
    INFLATES,
    /** The blamed code calls into views, or is theirs. */
    CALLS_VIEWS,
    /** A view called the blamed code while it measured, laid out or drew. */
    WITHIN_FRAME;

    private static final List<String> VIEW_CLASSES = List.of(
            "android.view.",
            "android.widget.",
            "android.webkit.WebView",
            "android.animation.",
            "android.app.Dialog",
            "android.graphics.Canvas",
            "android.graphics.BaseRecordingCanvas",
            "android.graphics.BaseCanvas",
            "android.graphics.RecordingCanvas",
            "android.support.v4.view.",
            "android.support.v7.widget.",
            "androidx.appcompat.widget.",
            "androidx.compose.",
            "androidx.constraintlayout.",
            "androidx.fragment.",
            "androidx.recyclerview.",
            "androidx.viewpager",
            "com.google.android.material.");
    private static final Set<String> FRAME_METHODS = Set.of(
            "onDraw",
            "dispatchDraw",
            "onMeasure",
            "onLayout",
            "onBindViewHolder",
            "onCreateViewHolder",
            "getView",
            "performTraversals",
            "doFrame",
            "tryGetViewHolderForPositionByDeadline");

    public static ViewWork in(CallStack stack) {
        List<Frame.Java> frames = stack.javaFrames();
        Frame.Java blamed = stack.blamed();
        List<Frame.Java> called = blamed == null ? frames : frames.subList(0, frames.indexOf(blamed) + 1);
        if (called.stream().anyMatch(frame -> frame.className().equals("android.view.LayoutInflater"))) {
            return INFLATES;
        }
        if (called.stream().anyMatch(frame -> VIEW_CLASSES.stream().anyMatch(frame.className()::startsWith))) {
            return CALLS_VIEWS;
        }
        return stack.find(frame -> FRAME_METHODS.contains(frame.method())) != null ? WITHIN_FRAME : NONE;
    }
}
