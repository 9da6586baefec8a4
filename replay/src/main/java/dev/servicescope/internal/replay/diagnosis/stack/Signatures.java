package dev.servicescope.internal.replay.diagnosis.stack;

import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.BINDER;
import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.DEBUGGER;
import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.DISK;
import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.GARBAGE_COLLECTION;
import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.LOCK;
import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.NETWORK;
import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.PREFERENCES;
import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.RENDERING;
import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.RUNNING;
import static dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity.Type.WAIT;

import java.util.List;

/** What is known of the platform's frames. In each list the more telling signature comes first. */
final class Signatures {
    /** These explain whatever lock, latch or write lies above them. */
    static final List<Signature> PREFERENCE_WAITS = List.of(
            Signature.of(
                    PREFERENCES,
                    "waiting for SharedPreferences writes to reach the disk",
                    "[android.app.QueuedWork.waitToFinish [android.app.QueuedWork.processPendingWork"),
            Signature.of(
                    PREFERENCES, "waiting for a SharedPreferences file to load", "SharedPreferencesImpl.awaitLoaded"));

    /** The runtime can stop a thread in any Java frame, so these go before the Java frames. */
    static final List<Signature> RUNTIME = List.of(
            Signature.of(DEBUGGER, "paused by a debugger", "[debugMonitorWait [cbBreakpoint JDWP::JdwpState::"),
            Signature.of(GARBAGE_COLLECTION, "waiting for the garbage collector", """
                    Heap::WaitForGcToComplete Heap::CollectGarbageInternal Heap::AllocateInternalWithGc
                    [dvmWaitForConcurrentGcToComplete"""),
            Signature.of(LOCK, "waiting for another thread to initialise a class", "::WaitForInitializeClass"),
            Signature.of(LOCK, "waiting for a lock", "art::Monitor::Lock art::Monitor::MonitorEnter"));

    /** Calls that tell why a thread is parked, or in a system call. */
    static final List<Signature> JAVA_CALLS = List.of(
            Signature.of(DEBUGGER, "waiting for a debugger to attach", "Debug.waitForDebugger]"),
            Signature.of(WAIT, "sleeping", "[java.lang.Thread.sleep [java.lang.VMThread.sleep SystemClock.sleep"),
            Signature.of(GARBAGE_COLLECTION, "running a garbage collection", "Runtime.gc] Runtime.nativeGc]"),
            Signature.of(NETWORK, "looking up a host name", "getaddrinfo getnameinfo .lookupHostByName"),
            Signature.of(NETWORK, "waiting on a Bluetooth socket", "[android.bluetooth.BluetoothSocket."),
            Signature.of(WAIT, "waiting on a local socket", "[android.net.LocalSocket"),
            Signature.of(NETWORK, "waiting for the network", """
                    [java.net.SocketInputStream. [java.net.SocketOutputStream. PlainSocketImpl DatagramSocketImpl.
                    [java.net.Socket.connect [sun.nio.ch.SocketChannelImpl. [sun.nio.ch.Net. IoBridge.connect
                    IoBridge.recvfrom IoBridge.sendto IoBridge.isConnected NativeCrypto.SSL_read NativeCrypto.SSL_write
                    NativeCrypto.SSL_do_handshake Http2Stream.waitForIo Http2Stream.takeHeaders RealCall.execute]
                    HttpURLConnectionImpl.execute HttpURLConnectionImpl.getResponse HttpURLConnectionImpl.connect
                    AbstractHttpClient.execute InetAddress.isReachable"""),
            Signature.of(WAIT, "waiting for a child process", """
                    Process.waitFor ProcessImpl.waitFor ProcessPipeInputStream ProcessInputStream"""),
            Signature.of(DISK, "waiting for a free SQLite connection", "SQLiteConnectionPool.waitForConnection"),
            Signature.of(DISK, "running a database operation", """
                    [android.database.sqlite. [net.sqlcipher.database. [net.zetetic.database. [io.requery.android.database.
                    [androidx.sqlite.driver. [io.realm.internal.OsSharedRealm.native"""),
            Signature.of(DISK, "writing SharedPreferences with commit()", "SharedPreferencesImpl$EditorImpl.commit]"),
            Signature.of(DISK, "flushing a file to storage", "FileDescriptor.sync .fsync] .fdatasync] FileUtils.sync"),
            Signature.of(DISK, "reading or writing files", """
                    [java.io.FileInputStream. [java.io.FileOutputStream. [java.io.RandomAccessFile. UnixFileSystem.
                    [sun.nio.fs.UnixNativeDispatcher. FileDispatcherImpl. [sun.nio.ch.FileChannelImpl. IoBridge.open
                    IoBridge.read IoBridge.write Linux.read Linux.write Linux.pread Linux.pwrite Linux.open] Linux.stat
                    Linux.fstat Linux.lstat Linux.access] Linux.remove] Linux.rename] Linux.mkdir] Posix.read Posix.write
                    Posix.open] Posix.stat Posix.access] [java.io.File.listImpl ZipFile.open] ZipFile.read]"""),
            Signature.of(DISK, "loading code or assets from storage", """
                    DexFile.openDexFile ApkAssets.nativeLoad AssetManager.nativeOpen AssetManager.nativeAssetRead
                    AssetManager.openAsset] AssetManager.readAsset]"""),
            Signature.of(RENDERING, "waiting for the render thread", """
                    Renderer.nSyncAndDrawFrame Renderer.nFence Renderer.nSetStopped Renderer.nPause Renderer.nDestroy
                    Renderer.nCreateProxy Renderer.nInitialize"""));

