package dev.servicescope.internal.parser.logcat;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An entry of the events buffer: a tag's number, then one typed value, which may be a list. */
record BinaryEvent(String tag, String payload) {
    private static final int DEEPEST_LIST = 8;

    /** Null when the bytes are not exactly one event. */
    static @Nullable BinaryEvent read(byte[] entry, int start, int end) {
        ByteBuffer bytes = ByteBuffer.wrap(entry, start, end - start).order(ByteOrder.LITTLE_ENDIAN);
        StringBuilder payload = new StringBuilder();
        try {
            int tag = bytes.getInt();
            boolean whole = (!bytes.hasRemaining() || value(bytes, payload, 0))
                    && (!bytes.hasRemaining() || (bytes.get() == '\n' && !bytes.hasRemaining()));
            return whole ? new BinaryEvent(name(tag), payload.toString()) : null;
        } catch (BufferUnderflowException e) {
            return null;
        }
    }

    private static boolean value(ByteBuffer bytes, StringBuilder text, int depth) {
        switch (bytes.get()) {
            case 0 -> text.append(bytes.getInt());
            case 1 -> text.append(bytes.getLong());
            case 2 -> {
                int length = bytes.getInt();
                if (length < 0 || length > bytes.remaining()) {
                    return false;
                }
                byte[] string = new byte[length];
                bytes.get(string);
                text.append(new String(string, StandardCharsets.UTF_8));
            }
            case 3 -> {
                text.append('[');
                for (int item = 0, count = bytes.get() & 0xff; item < count; item++) {
                    if (depth == DEEPEST_LIST || !value(bytes, text.append(item > 0 ? "," : ""), depth + 1)) {
                        return false;
                    }
                }
                text.append(']');
            }
            case 4 -> text.append(String.format(Locale.ROOT, "%f", bytes.getFloat()));
            default -> {
                return false;
            }
        }
        return true;
    }

    /** The names stay on the device, so only the activity manager's fixed numbers are known here. */
    private static String name(int tag) {
        return switch (tag) {
            case 3000 -> "boot_progress_start";
            case 3010 -> "boot_progress_system_run";
            case 30008 -> "am_anr";
            case 30010 -> "am_proc_bound";
            case 30011 -> "am_proc_died";
            case 30014 -> "am_proc_start";
            case 30015 -> "am_proc_bad";
            case 30017 -> "am_low_memory";
            case 30023 -> "am_kill";
            case 30030 -> "am_create_service";
            case 30031 -> "am_destroy_service";
            case 30032 -> "am_process_crashed_too_much";
            case 30034 -> "am_service_crashed_too_much";
            case 30035 -> "am_schedule_service_restart";
            case 30037 -> "am_process_start_timeout";
            case 30039 -> "am_crash";
            case 30040 -> "am_wtf";
            case 30050 -> "am_mem_factor";
            case 30055 -> "am_uid_idle";
            case 30056 -> "am_stop_idle_service";
            case 30068 -> "am_freeze";
            case 30069 -> "am_unfreeze";
            case 30100 -> "am_foreground_service_start";
            case 30101 -> "am_foreground_service_denied";
            case 30102 -> "am_foreground_service_stop";
            case 30103 -> "am_foreground_service_timed_out";
            default -> "[" + tag + "]";
        };
    }
}
