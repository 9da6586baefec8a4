package dev.servicescope.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.rows.PlainLog;
import dev.servicescope.internal.replay.history.build.Replay;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.text.PlainText;
import dev.servicescope.internal.web.search.HitJson;
import dev.servicescope.internal.web.search.LinearSearch;
import dev.servicescope.internal.web.search.TimeLimit;
import dev.servicescope.internal.web.search.corpus.Attribution;
import dev.servicescope.internal.web.search.corpus.LineCorpus;
import dev.servicescope.internal.web.search.corpus.LineEntry;
import dev.servicescope.internal.web.search.query.Highlights;
import dev.servicescope.internal.web.search.query.Query;
import dev.servicescope.internal.web.search.query.QueryException;
import dev.servicescope.internal.web.search.query.QueryParser;
import dev.servicescope.internal.web.search.query.TextPattern;
import dev.servicescope.internal.web.search.query.TextQuery;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

@Command(
        name = "search",
        description = "Print the lines that match a query in the language of Android Studio's Logcat.",
        footer = {
            "",
            "Keys: tag: message: line: package: process: service: section: pid: tid: level: is: age: after: before: name:",
            "key=: is exact, key~: takes a regular expression, -key: excludes. Join with & and |, group with ( ).",
            "",
            "Example:",
            "  servicescope search 'tag:ActivityManager level:warn \"restart of\"' bugreport.zip"
        })
final class SearchCommand implements Callable<Integer> {
    private final Console console;
    private final Map<String, String> maskedNames = new HashMap<>();

