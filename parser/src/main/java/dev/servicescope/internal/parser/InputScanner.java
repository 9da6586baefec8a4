package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.app.BuildFiles;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.container.Copies;
import dev.servicescope.internal.parser.container.Member;
import dev.servicescope.internal.parser.container.Storage;
import dev.servicescope.internal.parser.container.Unpacker;
import dev.servicescope.internal.parser.encoding.Encodings;
import dev.servicescope.internal.parser.logcat.BinaryLogcat;
import dev.servicescope.internal.parser.logcat.StudioJson;
import dev.servicescope.internal.parser.logcat.Transcript;
import dev.servicescope.internal.parser.perfetto.PerfettoReader;
import dev.servicescope.internal.parser.perfetto.Trace;
import dev.servicescope.internal.parser.perfetto.processor.TraceSniffer;
import dev.servicescope.internal.parser.repair.Repairs;
import dev.servicescope.internal.parser.rows.Interest;
import dev.servicescope.internal.parser.rows.ScannedText;
import dev.servicescope.internal.parser.rows.TextScanner;
import dev.servicescope.internal.parser.rows.Workers;
import dev.servicescope.internal.parser.text.Readers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Opens the inputs and scans every file in them, as far as that can go without a clock. */
final class InputScanner {
    record Text(ScannedText scanned, int input, boolean searchOnly) {}

    final List<Text> texts = new ArrayList<>();
    final List<Trace> traces = new ArrayList<>();
    final Recognition recognition = new Recognition();

    /** By file, what a tool dropped from it. */
    final Map<String, Unread> losses = new HashMap<>();

    private final Storage storage;
    private final ReadOptions options;
    private final Unpacker unpacker;
    private final TextScanner scanner;
    private final List<String> warnings;
    private final Copies copies = new Copies();
    private final Set<String> names = new HashSet<>();

    InputScanner(Storage storage, Workers workers, ReadOptions options, BuildFiles build, List<String> warnings) {
        this.storage = storage;
        this.options = options;
        this.warnings = warnings;
        unpacker = new Unpacker(
                storage, InputScanner::readable, build::takes, options.everyText(), warnings::add, options.progress());
        Interest interest = new Interest(Readers.TAGS, Readers.TRIGGERS, Readers.OPENINGS);
        scanner = new TextScanner(interest, Readers::wantsSection, workers, options.progress());
    }

    private static boolean readable(byte[] head) {
        return Encodings.isText(head) || TraceSniffer.format(head, head.length) != null || BinaryLogcat.begins(head);
    }

    void add(Input input, int index) {
        List<Member> members = input instanceof Input.OnDisk file
                ? unpacker.unpack(file.name(), file.path())
                : unpacker.unpack(input.name(), ((Input.Streamed) input).stream());
        for (Member member : members) {
            add(new Member(unique(member.name()), member.content(), member.searchOnly()), index, members.size() == 1);
        }
    }

    private void add(Member member, int input, boolean alone) {
        String name = member.name();
        byte[] head = member.content().head(Unpacker.HEAD);
        if (!member.searchOnly()) {
            String original = copies.originalOf(member, head);
            recognition.found(name, input, original);
            if (original != null) {
                return;
            }
        }
        if (TraceSniffer.format(head, head.length) == null) {
            ScannedText scanned = scanner.scan(name, transcript(member, head, recognition.holdsBugreport(input)));
            texts.add(new Text(scanned, input, member.searchOnly()));
            if (scanned.isBugreport()) {
                recognition.isBugreport(input);
            }
        } else if (!member.searchOnly()) {
            addTrace(name, member.content(), alone);
        }
    }

    /** A trace that cannot be read does not spoil the bugreport around it. */
    private void addTrace(String name, Content content, boolean alone) {
        try {
            traces.add(PerfettoReader.read(name, content.stream(), options.traceProcessor(), options.progress()));
            recognition.recognised(name);
        } catch (UnusableInputException e) {
            if (alone) {
                throw e;
            }
            warnings.add(e.getMessage() + "; the trace is left out");
        }
    }

    private Transcript transcript(Member member, byte[] head, boolean besideBugreport) {
        String name = member.name();
        if (BinaryLogcat.begins(head)) {
            return BinaryLogcat.read(name, member.content(), storage, warnings::add);
        }
        Content text = Encodings.scannable(name, member.content(), storage);
        if (StudioJson.begins(text.head(Unpacker.HEAD))) {
            return StudioJson.read(name, text, storage, warnings::add);
        }
        // The files beside a bugreport are as the device wrote them.
        Transcript repaired = besideBugreport || member.searchOnly()
                ? null
                : Repairs.of(name, text, storage, warnings::add, loss -> losses.put(name, loss));
        return repaired != null ? repaired : () -> text;
    }

    private String unique(String name) {
        return names.add(name) ? name : unique(name + " (" + (names.size() + 1) + ")");
    }
}
