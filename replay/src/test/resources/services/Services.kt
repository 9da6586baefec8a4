// Made-up services, one for each pattern. Services.java has the same ones. A comment marks the line to be named.
package com.example.shop

import android.app.IntentService
import android.app.Notification
import android.app.PendingIntent
import android.app.Service
import android.content.Context
import android.content.Intent
import android.os.Build
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.delay
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext

val scope = CoroutineScope(Dispatchers.Default)

class Account {
    companion object {
        var signedIn: Account? = null

        fun current() = signedIn

        external fun isOnline(): Boolean

        external fun notification(): Notification

        suspend fun load() = delay(100)

        fun refresh() = runBlocking { load() }

        @Synchronized fun locked(work: () -> Unit) = work()
    }
}

fun Context.send(intent: Intent) {
    if (Build.VERSION.SDK_INT >= 26) startForegroundService(intent) else startService(intent)
}

inline fun <reified T> Context.intentFor() = Intent(this, T::class.java)

inline fun Account?.ifPresent(work: () -> Unit) {
    if (this != null) work()
}

fun Service.promote() {
    if (Build.VERSION.SDK_INT >= 29) {
        startForeground(1, Account.notification(), -1)
    } else {
        startForeground(1, Account.notification())
    }
}

class Sound : Service() {
    private var shown = false

    companion object {
        fun start(context: Context) = scope.launch {
            Account.load()
            context.send(context.intentFor<Sound>().apply { action = "start" })
        }

        fun pause(context: Context) = context.startService(context.intentFor<Sound>().setAction("pause"))
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        getSystemService("notification") ?: return 0
        when (intent?.action) {
            "start" -> if (!shown && Build.VERSION.SDK_INT >= 26) {
                shown = true
                Account.locked { promote() }
            }
            "pause" -> scope.launch { Account.load() }
            "next" -> Account.isOnline()
        }
        return 0
    }
}

class Guarded : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<Guarded>())
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        Account.current() ?: return 0 // Guarded
        promote()
        scope.launch { Account.load() }
        return 0
    }
}

class StaticFlag : Service() {
    companion object {
        private var started = false

        fun start(context: Context) = context.send(context.intentFor<StaticFlag>())
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        if (!started) { // StaticFlag
            started = true
            promote()
        }
        return 0
    }
}

class StopAction : Service() {
    companion object {
        private fun send(context: Context, action: String = "start") =
            context.send(context.intentFor<StopAction>().also { it.action = action })

        fun start(context: Context) = send(context)

        fun stop(context: Context) = send(context, "stop")
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        if (intent?.action == "stop") { // StopAction
            stopSelf()
            return 0
        }
        promote()
        return 0
    }
}

class StopButton : Service() {
    companion object {
        fun start(context: Context) {
            context.send(context.intentFor<StopButton>())
            PendingIntent.getForegroundService(context, 0, context.intentFor<StopButton>().setAction("stop"), 0)
        }
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        if (intent?.action == "stop") stopSelf() else promote() // StopButton
        return 0
    }
}

enum class Command { PLAY, PAUSE, QUIT }

class ByEnum : Service() {
    companion object {
        fun send(context: Context, command: Command) =
            context.send(context.intentFor<ByEnum>().setAction(command.toString()))

        fun play(context: Context) = send(context, Command.PLAY)
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        when (intent?.action?.let(Command::valueOf)) {
            Command.PLAY -> promote()
            Command.QUIT -> stopSelf(startId)
            else -> {}
        }
        return 0
    }
}

class GuardInExtra : Service() {
    companion object {
        fun start(context: Context) {
            val online = Account.isOnline()
            val intent = context.intentFor<GuardInExtra>().putExtra("foreground", online)
            if (online) context.startForegroundService(intent) else context.startService(intent)
        }
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        val foreground: Boolean? = intent?.getBooleanExtra("foreground", false)
        if (foreground == true) promote()
        return 0
    }
}

class MissingExtra : IntentService() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<MissingExtra>().putExtra("file", "a.txt"))
    }

    override fun onHandleIntent(intent: Intent?) {
        val path = intent?.getStringExtra("path") ?: return // MissingExtra
        promote()
    }
}

class Posted : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<Posted>())
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        scope.launch {
            startForeground(1, Account.notification()) // Posted
        }
        return 0
    }
}

class AfterLoading : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<AfterLoading>())
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        scope.launch { show() }
        return 0
    }

    private suspend fun show() {
        Account.load()
        withContext(Dispatchers.Main) {
            Account.load()
            promote() // AfterLoading
            Account.load()
        }
        Account.load()
    }
}

class Silent : Service() {
    private var again: Intent? = null

    fun prepare() {
        again = Intent(this, javaClass)
    }

    fun restart() = startForegroundService(again)

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int) = 0 // Silent
}

class OwnName : Service() {
    fun startForegroundService() {}

    fun startForeground() {}

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        startForegroundService() // OwnName
        startForeground()
        return 0
    }
}

class Swallowing : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<Swallowing>())
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        runCatching { promote() } // Swallowing
        return 0
    }
}

class CatchReturns : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<CatchReturns>())
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        val notification = try {
            Account.notification()
        } catch (e: IllegalStateException) { // CatchReturns
            return 0
        }
        startForeground(1, notification)
        return 0
    }
}

class Slow : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<Slow>())
    }

    override fun onCreate() {
        Account.refresh() // Slow
        promote()
        Account.refresh()
    }
}

class Raced : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<Raced>())

        fun stop(context: Context) = scope.launch {
            context.stopService(Intent(context, Raced::class.java)) // Raced
        }
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        promote()
        return 0
    }
}

class RacedByIntent : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<RacedByIntent>().setAction("start"))

        fun stop(context: Context) = context.startService(context.intentFor<RacedByIntent>().setAction("stop"))
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        when (intent?.action) {
            "stop" -> stopSelf() // RacedByIntent
            else -> promote()
        }
        return 0
    }
}

class Demoted : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<Demoted>())
    }

    override fun onCreate() {
        promote() // Demoted
    }

    fun pause() = scope.launch { stopForeground(false) }
}

class AfterBinding : Service() {
    var account: Account? = null

    companion object {
        fun start(context: Context) = context.send(context.intentFor<AfterBinding>())
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        account.ifPresent { promote() } // AfterBinding
        return 0
    }
}

class SelfStarted : Service() {
    fun play() {
        send(intentFor<SelfStarted>())
        promote()
    }
}

class StopIfRunning : Service() {
    companion object {
        fun start(context: Context) = context.send(context.intentFor<StopIfRunning>())

        fun stop(context: Context) {
            if (Account.isOnline()) context.send(context.intentFor<StopIfRunning>().setAction("stop"))
        }
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        if (intent?.action == null) promote() // StopIfRunning
        return 0
    }
}

class FilledByLambda : Service() {
    companion object {
        fun start(context: Context, fill: Intent.() -> Unit) = context.send(context.intentFor<FilledByLambda>().apply(fill))
    }

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        if (intent?.getStringExtra("path") != null) promote() // FilledByLambda
        return 0
    }
}