    @Parameters(
            index = "0",
            paramLabel = "QUERY",
            description = "A bare word or a quoted phrase matches anywhere in a line.")
    private String query;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = CaptureOptions.FILES)
    private List<String> files;

    @Option(names = "--count", description = "Print only the number of matching lines.")
    private boolean count;

    @Mixin
    private final OutputOptions output;

    @Mixin
    private final CaptureOptions capture = new CaptureOptions();

    private @Nullable CommandSpec spec;

    SearchCommand(Console console) {
        this.console = console;
        output = new OutputOptions();
    }

    SearchCommand(Console console, OutputOptions output, String query, List<String> files, boolean count) {
        this.console = console;
        this.output = output;
        this.query = query;
        this.files = files;
        this.count = count;
    }

    /** A query may begin with a minus, as {@code -tag:chatty} does. */
    @Spec
    void allowLeadingMinus(CommandSpec spec) {
        this.spec = spec;
        spec.parser().unmatchedOptionsArePositionalParams(true).posixClusteredShortOptionsAllowed(false);
    }

    @Override
    public Integer call() throws IOException {
        refuseUnknownOption();
        try {
            TextQuery textOnly = TextQuery.parse(query);
            if (textOnly == null || !searchBytes(textOnly)) {
                search();
            }
            return ExitStatus.DONE;
        } catch (QueryException bad) {
            console.warn("bad query at character " + (bad.start() + 1) + ": " + bad.getMessage());
            pointAt(bad);
            return ExitStatus.UNUSABLE;
        }
    }

    /** A mistyped option has been taken for a FILE, or for the query, which has then been taken for a FILE. */
    private void refuseUnknownOption() {
        List<String> suspects = new ArrayList<>();
        for (String file : files) {
            if (!file.equals("-") && !new File(file).exists()) {
                suspects.add(file);
            }
        }
        if (suspects.contains(files.get(0))) {
            suspects.add(query);
        }
        for (String word : suspects) {
            if (word.matches("--[A-Za-z][\\w-]*(?:=.*)?|-[A-Za-z]")) {
                throw new UnmatchedArgumentException(
                        Objects.requireNonNull(spec).commandLine(), List.of(word));
            }
        }
    }

    private void pointAt(QueryException bad) {
        if (!output.mask().apply(query).equals(query)) {
            return;
        }
        int start = PlainText.line(query.substring(0, bad.start())).length();
        int end = PlainText.line(query.substring(0, bad.end())).length();
        console.err().println("  " + PlainText.line(query));
        console.err().println("  " + " ".repeat(start) + "^".repeat(Math.max(1, end - start)));
        console.err().flush();
    }

    /** False where the answer needs more than the bytes of one plain log. */
    private boolean searchBytes(TextQuery textOnly) throws IOException {
        int threads = capture.readOptions(console).threads();
        String file = files.get(0);
        boolean needsCapture = files.size() > 1 || file.equals("-") || (!count && (output.json() || output.redact()));
        try (PlainLog log = needsCapture ? null : PlainLog.open(file, Path.of(file))) {
            if (log == null) {
                return false;
            }
            int[] hits = {0};
            Consumer<PlainLog.Hit> receiver = count
                    ? hit -> hits[0]++
                    : hit -> printLine(hit.line() + ":", hit.text(), () -> textOnly.highlights(hit.text()));
            log.search(
                    textOnly.words(),
                    textOnly::matches,
                    !count,
                    threads,
                    receiver,
                    console.masked(output.mask())::warn);
            if (count) {
                printCount(hits[0]);
            }
            return true;
        }
    }

    private void search() throws IOException {
        ReadOptions options = capture.readOptions(console).withEveryText();
        try (Capture read = CaptureOptions.read(files, options, console.masked(output.mask()))) {
            Query parsed = QueryParser.parse(query, read.clock());
            boolean replay = parsed.needsReplay() || (output.json() && !count);
            LineCorpus lines = new LineCorpus(read.sources(), replay ? replayed(read) : Attribution.NONE);
            BitSet hits = LinearSearch.all(lines, parsed, TimeLimit.NONE);
            if (count) {
                printCount(hits.cardinality());
            } else if (output.json()) {
                printJson(lines, hits);
            } else {
                boolean named = read.sources().size() > 1;
                hits.stream().forEach(index -> printLine(lines.entry(index), parsed, named));
            }
        }
    }

    private static Attribution replayed(Capture read) {
        return Attribution.of(read, Replay.run(read));
    }

    private void printCount(int hits) throws IOException {
        if (!output.json()) {
            console.out().println(hits);
            return;
        }
        try (JsonGenerator json = Json.forPeople(console.out(), output.mask())) {
            json.writeStartObject();
            json.writeNumberField("count", hits);
            json.writeEndObject();
        }
        console.out().println();
    }

    private void printJson(LineCorpus lines, BitSet hits) throws IOException {
        try (JsonGenerator json = Json.forPeople(console.out(), output.mask())) {
            json.writeStartObject();
            json.writeNumberField("count", hits.cardinality());
            json.writeArrayFieldStart("hits");
            for (int index = hits.nextSetBit(0); index >= 0; index = hits.nextSetBit(index + 1)) {
                json.writeStartObject();
                HitJson.lineFields(json, lines.entry(index));
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        console.out().println();
    }

    /** In the form of {@code grep -n}. */
    private void printLine(LineEntry entry, Query parsed, boolean named) {
        Quote quote = entry.line().quote();
        String place = (named ? maskedNames.computeIfAbsent(quote.source(), output.mask()) + ":" : "")
                + (quote.line() == null ? "" : quote.line() + ":");
        printLine(PlainText.line(place), quote.text(), () -> Highlights.of(parsed, entry));
    }

    private void printLine(String place, String line, Supplier<List<TextPattern.Span>> highlights) {
        String text = output.mask().apply(line);
        if (!console.colour()) {
            console.out().println(place + PlainText.line(text));
            return;
        }
        StringBuilder painted = new StringBuilder("\u001b[2m" + place + "\u001b[0m");
        int done = 0;
        // Masking moves the text, so a masked line goes without highlights.
        if (text.equals(line)) {
            for (TextPattern.Span span : highlights.get()) {
                painted.append(PlainText.line(text.substring(done, span.start())))
                        .append("\u001b[1;31m")
                        .append(PlainText.line(text.substring(span.start(), span.end())))
                        .append("\u001b[0m");
                done = span.end();
            }
        }
        console.out().println(painted.append(PlainText.line(text.substring(done))));
    }
}
