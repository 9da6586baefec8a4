package dev.servicescope.internal.parser.perfetto.processor;

import io.github.kawamuray.wasmtime.Val;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** All of the operating system that the embedded processor sees: memory and a UTC clock, no files and no network. */
final class GuestSystem {
    /** The processor's linear memory. */
    interface Heap {
        /** A little-endian view, valid until the heap grows. */
        ByteBuffer view();

        boolean growTo(long bytes);

        long cap();
    }

    private static final int ENOSYS = 52;
    private static final int EBADF = 8;

    private final Heap heap;

    GuestSystem(Heap heap) {
        this.heap = heap;
    }

    /** Runs an imported function. One that returns nothing gives 0. */
    Number call(String name, Val[] args) {
        switch (name) {
            case "emscripten_resize_heap" -> {
                return heap.growTo(Integer.toUnsignedLong(args[0].i32())) ? 1 : 0;
            }
            case "emscripten_get_heap_max" -> {
                return heap.cap();
            }
            case "emscripten_get_now" -> {
                return System.nanoTime() / 1e6;
            }
            case "emscripten_date_now" -> {
                return System.currentTimeMillis();
            }
            case "_timegm_js" -> {
                return readTime(args[0].i32());
            }
            case "clock_time_get" ->
                heap.view()
                        .putLong(
                                args[2].i32(),
                                args[0].i32() == 0 ? System.currentTimeMillis() * 1_000_000 : System.nanoTime());
            case "environ_sizes_get" -> heap.view().putInt(args[0].i32(), 0).putInt(args[1].i32(), 0);
            case "fd_write" -> discardOutput(args[1].i32(), args[2].i32(), args[3].i32());
            case "_gmtime_js", "_localtime_js" -> writeTime(args[0].i64(), args[1].i32());
            case "_tzset_js" -> {
                byte[] utc = {'U', 'T', 'C', 0};
                heap.view().putInt(args[0].i32(), 0).putInt(args[1].i32(), 0);
                heap.view().put(args[2].i32(), utc).put(args[3].i32(), utc);
            }
            case "environ_get",
                    "emscripten_asm_const_int",
                    "HaveOffsetConverter",
                    "emscripten_err",
                    "emscripten_errn" -> {}
            default -> {
                return refuse(name);
            }
        }
        return 0;
    }

    private static int refuse(String name) {
        if (name.startsWith("__syscall_")) {
            return -ENOSYS;
        }
        if (name.startsWith("fd_")) {
            return EBADF;
        }
        throw new TraceProcessorException("the trace processor gave up (" + name + ")");
    }

    private void discardOutput(int vectors, int count, int writtenAddress) {
        ByteBuffer memory = heap.view();
        int written = 0;
        for (int i = 0; i < count; i++) {
            written += memory.getInt(vectors + 8 * i + 4);
        }
        memory.putInt(writtenAddress, written);
    }

    /** Reads a {@code struct tm}, whose fields may be out of range. */
    private long readTime(int address) {
        int[] tm = new int[6];
        heap.view().position(address).asIntBuffer().get(tm);
        try {
            long day =
                    LocalDate.of(1900, 1, 1).plusYears(tm[5]).plusMonths(tm[4]).toEpochDay() + tm[3] - 1;
            return day * 86_400 + tm[2] * 3_600L + tm[1] * 60L + tm[0];
        } catch (DateTimeException e) {
            return -1;
        }
    }

    private void writeTime(long epochSecond, int address) {
        LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochSecond(epochSecond), ZoneOffset.UTC);
        int[] tm = {
            time.getSecond(),
            time.getMinute(),
            time.getHour(),
            time.getDayOfMonth(),
            time.getMonthValue() - 1,
            time.getYear() - 1900,
            time.getDayOfWeek().getValue() % 7,
            time.getDayOfYear() - 1,
            0,
            0
        };
        heap.view().position(address).asIntBuffer().put(tm);
    }
}
