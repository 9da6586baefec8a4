package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.container.Member;
import dev.servicescope.internal.parser.container.Storage;
import dev.servicescope.internal.parser.container.Unpacker;
import dev.servicescope.internal.parser.encoding.Encodings;
import dev.servicescope.internal.parser.logcat.BinaryLogcat;
import dev.servicescope.internal.parser.logcat.StudioJson;
import dev.servicescope.internal.parser.logcat.Transcript;
import dev.servicescope.internal.parser.scan.Interest;
import dev.servicescope.internal.parser.scan.ScannedText;
import dev.servicescope.internal.parser.scan.TextScanner;
import dev.servicescope.internal.parser.scan.Workers;
import dev.servicescope.internal.parser.text.Readers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Opens the inputs and scans every file in them, as far as that can go without a clock. */
final class Intake {
    private static final int HEAD = 8 << 10;

    /** @param input the index of the input that it came from */
    record Text(ScannedText scanned, int input, boolean searchOnly) {}

    final List<Text> texts = new ArrayList<>();

    private final Storage storage;
    private final Unpacker unpacker;
    private final TextScanner scanner;
    private final List<String> warnings;
    private final Set<String> names = new HashSet<>();

    Intake(Storage storage, Workers workers, ReadOptions options, List<String> warnings) {
        this.storage = storage;
        this.warnings = warnings;
        unpacker = new Unpacker(storage, Intake::readable, options.everyText(), warnings::add, options.progress());
        Interest interest = new Interest(Readers.TAGS, Readers.TRIGGERS, Readers.OPENINGS);
        scanner = new TextScanner(interest, Readers::wantsSection, workers, options.progress());
    }

    private static boolean readable(byte[] head) {
        return Encodings.isText(head) || BinaryLogcat.begins(head);
    }

    void add(Input input, int index) {
        List<Member> members = input instanceof Input.OnDisk file
                ? unpacker.unpack(file.name(), file.path())
                : unpacker.unpack(input.name(), ((Input.Streamed) input).stream());
        for (Member member : members) {
            String name = unique(member.name());
            ScannedText scanned = scanner.scan(name, transcript(name, member.content()));
            warnings.addAll(member.searchOnly() ? List.of() : scanned.warnings());
            texts.add(new Text(scanned, index, member.searchOnly()));
        }
    }

    private Transcript transcript(String name, Content content) {
        if (BinaryLogcat.begins(content.head(HEAD))) {
            return BinaryLogcat.read(name, content, storage, warnings::add);
        }
        Content text = Encodings.scannable(name, content, storage);
        return StudioJson.begins(text.head(HEAD)) ? StudioJson.read(name, text, storage, warnings::add) : () -> text;
    }

    private String unique(String name) {
        return names.add(name) ? name : unique(name + " (" + (names.size() + 1) + ")");
    }
}
