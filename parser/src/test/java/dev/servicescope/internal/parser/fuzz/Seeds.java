package dev.servicescope.internal.parser.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Makes each fuzzing target's first inputs out of the samples. Small inputs fuzz faster, so samples are cut up. */
public final class Seeds {
    private static final int PIECE_LINES = 30;
    private static final Pattern THREADTIME = Pattern.compile("(\\S+) (\\S+) +(\\d+) +(\\d+) (\\w) (\\S+) *: (.*)");

    /** Date, time, pid, tid, level, tag and message are groups 1 to 7. */
    private static final List<String> LOG_FORMATS = List.of(
            "$1 $2 $5/$6( $3): $7",
            "$5/$6( $3): $7",
            "$5( $3) $7  ($6)",
            "$5( $3: $4) $7",
            "[ $1 $2  $3: $4 $5/$6 ]\n$7\n",
            "2024-$1 $2123 +0200  root $3 $4 $5 $6: $7",
            "  1715677202.125 $3 $4 $5 $6: $7",
            "2024-$1 $2 $3-$4/com.shop $5/$6: $7",
            "2024-$1 $2 $3-$4  $6   com.shop   $5  $7",
            "> \u001b[38;5;196m$1 $2 $3 $4 $5 $6: [$7](http://a.example/)\u001b[0m\r");

    private static final String STUDIO_MESSAGE = """
            {"header":{"logLevel":"ERROR","pid":$3,"tid":$4,"applicationId":"com.shop","processName":"com.shop","tag":"$6",
            "timestamp":{"seconds":1715677202,"nanos":125000000}},"message":"$7"}""";

    /** Forms that no sample has. */
    private static final String PASTED = """
            **ANR** in **Cart**
             executing service com.shop/.Sync
                /system/lib/libc.so:267000 - __ioctl
                Sync.kt:41 - com.shop.Sync.onCreate
            main (blocked):tid=1 systid=4120 | waiting to lock <0x06b2> (com.shop.Stock) held by thread 21
            #00 pc 0xb1c48 libc.so (offset 2000) (syscall + 8) (BuildId: 5e1d)
            com.shop.Sync in run at line 41
            Thread 2 "a" tid=2 Blocked at a.B.c + 3(B.kt:3)
            Wants 0x06b2 (a.B) of 1.
            ----- dumping pid: 4120 at 1479191
              thread 4120: l 10
                outgoing transaction 7: 0 from 4120:4120 to 900:1015 code 5
            ----- Waiting Channels: pid 4120 at 2024-05-14 09:14:41 -----
            sysTid=4120      futex_wait_queue_me
            ----- end 4120 -----
            FATAL EXCEPTION: main
            Process: com.shop, PID: 4120
            a.b: c
            Suppressed: d.E
            [persist.sys.timezone]: [Europe/Berlin]
            """;

    private final String bugreport;
    private final String logcat;
    private final String traces;
    private final String crash;
    private final String shapes;

    Seeds(Path root) throws IOException {
        bugreport = Files.readString(root.resolve("samples/bugreport.txt"));
        logcat = Files.readString(root.resolve("samples/logcat.txt"));
        traces = Files.readString(root.resolve("samples/deadlock-traces.txt"));
        crash = Files.readString(root.resolve("samples/crash.txt"));
        shapes = Files.readString(root.resolve("parser/src/test/resources/shapes.txt"));
    }

    /** Arguments: the repository's root, and the folder to fill with one folder per target. */
    public static void main(String[] args) throws IOException {
        for (Map.Entry<String, List<byte[]>> target :
                new Seeds(Path.of(args[0])).byTarget().entrySet()) {
            Path folder = Files.createDirectories(Path.of(args[1], target.getKey()));
            for (int i = 0; i < target.getValue().size(); i++) {
                Files.write(folder.resolve("seed-" + i), target.getValue().get(i));
            }
        }
    }