    /** What a parked thread is parked for. */
    static final List<Signature> PARKED_FOR = List.of(
            Signature.of(LOCK, "waiting for a java.util.concurrent lock", """
                    ReentrantLock.lock ReentrantLock.tryLock $ReadLock.lock $WriteLock.lock StampedLock.acquire"""),
            Signature.of(
                    WAIT,
                    "waiting for another process to start its content provider",
                    "ActivityThread.acquireProvider]"),
            Signature.of(WAIT, "waiting in Thread.join", "[java.lang.Thread.join"),
            Signature.of(WAIT, "waiting in runBlocking", "BlockingCoroutine.joinBlocking .runBlocking"),
            Signature.of(WAIT, "waiting for a task's result", """
                    FutureTask.get CompletableFuture.get CompletableFuture.join AbstractFuture.get Tasks.await
                    .blockingGet .blockingAwait .blockingFirst"""),
            Signature.of(WAIT, "waiting on a CountDownLatch", "CountDownLatch.await"),
            Signature.of(WAIT, "waiting on a ConditionVariable", "ConditionVariable.block"));

    /** The top frame of a parked thread. A paste often leaves out the first few. */
    static final List<Signature> PARKED = List.of(Signature.of(WAIT, "waiting for another thread", """
            [java.lang.Object.wait Unsafe.park LockSupport.park Thread.parkFor FutureTask.awaitDone
            CountDownLatch.await Synchronizer.parkAndCheckInterrupt"""));

    static final List<Signature> NATIVE_CALLS = List.of(
            Signature.of(BINDER, "waiting for a binder call from native code", """
                    IPCThreadState::transact IPCThreadState::waitForResponse BpBinder::transact BpHwBinder::transact"""),
            Signature.of(RENDERING, "waiting for the render thread", "renderthread::RenderProxy:: DrawFrameTask::"),
            Signature.of(NETWORK, "waiting for the network in native code", """
                    getaddrinfo [gethostbyname [connect] [__connect] [recvfrom] [recv] [SSL_read] [curl_easy_perform]"""),
            Signature.of(LOCK, "waiting for a native mutex", """
                    [pthread_mutex_lock MutexLockWithTimeout __pthread_mutex_lock [pthread_rwlock_ __pthread_rwlock_
                    ::mutex::lock"""),
            Signature.of(LOCK, "waiting for a file lock", "[flock]"),
            Signature.of(WAIT, "sleeping in native code", "[nanosleep] [usleep] [sleep] [clock_nanosleep] ::sleep_for"),
            Signature.of(DISK, "reading or writing files in native code", """
                    [fsync] [fdatasync] [msync] [pread [pwrite [__openat] [fstatat [__faccessat] [unlinkat] [renameat
                    [__getdents64] [ftruncate [fallocate [sqlite3_step] [fread] [fwrite]"""),
            Signature.of(WAIT, "waiting for another thread in native code", """
                    [pthread_cond_ [pthread_join] [sem_wait] [sem_timedwait] condition_variable:: [__futex_wait
                    [waitpid] [wait4] [runtime.futexsleep"""));

    /** System calls that serve files, pipes, sockets and devices alike. */
    static final List<Signature> AMBIGUOUS_NATIVE_CALLS = List.of(
            Signature.of(DISK, "in a native read or write", "[read] [write]"),
            Signature.of(
                    WAIT,
                    "waiting in native code",
                    "[__ppoll] [poll] [__pselect6] [select] epoll_pwait] [syscall] [runtime.futex"));

    /** What a native method is usually doing, for stacks that show nothing more. */
    static final List<Signature> USUAL_NATIVE_WAITS = List.of(
            Signature.of(BINDER, "waiting for a media or sensor service", """
                    [android.media.MediaPlayer. [android.media.MediaRecorder. [android.media.MediaMetadataRetriever.
                    [android.media.AudioSystem. [android.hardware.Camera. [android.hardware.SystemSensorManager"""),
            Signature.of(WAIT, "waiting for a USB device", "[android.hardware.usb.UsbDeviceConnection."),
            Signature.of(DISK, "loading a native library", "Runtime.nativeLoad]"));

    /** Native methods that only compute. */
    static final List<Signature> COMPUTING = List.of(Signature.of(RUNNING, "running", """
            .regex.Matcher [java.util.zip.Inflater. [java.util.zip.Deflater. [java.lang.String. [java.lang.StringFactory.
            [java.lang.System.arraycopy [java.math. BitmapFactory.nativeDecodeByteArray Bitmap.nativeCompress
            NativeCrypto.EVP_ NativeCrypto.RSA_ NativeCrypto.HMAC_ Throwable.nativeFillInStackTrace"""));

    /** Frames that run only while the first WebView of a process loads and starts Chromium. */
    static final List<Signature> WEBVIEW_START = List.of(Signature.of(RUNNING, "starting WebView", """
            [android.webkit.WebViewFactory.getProvider [android.webkit.WebViewLibraryLoader. .startChromium
            .ensureChromiumStarted .startYourEngines [org.chromium.android_webview.AwBrowserProcess. BrowserStartupController
            [org.chromium.base.library_loader. WebViewChromiumFactoryProvider.<init> WebViewChromiumFactoryProvider.getStatics
            [com.android.webview.chromium.WebViewChromium.init] WebSettings.getDefaultUserAgent]"""));

    private Signatures() {}
}
