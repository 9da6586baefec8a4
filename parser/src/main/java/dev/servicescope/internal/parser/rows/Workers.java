package dev.servicescope.internal.parser.rows;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs pieces of work on other threads and returns their results in order, whatever the number of threads. */
public final class Workers implements AutoCloseable {
    private static final int MOST_THREADS = 8;

    private final int threads;
    private @Nullable ExecutorService pool;

    public Workers(int threads) {
        this.threads = Math.min(threads, MOST_THREADS);
    }

    /** How many results may be waiting or in the making at once. */
    int ahead() {
        return threads <= 1 ? 1 : threads * 2;
    }

    <T> void inOrder(int pieces, IntFunction<T> work, Consumer<T> receiver) {
        if (threads <= 1 || pieces == 1) {
            for (int piece = 0; piece < pieces; piece++) {
                receiver.accept(work.apply(piece));
            }
            return;
        }
        Deque<Future<T>> running = new ArrayDeque<>();
        for (int next = 0; next < pieces || !running.isEmpty(); ) {
            while (next < pieces && running.size() < ahead()) {
                int piece = next++;
                running.add(start(() -> work.apply(piece)));
            }
            receiver.accept(result(running.remove()));
        }
    }

    private <T> Future<T> start(Callable<T> work) {
        if (pool == null) {
            pool = Executors.newFixedThreadPool(threads, task -> {
                Thread thread = new Thread(task, "servicescope-scan");
                thread.setDaemon(true);
                return thread;
            });
        }
        FutureTask<T> task = new FutureTask<>(work);
        pool.execute(task);
        return task;
    }

    private static <T> T result(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("reading was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            } else if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }
}