    Map<String, List<byte[]>> byTarget() throws IOException {
        String log = logcat.lines()
                .filter(line -> THREADTIME.matcher(line).matches())
                .limit(8)
                .collect(Collectors.joining("\n"));
        List<byte[]> logs = new ArrayList<>(pieces("", logcat));
        LOG_FORMATS.forEach(format -> logs.add(utf8(THREADTIME.matcher(log).replaceAll(format))));
        Stream.of("UTF-16", "UTF-16LE", "windows-1252")
                .forEach(charset -> logs.add(log.getBytes(Charset.forName(charset))));
        String events = shapes.lines()
                .filter(line -> !line.startsWith(" "))
                .map(line -> ReadersFuzzer.LOGGED + line)
                .collect(Collectors.joining("\n"));
        String block = between("ANR in", "Killing").replaceAll("(?m)^.* E ActivityManager: ", "");
        String dropBox =
                "2024-05-14 09:00:02 data_app_anr (text, 1316 bytes)\nProcess: com.shop\nPID: 4120\nFlags: 0x1\n";
        String json = "{\"metadata\":{\"device\":{\"sdk\":34}},\"logcatMessages\":["
                + THREADTIME
                        .matcher(log.replace('\t', ' '))
                        .replaceAll(STUDIO_MESSAGE + ",")
                        .replaceAll(",$", "]}");
        return Map.of(
                "logs", logs,
                "messages",
                        pieces(
                                "",
                                events + "\n" + THREADTIME.matcher(logcat).replaceAll(ReadersFuzzer.LOGGED + "$6: $7")),
                "stacks",
                        List.of(
                                utf8(traces),
                                utf8(crash),
                                utf8(block),
                                utf8(dropBox + traces),
                                utf8(crash.replace('\n', ' ')),
                                utf8(PASTED)),
                "dumpsys",
                        pieces(
                                "ACTIVITY MANAGER SERVICES (dumpsys activity services)\n",
                                between("ACTIVITY MANAGER SETTINGS", "== dumpstate: done")),
                "bugreports", pieces(bugreport.substring(0, bugreport.indexOf("------ ")), bugreport),
                "archives", List.of(gzip(utf8(log)), zip(log, true), zip(log, false), tar(log), gzip(tar(log))),
                "binary", List.of(binary(log, 20), binary(log, 24), binary(log, 28)),
                "json", List.of(utf8(json)));
    }

    private String between(String from, String to) {
        int start = bugreport.indexOf(from);
        return bugreport.substring(start, bugreport.indexOf(to, start));
    }

    private static List<byte[]> pieces(String heading, String text) {
        List<String> lines = text.lines().toList();
        List<byte[]> pieces = new ArrayList<>();
        for (int from = 0; from < lines.size(); from += PIECE_LINES) {
            pieces.add(utf8(heading
                    + String.join("\n", lines.subList(from, Math.min(lines.size(), from + PIECE_LINES)))));
        }
        return pieces;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private byte[] zip(String log, boolean compressed) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(compressed ? 6 : 0);
            for (String[] file : new String[][] {
                {"main_entry.txt", "bugreport.txt"},
                {"bugreport.txt", bugreport.substring(0, 600) + "\n" + log},
                {"FS/data/anr/anr_1", traces.substring(0, 900)}
            }) {
                out.putNextEntry(new ZipEntry(file[0]));
                out.write(utf8(file[1]));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] tar(String log) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes)) {
            TarArchiveEntry entry = new TarArchiveEntry("logs/logcat.txt");
            entry.setSize(utf8(log).length);
            out.putArchiveEntry(entry);
            out.write(utf8(log));
            out.closeArchiveEntry();
        }
        return bytes.toByteArray();
    }

    /** {@code logcat -B}: the log's lines, then {@code am_proc_died} as a list of two numbers and a string. */
    private static byte[] binary(String log, int headerSize) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Matcher line = THREADTIME.matcher(log); line.find(); ) {
            bytes.writeBytes(entry(headerSize, 0, utf8("\5" + line.group(6) + "\0" + line.group(7) + "\0")));
        }
        ByteBuffer event = ByteBuffer.allocate(29)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(30011)
                .put(new byte[] {3, 3, 0});
        event.putInt(0).put((byte) 0).putInt(4120).put((byte) 2).putInt(8).put(utf8("com.shop"));
        bytes.writeBytes(entry(headerSize, 2, event.array()));
        return bytes.toByteArray();
    }

    private static byte[] entry(int headerSize, int buffer, byte[] payload) {
        ByteBuffer entry = ByteBuffer.allocate(headerSize + payload.length).order(ByteOrder.LITTLE_ENDIAN);
        entry.putShort((short) payload.length).putShort((short) (headerSize == 20 ? 0 : headerSize));
        entry.putInt(4120).putInt(4120).putInt(1_715_677_202).putInt(125_000_000);
        if (headerSize > 20) {
            entry.putInt(buffer);
        }
        return entry.position(headerSize).put(payload).array();
    }
}
