package dev.servicescope.internal.parser.message;

import static dev.servicescope.internal.parser.message.Shape.shape;

import dev.servicescope.internal.parser.evidence.MainThreadSign.Kind;
import java.util.List;

/** What is written when a main thread was held up, or its process crashed natively. The runtime's tag is the process's name. */
final class SignShapes {
    static final List<Shape> ANY_TAG = List.of(
            shape(
                    MessageType.NATIVE_CRASH,
                    "Fatal signal <#number> (<signal>)",
                    "Fatal signal 11 (SIGSEGV), code 1 (SEGV_MAPERR), fault addr 0x0 in tid 4120 (com.shop), pid 4120 (com.shop)"),
            shape(
                    MessageType.NATIVE_CRASH,
                    "pid: <#pid>, <*thread> >>> <process>",
                    "pid: 4120, tid: 4155, name: RenderThread  >>> com.shop <<<"),
            shape(
                    Kind.SKIPPED_FRAMES,
                    "Skipped <#frames> frames!",
                    "Skipped 47 frames!  The application may be doing too much work on its main thread."),
            shape(
                    Kind.SLOW_MESSAGE,
                    "Slow dispatch took <duration> main <*detail>",
                    "Slow dispatch took 1211ms main h=android.app.ActivityThread$H c=null m=114"),
            shape(
                    Kind.SLOW_MESSAGE,
                    "Slow delivery took <duration> main <*detail>",
                    "Slow delivery took 2430ms main h=android.os.Handler c=com.shop.Cart$1@c269c15 m=0"),
            shape(
                    Kind.SLOW_MESSAGE,
                    "Slow Looper main: Long Msg: <*plan> wall=<duration> <*detail>",
                    "Slow Looper main: Long Msg: seq=3 plan=09:41:02.118 late=2ms wall=3004ms running=12ms h=android.app.ActivityThread$H w=114"),
            shape(
                    Kind.SLOW_MESSAGE,
                    "PerfMonitor longMsg : <*plan> wall=<duration> <*detail>",
                    "PerfMonitor longMsg : seq=3 plan=09:41:02.118 late=2ms wall=3004ms running=0ms h=android.app.ActivityThread$H w=115"),
            shape(
                    Kind.LOCK_CONTENTION,
                    "Long monitor contention <*detail> for <duration>",
                    "Long monitor contention with owner stock-1 (4155) at void com.shop.Stock.load()(Stock.java:58) waiters=0 in int com.shop.Stock.count() for 1.204s"),
            shape(
                    Kind.SLOW_BINDER_CALL,
                    "Slow Binder: BpBinder transact took <#duration><*unit>, interface=<detail>",
                    "Slow Binder: BpBinder transact took 2140 ms, interface=android.view.IWindowSession, code=12 oneway=false"),
            shape(
                    Kind.SLOW_BINDER_CALL,
                    "PerfMonitor binderTransact: time=<duration> interface=<detail>",
                    "PerfMonitor binderTransact: time=2140ms interface=android.view.IWindowSession code=12"),
            shape(Kind.SLOW_BINDER_CALL, "The binder call took <#duration>ms", "The binder call took 4210ms."),
            shape(
                    Kind.BLOCKING_GC,
                    "WaitForGcToComplete blocked for <duration> for cause <*detail>",
                    "WaitForGcToComplete blocked for 212.480ms for cause Alloc"),
            shape(
                    Kind.BLOCKING_GC,
                    "WaitForGcToComplete blocked <*detail> for <duration>",
                    "WaitForGcToComplete blocked Alloc on Background for 1.310s"),
            shape(
                    Kind.BLOCKING_GC,
                    "WAIT_FOR_CONCURRENT_GC blocked <duration>",
                    "WAIT_FOR_CONCURRENT_GC blocked 310ms"),
            shape(StallMeaning.LOOPER_ENDED, "Shutting down VM", "Shutting down VM"),
            shape(
                    StallMeaning.POOL_STARVED,
                    "binder thread pool (<#threads> threads) starved for <#duration> ms",
                    "binder thread pool (15 threads) starved for 4210 ms"),
            shape(
                    StallMeaning.FOCUS_GAINED,
                    "[Focus entering <id> <window>",
                    "[Focus entering 1f0c2 com.shop/com.shop.Cart (server),reason=Window became focusable]"),
            shape(
                    StallMeaning.FOCUS_LOST,
                    "[Focus leaving <id> <window>",
                    "[Focus leaving 1f0c2 com.shop/com.shop.Cart (server),reason=NO_WINDOW]"));

    private SignShapes() {}
}
