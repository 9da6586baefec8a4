package dev.servicescope.internal.parser.logcat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.container.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@code .logcat} file that Android Studio saves: device metadata, then messages with their headers. */
public final class StudioJson implements Transcript {
    private final ThreadtimeWriter writer;
    private final Map<String, String> fields = new HashMap<>();
    private final Map<String, String> processNames = new HashMap<>();
    private final List<@Nullable String> processes = new ArrayList<>();
    private int[] lineNumbers = new int[256];
    private int messageLine;
    private @Nullable Integer apiLevel;
    private @Nullable Content content;

    private StudioJson(ThreadtimeWriter writer) {
        this.writer = writer;
    }

    public static boolean begins(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        int brace = start.indexOf('{');
        return brace >= 0 && brace < 16 && start.contains("\"logcatMessages\"");
    }

    public static StudioJson read(String name, Content original, Storage storage, Consumer<String> warnings) {
        StudioJson log = new StudioJson(new ThreadtimeWriter(storage.spool(name)));
        InputStream stream = original.stream();
        try {
            stream.skipNBytes(new String(original.head(16), StandardCharsets.ISO_8859_1).indexOf('{'));
            try (JsonParser json =
                    new JsonFactory().createParser(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
                log.readAll(json);
            }
        } catch (IOException e) {
            warnings.accept(
                    name + ": truncated or corrupt after line " + log.messageLine + "; later messages are lost");
        }
        log.content = log.writer.finish();
        return log;
    }

    /** Field names are unique within a message and within the metadata, so nesting matters only for where each ends. */
    private void readAll(JsonParser json) throws IOException {
        int depth = 0;
        do {
            JsonToken token = json.nextToken();
            if (token == null) {
                return;
            } else if (token.isStructStart()) {
                depth++;
            } else if (token.isStructEnd() && --depth == 2) {
                endMessage();
            } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL && json.currentName() != null) {
                field(json.currentName(), json);
            }
        } while (depth > 0);
    }

    private void field(String name, JsonParser json) throws IOException {
        switch (name) {
            case "apiLevel", "majorVersion", "sdk" -> {
                int level = json.getValueAsInt();
                apiLevel = level > 0 && level < 100 ? Integer.valueOf(level) : apiLevel;
            }
            case "message" -> {
                fields.put(name, json.getText());
                messageLine = json.currentTokenLocation().getLineNr();
            }
            case "logLevel", "pid", "tid", "processName", "applicationId", "tag", "seconds", "nanos" ->
                fields.put(name, json.getText());
            default -> {}
        }
    }

    private void endMessage() {
        String message = fields.get("message");
        long seconds = number("seconds");
        // Studio's own banners, such as "PROCESS STARTED", carry no time.
        if (message != null && seconds > 0) {
            String level = fields.getOrDefault("logLevel", "");
            int lines = writer.write(
                    seconds,
                    (int) (number("nanos") % 1_000_000_000),
                    (int) (number("pid") % 1_000_000_000),
                    (int) (number("tid") % 1_000_000_000),
                    !level.isEmpty() && Levels.ofLetter(level.charAt(0)) != null ? level.charAt(0) : 'I',
                    fields.getOrDefault("tag", ""),
                    message);
            String process = fields.getOrDefault("processName", fields.getOrDefault("applicationId", ""));
            for (int line = 0; line < lines; line++) {
                if (processes.size() == lineNumbers.length) {
                    lineNumbers = Arrays.copyOf(lineNumbers, lineNumbers.length * 2);
                }
                lineNumbers[processes.size()] = messageLine;
                processes.add(process.isEmpty() ? null : processNames.computeIfAbsent(process, same -> same));
            }
        }
        fields.clear();
    }

    private long number(String field) {
        try {
            return Math.max(0, Long.parseLong(fields.getOrDefault(field, "0")));
        } catch (NumberFormatException e) {
            return 0;
        }
    }

    @Override
    public Content content() {
        return Objects.requireNonNull(content);
    }

    @Override
    public String format() {
        return "studio-json";
    }

    @Override
    public Integer lineNumber(int row) {
        return lineNumbers[row];
    }

    @Override
    public @Nullable String process(int row) {
        return processes.get(row);
    }

    @Override
    public @Nullable Integer apiLevel() {
        return apiLevel;
    }

    /** The file has no prefix to quote, and has the message escaped. */
    @Override
    public String quote(String text, String message) {
        return new String(JsonStringEncoder.getInstance().quoteAsString(message.strip()));
    }
}
